// Turns the arguments of a call into a message, and sets aside the options that stay on the caller's side.

import { isMatrix, show } from '@mx/core/engine';
import { Buffers } from '../crossing/buffers.js';
import { Encoder, propertyNames } from '../crossing/encode.js';
import { isObject, tagOf } from '../crossing/encoded.js';
import { partsOfMatrix } from '../crossing/matrices.js';
import type { CallRequest } from '../messages.js';
import type { KeptValue, KeptValues } from './kept-values.js';

interface LocalOptions {
  signal?: AbortSignal;
  transfer?: boolean;
  onProgress?: (progress: unknown) => void;
  progressAt?: number;
}

export interface PreparedCall extends Pick<LocalOptions, 'signal' | 'onProgress'> {
  readonly request: CallRequest;
  readonly transferList: ArrayBuffer[];
  /** The kept values that the arguments refer to. */
  readonly kept: ReadonlySet<KeptValue>;
}

const LOCAL_OPTIONS = ['signal', 'transfer', 'onProgress'];

/** Takes the local options out of whichever arguments have them. */
function splitOptions(where: string, given: readonly unknown[]): { args: unknown[]; local: LocalOptions } {
  const local: LocalOptions = {};
  const args = given.map((arg, index) => {
    if (!isObject(arg) || !LOCAL_OPTIONS.some((name) => name in arg)) return arg;
    // The `transfer` of an ArrayBuffer is a method of its own.
    if (tagOf(arg) !== 'Object') return arg;
    const { signal = local.signal, transfer = local.transfer, onProgress } = arg as LocalOptions;
    Object.assign(local, { signal, transfer }, onProgress != null && { onProgress, progressAt: index });
    const others = propertyNames(arg).filter((name) => !LOCAL_OPTIONS.includes(name));
    return Object.fromEntries(others.map((name) => [name, Reflect.get(arg, name)]));
  });
  const refusal = (name: keyof LocalOptions, expected: string): RangeError =>
    new RangeError(`${where}: ${name} must be ${expected}, got ${show(local[name])}`);
  if (local.signal != null && typeof local.signal.addEventListener !== 'function')
    throw refusal('signal', 'an AbortSignal');
  if (local.transfer !== undefined && typeof local.transfer !== 'boolean')
    throw refusal('transfer', 'true or false');
  if (local.onProgress !== undefined && typeof local.onProgress !== 'function')
    throw refusal('onProgress', 'a function');
  return { args, local };
}

/** The buffer that `transfer` takes from an argument. A sparse matrix keeps its indices, which others may share. */
function bufferOf(arg: unknown): unknown {
  if (ArrayBuffer.isView(arg)) return arg.buffer;
  if (!isMatrix(arg)) return arg;
  return ['dense', 'float32', 'csr', 'csc'].includes(arg.format)
    ? partsOfMatrix(arg).arrays[0].buffer
    : undefined;
}

/** Reads the arguments now, so that the caller is free to change them while the call waits for its turn. */
export function prepareCall(name: string, given: readonly unknown[], keptValues: KeptValues): PreparedCall {
  const { args, local } = splitOptions(name, given);
  const { signal, transfer, onProgress, progressAt } = local;
  if (signal?.aborted) throw signal.reason;

  const movable = transfer ? args.map(bufferOf) : [];
  const buffers = new Buffers({ mayMove: (buffer) => movable.includes(buffer) });
  const kept = new Set<KeptValue>();
  const encoder = new Encoder(name, buffers, (object) => {
    const value = keptValues.find(name, object);
    if (value) kept.add(value);
    return value?.request.id;
  });
  const items = args.map((arg) => encoder.encode(arg));
  const request: CallRequest = { type: 'call', name, args: { tag: 'array', items }, progressAt };
  const message = { request, transferList: buffers.transferList() };
  // This takes the moved buffers from the caller at once, instead of at some later moment.
  const detached =
    buffers.moved.size > 0 ? structuredClone(message, { transfer: message.transferList }) : message;
  return { ...detached, kept, signal, onProgress };
}
