// Ward, centroid and median linkage from the clusters' centres, exactly and in linear memory (Müllner, 2011).

import type { Block } from '@mx/compute';
import { checkBlock, denseBlock, rowOf } from '@mx/compute/engine';
import type { Precision } from '@mx/core';
import { newFloats } from '@mx/core/engine';
import type { AfterMerge } from './agglomerate.js';
import type { CentreMethod, Centres } from './centres.js';
import { DenseCentres } from './dense-centres.js';
import { PairQueue } from './pair-queue.js';
import { SparseCentres } from './sparse-centres.js';

/** The table of this many rows takes 1 GiB. Beyond that, the centres are used even where they are slower. */
const MAX_TABLE_ROWS = 16_384;
/** A table measures each pair once and the centres several times, so wider dense rows are faster with the table. */
const MAX_FAST_COLS = 64;
/** Sparse rows are made dense if at least this share of their entries is stored. */
const DENSE_SHARE = 1 / 8;

/** Loads the rows as centres into the current workspace scope, unless a table of their distances is the better way. */
export function loadCentres(
  block: Block,
  method: CentreMethod,
  precision: Precision,
  signal?: AbortSignal,
): Centres | undefined {
  const { rows, cols } = block;
  if (cols === 0 || (rows <= MAX_TABLE_ROWS && cols > MAX_FAST_COLS)) return undefined;
  const largest = checkBlock(block, { where: 'linkage', precision });
  if (block.kind === 'dense') return new DenseCentres(block, largest, method, signal);
  if (block.values.length < DENSE_SHARE * rows * cols)
    return new SparseCentres(block, largest, method, signal);
  const data = newFloats('linkage', rows * cols);
  for (let i = 0; i < rows; i++) data.set(rowOf(block, i), i * cols);
  return new DenseCentres(denseBlock(rows, cols, data), largest, method, signal);
}

/**
 * Under Ward's method, two clusters that are each other's nearest may merge whatever happens elsewhere. Each round
 * searches for all clusters whose nearest is unknown, on all threads, and merges such pairs. Where that finds few, as
 * among ties, a nearest-neighbour chain makes up the number, so that the searches never exceed a multiple of the rows.
 */
function mergeMutualPairs(centres: Centres, afterMerge: AfterMerge): void {
  const { sizes, nearest, values } = centres;
  const heights = new Float64Array(centres.n);
  const merge = (i: number): void => {
    const { first, second, value } = centres.mergeWithNearest(i);
    // Rounding must not put a merge below those within it.
    heights[first] = Math.max(value, heights[first], heights[second]);
    afterMerge({ first, second, value: heights[first] });
  };
  /** Comparing values in place of indices accepts ties, and lets no chain loop. */
  const isMutual = (i: number): boolean => values[nearest[i]] >= values[i];
  while (centres.count > 1) {
    const remaining = centres.remaining();
    const unknown = remaining.filter((i) => !centres.isCurrent(i));
    centres.search(unknown);
    for (const i of remaining)
      if (centres.isCurrent(i) && centres.isCurrent(nearest[i]) && isMutual(i)) merge(i);
    const goal = Math.max(1, remaining.length - Math.max(unknown.length / 12, remaining.length / 64));
    const chain: number[] = [];
    for (let start = 0; centres.count > goal; ) {
      while (sizes[remaining[start]] === 0) start++;
      const last = chain.pop() ?? remaining[start];
      if (sizes[last] === 0) continue;
      if (!centres.isCurrent(last)) centres.search(Int32Array.of(last));
      if (!centres.isCurrent(nearest[last])) centres.search(Int32Array.of(nearest[last]));
      if (isMutual(last)) merge(last);
      else chain.push(last, nearest[last]);
    }
  }
}

/**
 * Merges the closest pair each time, as centroid and median linkage need: their unions can come nearer to others.
 * No pair is closer than the queued values of both its clusters, so a cluster is searched again only at the top.
 */
function mergeClosestPairs(centres: Centres, afterMerge: AfterMerge): void {
  const queue = new PairQueue();
  // A cluster's entry in the queue counts only if it has the cluster's latest ticket.
  const tickets = new Int32Array(centres.n);
  const renew = (listed: Int32Array): void => {
    centres.search(listed);
    for (const i of listed) queue.push(centres.values[i], i, ++tickets[i]);
  };
  renew(centres.remaining());
  while (centres.count > 1) {
    const { first: i, second: ticket } = queue;
    queue.pop();
    if (ticket !== tickets[i] || centres.sizes[i] === 0) continue;
    const join = centres.isCurrent(i) ? centres.mergeWithNearest(i) : undefined;
    if (join) afterMerge(join);
    if (centres.count > 1) renew(Int32Array.of(join?.first ?? i));
  }
}

export function mergeCentres(centres: Centres, afterMerge: AfterMerge): void {
  if (centres.method === 'ward') mergeMutualPairs(centres, afterMerge);
  else mergeClosestPairs(centres, afterMerge);
}
