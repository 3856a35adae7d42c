import { type MatrixLike, type Metric, metricNames } from '@mx/core';
import {
  allocate,
  checkChoice,
  checkInteger,
  heap,
  newFloats,
  precisionOf,
  withWorkspace,
} from '@mx/core/engine';
import { asBlock, checkBlock } from '../blocks/block.js';
import { type SquaredLines, squaredLines } from '../pairwise/dense-pairs.js';
import type { MetricOptions } from '../pairwise/distances.js';
import type { Pairwise } from '../pairwise/pairs.js';
import { forEachDistanceRow, loadPairwise } from '../pairwise/pairwise.js';
import { candidateCount, findCandidates } from './candidates.js';

/** The nearest other rows of each row. Those of row i are at places i·k up to (i + 1)·k, the nearest first. */
export interface Neighbors {
  readonly rows: number;
  /** The number of neighbours of each row: the k that was asked for, or all other rows if there are fewer. */
  readonly k: number;
  /** A place is −1 only if no further row lies at a finite distance. */
  readonly indices: Int32Array;
  readonly distances: Float64Array;
}

/** Below this many columns, a distance costs no more than the test that would spare it. */
const MIN_FILTERED_COLS = 12;

/** Puts row j among row i's neighbours if it is near enough. Ties go to the lower index. */
function offer({ k, indices, distances }: Neighbors, i: number, j: number, distance: number): void {
  const precedes = (p: number): boolean =>
    distance < distances[p] || (distance === distances[p] && j < indices[p]);
  let p = (i + 1) * k - 1;
  if (!precedes(p)) return;
  for (; p > i * k && precedes(p - 1); p--) {
    distances[p] = distances[p - 1];
    indices[p] = indices[p - 1];
  }
  distances[p] = distance;
  indices[p] = j;
}

/** Finds row i's neighbours afresh from its distances to all rows. */
function keepNearest(found: Neighbors, i: number, from: number): void {
  const { rows, k, indices, distances } = found;
  const { f64 } = heap;
  distances.fill(Infinity, i * k, (i + 1) * k);
  indices.fill(-1, i * k, (i + 1) * k);
  for (let j = 0, worst = Infinity; j < rows; j++) {
    if (!(f64[from + j] < worst) || j === i) continue;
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

/** As {@link nearestNeighbors}, for callers that have their own name in errors. */
export function findNeighbors(
  where: string,
  a: MatrixLike,
  wanted: number,
  options: MetricOptions,
): Neighbors {
  const metric: Metric = options.metric ?? 'euclidean';
  checkInteger(where, 'k', wanted, 1);
  checkChoice(where, 'metric', metric, metricNames);
  const precision = precisionOf(where, a, options);
  const block = asBlock(where, a);
  const { rows } = block;
  const k = Math.max(0, Math.min(wanted, rows - 1));
  const distances = newFloats(where, rows * k).fill(Infinity);
  const found = { rows, k, indices: new Int32Array(rows * k).fill(-1), distances };
  const filtered = block.kind === 'dense' && block.cols >= MIN_FILTERED_COLS && 8 * candidateCount(k) <= rows;
  const lines = filtered && squaredLines(block, metric, checkBlock(block, { where, precision }), precision);
  const doubtful = lines ? withWorkspace(() => fromCandidates(found, lines)) : undefined;
  if (doubtful?.length === 0) return found;
  withWorkspace(() => {
    const pairwise = loadPairwise(where, a, metric, options);
    if (k > 0) searchFully(found, pairwise, doubtful);
  });
  return found;
}

/** The exact k nearest other rows of each row. No n×n array is formed. */
export function nearestNeighbors(a: MatrixLike, k: number, options: MetricOptions = {}): Neighbors {
  return findNeighbors('nearestNeighbors', a, k, options);
}
