// What the caller and the worker say to each other. Only one call is under way at a time, so replies need no number.

import type { EngineOptions } from '@mx/core';
import type { Encoded } from './crossing/encoded.js';

export interface CallRequest {
  readonly type: 'call';
  readonly name: string;
  readonly args: Encoded;
  /** The argument that had an `onProgress`. */
  readonly progressAt?: number;
}

export interface KeepRequest {
  readonly type: 'keep';
  readonly id: number;
  readonly value: Encoded;
  /** The large buffers within the value, which no result may take away. */
  readonly buffers: readonly ArrayBuffer[];
  readonly sharedBytes: number;
}

export type Request =
  | { readonly type: 'configure'; readonly options: EngineOptions; readonly haltFlag?: Int32Array }
  | CallRequest
  | KeepRequest
  | { readonly type: 'release'; readonly id: number };

export type Reply =
  { readonly type: 'started' } | { readonly type: 'progress' | 'result' | 'error'; readonly value: Encoded };
