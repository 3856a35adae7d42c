// What a step is, and what it sees of the data.

import type { PlainMatrix } from '@mx/core';
import type { PlacedBlock } from '../blocks/data-set.js';

/** One block as a step sees it. Its arrays are valid only until the step returns. */
export interface Part<Loaded = undefined> extends PlacedBlock {
  /** What the loader of the enclosing `withLoaded` made of this block. */
  readonly loaded: Loaded;
  /** Where the step writes this block's share of the total, if the method asked for one. */
  readonly total: PlainMatrix;
  /** This block's rows of a float64 state that `withState` has made. The step may change them. */
  floats(name: string): PlainMatrix;
  /** The same for a state of integers, row after row. */
  integers(name: string): Int32Array;
}

/** A named function of one block. Its input and result are small and plain data, and it must not change its input. */
export interface Step<Input, Result, Loaded = undefined> {
  /** Identifies the step in messages, so it must be unique among a holder's steps. */
  readonly name: string;
  run(part: Part<Loaded>, input: Input): Result;
  /** Adds the next block's result to that of the blocks before it, and may change the latter. Default: keep the first. */
  add?(sum: Result, next: Result): Result;
  /**
   * Whether the step changes `part.total` instead of overwriting it. The first block then finds the total as the
   * method left it, and the others find zeros.
   */
  readonly continuesTotal?: boolean;
  /** Whether the step uses only states, and neither the block's entries nor `loaded`. The data need not be read for it. */
  readonly stateOnly?: boolean;
}

/** Any step, for lists of them. */
export type AnyStep = Step<never, unknown, unknown>;

/** Values that each row keeps between steps. They start as zeros. */
export interface StateColumn {
  readonly name: string;
  /** The number of values for each row. */
  readonly width: number;
  /** Whether they are 32-bit integers. Default false, which means float64. */
  readonly integers?: boolean;
}
