// The options and results that all work on the workers has in common.

import type { DenseMatrix } from '@mx/core';
import type { TransformOptions } from '@mx/transform';
import type { ShardReading } from '../protocol.js';
import type { ShardedData } from './layout.js';

/** One exchange between the caller and the workers. */
export interface RoundReport {
  /** It rises, though not always by one. Round 0 reads the files. */
  readonly round: number;
  /** Whether the answer came from the checkpoints of an earlier caller. */
  readonly resumed: boolean;
  /** The number of workers that hold shards. */
  readonly workers: number;
  /** What the caller wrote to Redis and read from it. */
  readonly bytes: number;
}

export interface ClientOptions {
  /** How long to do without Redis, or without any worker, before failing, in milliseconds. Default 10000. */
  readonly timeout?: number;
  /** How long the checkpoints of an interrupted run are kept, in milliseconds. Default 600000, which is ten minutes. */
  readonly keepFor?: number;
  /** Called after each round. If it returns a promise, the run waits for that. */
  readonly onRound?: (report: RoundReport) => unknown;
}

/** Paths or patterns, from the workers' root. Each file is a shard, and their rows follow each other. */
export type Files = string | readonly string[];

export interface ShardOptions {
  /** How each file is read. */
  readonly read?: ShardReading;
  /**
   * Where the results for each row go. `'caller'`, the default, returns them. `'labels'` returns only the labels.
   * `'shards'` returns none, and has the workers write them beside each file.
   */
  readonly perRow?: 'caller' | 'labels' | 'shards';
  readonly signal?: AbortSignal;
}

/** A weighting of `createTransform`: its name, or its name with its options. */
export type WeightingChoice =
  | keyof TransformOptions
  | {
      [Name in keyof TransformOptions]: { readonly name: Name } & TransformOptions[Name];
    }[keyof TransformOptions];

export interface WeightedOptions extends ShardOptions {
  /** Weightings to fit and apply first, in this order. Default: none. */
  readonly weightings?: readonly WeightingChoice[];
}

export interface ShardedResult {
  readonly data: ShardedData;
  /** Each row's cluster, if the method finds clusters and `perRow` is not `'shards'`. */
  readonly labels?: Int32Array;
  /** Each row's factors, if the method finds factors and `perRow` is `'caller'`. */
  readonly factors?: DenseMatrix;
  /** The files that the workers wrote, from their root. */
  readonly written: readonly string[];
}
