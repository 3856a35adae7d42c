// The exact search that compares every pair of rows.

import { allocate, heap, withWorkspace } from '@mx/core/engine';
import { type SquaredLines, squaredLines } from '../pairwise/dense-pairs.js';
import { loadPairwise } from '../pairwise/pairwise.js';
import { asMatrix } from './block-forms.js';
import { candidateCount, findCandidates } from './candidates.js';
import { splitAt } from './kd-tree.js';
import { clearList, offer } from './neighbors.js';
import { rowsBetween, type Search } from './search.js';

/** Below this many columns, a distance costs no more than the test that would spare it. */
const MIN_FILTERED_COLS = 12;
/** Longer lists than this are filled by selecting and sorting, since each insertion would move too many entries. */
const MAX_INSERTED = 100;
/** Distances are computed in blocks of about this many. */
const BLOCK_VALUES = 1 << 20;

/** The rows that are no farther than the (k + 1)th nearest, the nearest first. */
function nearestFirst(line: Float64Array, k: number): Int32Array {
  const rows = rowsBetween(0, line.length);
  const keys = line.slice();
  const last = Math.min(k, line.length - 1);
  splitAt(keys, rows.slice(), 0, last, line.length);
  return rows.filter((j) => line[j] <= keys[last]).sort((x, y) => line[x] - line[y] || x - y);
}

/** Finds a row's neighbours afresh from its distances to the fitted rows, which lie at `from`. */
function keepNearest({ found, fitted, first }: Search, row: number, from: number): void {
  const { k, distances } = found;
  const { f64 } = heap;
  const i = row - first;
  clearList(found, i);
  if (k > MAX_INSERTED) {
    const nearest = nearestFirst(f64.subarray(from, from + fitted), k).filter(
      (j) => j !== row && f64[from + j] < Infinity,
    );
    for (let t = 0; t < Math.min(k, nearest.length); t++) {
      found.indices[i * k + t] = nearest[t];
      distances[i * k + t] = f64[from + nearest[t]];
    }
    return;
  }
  for (let j = 0, worst = Infinity; j < fitted; j++) {
    if (!(f64[from + j] < worst) || j === row) continue;
    offer(found, i, j, f64[from + j]);
    worst = distances[(i + 1) * k - 1];
  }
}

/** Takes the neighbours from a few candidates for each row, and returns the rows for which that is not certain. */
function fromCandidates({ found, report }: Search, lines: SquaredLines): number[] | undefined {
  const { rows, k } = found;
  const candidates = findCandidates(lines, candidateCount(k), (done) => report(0.9 * done));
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

/** Fills the listed lists, or all, from their rows' full lines of distances. */
function searchFully(search: Search, listed?: ArrayLike<number>): void {
  const { where, block, metric, found, first, report } = search;
  const pairwise = loadPairwise(where, asMatrix(where, block), metric, search);
  const { rows } = pairwise;
  // One row at a time reads all the data for each, which is several times as slow as taking them in blocks.
  const singly = listed && listed.length <= found.rows / 4;
  const total = singly ? listed.length : found.rows;
  const height = singly ? 1 : Math.min(total, Math.max(32, Math.floor(BLOCK_VALUES / rows)));
  const out = allocate(height * rows);
  for (let done = 0; done < total; done += height) {
    const top = first + (singly ? listed[done] : done);
    const count = Math.min(height, total - done);
    pairwise.fill({ first: top, count, out, table: false });
    for (let r = 0; r < count; r++) keepNearest(search, top + r, out + r * rows);
    report((done + count) / total);
  }
}

/** Carries out the search, or if `listed` is given only that for the lists which it names. */
export function searchAllPairs(search: Search, listed?: ArrayLike<number>): void {
  const { found, block, first, metric, largest, precision } = search;
  const filtered =
    !listed &&
    first === 0 &&
    block.kind === 'dense' &&
    block.cols >= MIN_FILTERED_COLS &&
    8 * candidateCount(found.k) <= found.rows;
  const lines = filtered && squaredLines(block, metric, largest, precision);
  const doubtful = lines ? withWorkspace(() => fromCandidates(search, lines)) : listed;
  if (doubtful?.length !== 0) withWorkspace(() => searchFully(search, doubtful));
}
