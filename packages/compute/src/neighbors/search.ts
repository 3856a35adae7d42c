// One search for neighbours, as each of the ways to carry it out sees it.

import type { Metric, Precision } from '@mx/core';
import { checkChoice, checkInteger } from '@mx/core/engine';
import type { Block } from '../blocks/block.js';
import { type Neighbors, offer, type SearchOptions } from './neighbors.js';

export interface Search {
  /** The public function, which opens each message. */
  readonly where: string;
  /** The rows among which neighbours are sought, followed by any new rows. */
  readonly block: Block;
  /** The number of rows among which neighbours are sought. */
  readonly fitted: number;
  /** The row whose list comes first: 0 if the fitted rows seek each other, and otherwise `fitted`. */
  readonly first: number;
  /** The lists to fill, whose k is at least 1. */
  readonly found: Neighbors;
  readonly metric: Metric;
  readonly precision: Precision;
  /** The largest magnitude in the block. */
  readonly largest: number;
  readonly seed: number;
  readonly report: Report;
}

/** Reports the share of the work that is done, and throws if the search has been aborted. */
export type Report = (done: number) => void;

/** Checks the options that every search takes, and returns the function through which it reports. */
export function reporterOf(
  where: string,
  { approximate, seed = 0, onProgress, signal }: SearchOptions,
): Report {
  if (approximate !== undefined) checkChoice(where, 'approximate', approximate, [true, false]);
  checkInteger(where, 'seed', seed, Number.MIN_SAFE_INTEGER);
  signal?.throwIfAborted();
  let iteration = 0;
  let most = 0;
  return (done) => {
    // A search that goes back to some of its rows does not report less than before.
    most = Math.max(most, done);
    onProgress?.({ iteration: ++iteration, objective: 1 - most, done: most });
    signal?.throwIfAborted();
  };
}

/** The number of rows for one task of a kernel. */
export function chunkOf(count: number): number {
  return Math.ceil(count / 256);
}

/** The rows from `from` up to `to`, without those that are marked as having no direction. */
export function rowsBetween(from: number, to: number, isZero?: Uint8Array): Int32Array {
  const rows = new Int32Array(to - from).map((_, r) => from + r);
  return isZero ? rows.filter((row) => !isZero[row]) : rows;
}

/** Adds the rows without a direction, which a search has left out. They are at distance 1 from every row. */
export function offerZeroRows({ found, fitted, first }: Search, isZero: Uint8Array | undefined): void {
  if (!isZero?.includes(1)) return;
  const all = rowsBetween(0, fitted);
  const [earliest, zeros] = [all, all.filter((row) => isZero[row])].map((rows) =>
    rows.subarray(0, found.k + 1),
  );
  for (let i = 0; i < found.rows; i++)
    for (const j of isZero[first + i] ? earliest : zeros) if (j !== first + i) offer(found, i, j, 1);
}
