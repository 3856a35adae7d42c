// The exact search that compares every pair of rows.

import type { Precision } from '@mx/core';
import { allocate, heap, withWorkspace } from '@mx/core/engine';
import type { Block } from '../blocks/block.js';
import { type SquaredLines, squaredLines } from '../pairwise/dense-pairs.js';
import type { Pairwise } from '../pairwise/pairs.js';
import { forEachDistanceRow } from '../pairwise/pairwise.js';
import { candidateCount, findCandidates } from './candidates.js';
import { type MeasuredNeighbors, type Neighbors, offer } from './neighbors.js';

/** Below this many columns, a distance costs no more than the test that would spare it. */
const MIN_FILTERED_COLS = 12;

/** Finds list i afresh from the distances at `from` to the first `rows` rows, of which row `self` is left out. */
export function keepNearest(found: Neighbors, i: number, from: number, rows = found.rows, self = i): void {
  const { k, indices, distances } = found;
  const { f64 } = heap;
  distances.fill(Infinity, i * k, (i + 1) * k);
  indices.fill(-1, i * k, (i + 1) * k);
  for (let j = 0, worst = Infinity; j < rows; j++) {
    if (!(f64[from + j] < worst) || j === self) continue;
    offer(found, i, j, f64[from + j]);
    worst = distances[(i + 1) * k - 1];
  }
}

/** Takes the neighbours from a few candidates for each row, and returns the rows for which that is not certain. */
function fromCandidates(found: Neighbors, lines: SquaredLines): number[] | undefined {
  const { rows, k } = found;
  const candidates = findCandidates(lines, candidateCount(k));
  if (!candidates) return undefined;
  const { size, indices, distances, bounds } = candidates;
  const { isZero } = lines;
  const doubtful: number[] = [];
  for (let i = 0; i < rows; i++) {
    // A row without a direction was measured as nearer than it counts, so its bound holds but its distance does not.
    for (let p = i * size; p < (i + 1) * size; p++)
      offer(found, i, indices[p], isZero?.[indices[p]] ? 1 : distances[p]);
    if (isZero?.[i] || !(found.distances[(i + 1) * k - 1] < bounds[i])) doubtful.push(i);
  }
  return doubtful;
}

/** Searches the listed rows, or all, by their full rows of distances. */
function searchFully(found: Neighbors, pairwise: Pairwise, listed: readonly number[] | undefined): void {
  // One row at a time reads all the data for each, which is several times as slow as taking them in blocks.
  if (!listed || listed.length > found.rows / 4) {
    forEachDistanceRow(pairwise, (i, from) => keepNearest(found, i, from));
    return;
  }
  const out = allocate(found.rows);
  for (const first of listed) {
    pairwise.fill({ first, count: 1, out, table: false });
    keepNearest(found, first, out);
  }
}

export function searchExactly(
  found: MeasuredNeighbors,
  block: Block,
  largest: number,
  precision: Precision,
  load: () => Pairwise,
): void {
  const { rows, k, metric } = found;
  const filtered = block.kind === 'dense' && block.cols >= MIN_FILTERED_COLS && 8 * candidateCount(k) <= rows;
  const lines = filtered && squaredLines(block, metric, largest, precision);
  const doubtful = lines ? withWorkspace(() => fromCandidates(found, lines)) : undefined;
  if (doubtful?.length !== 0) withWorkspace(() => searchFully(found, load(), doubtful));
}
