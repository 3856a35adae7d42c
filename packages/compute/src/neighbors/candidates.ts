// Exact neighbours by way of integer products. Rounding each row to 16-bit integers moves it by a known, small amount,
// and the distances between rounded rows cost a fraction of the true ones. Each row keeps the few others that are
// nearest after rounding, and only those are measured. By the triangle inequality, the rows that it dropped are no
// nearer than a certain bound, and if its kth distance is below that, its neighbours are certain.

import {
  type AnyView,
  allocate,
  allocateInts,
  allocateZeros,
  heap,
  loadFloats,
  loadInts,
  SINGLE_EPSILON,
  SingleView,
  threadCount,
  threadsFor,
  View,
  withWorkspace,
} from '@mx/core/engine';
import { BLOCK_ROWS, EUCLIDEAN } from '../../kernels/constants.js';
import { denseBlock } from '../blocks/block.js';
import { kernels } from '../kernels.js';
import type { SquaredLines } from '../pairwise/dense-pairs.js';
import { columnMedians, factorFor, middleSample } from '../rows/frame.js';

/** A length that covers whatever underflow does to rows that have been scaled for float32. */
const UNDERFLOW = 1e-15;

/** Row i's candidates are at places i·size up to (i + 1)·size. The arrays lie in the workspace. */
export interface Candidates {
  readonly size: number;
  readonly indices: Int32Array;
  readonly distances: Float64Array;
  /** No row that is not among a row's candidates is nearer to it than this. */
  readonly bounds: Float64Array;
}

/** The number of candidates for k neighbours: a few more, so that a gap is likely to follow the kth. */
export function candidateCount(k: number): number {
  return 8 * Math.ceil((1.05 * k + 6) / 8);
}

/** The rows as the distance kernel would hold them, but one after another, and their least magnitude that is not zero. */
function loadExact({ rows, cols: length, rowAt, scale, single }: SquaredLines): {
  exact: AnyView;
  smallest: number;
} {
  const cols = single ? length + (length & 1) : length;
  const exact = (single ? SingleView : View).byRows(rows, cols);
  const values = single ? heap.f32 : heap.f64;
  let smallest = Infinity;
  for (let i = 0; i < rows; i++) {
    const row = rowAt(i);
    const at = exact.offset(i, 0);
    values[at + cols - 1] = 0;
    for (let c = 0; c < length; c++) {
      values[at + c] = scale * row[c];
      smallest = Math.min(smallest, Math.abs(row[c]) || Infinity);
    }
  }
  return { exact, smallest };
}

/** The rows, moved to their middle, multiplied by `gain` and rounded. The offsets are as the kernels' twins describe. */
interface Rounded {
  readonly rows: number;
  readonly words: number;
  readonly panels: number;
  readonly scales: number;
  readonly lengths: number;
  readonly gain: number;
  /** No row has moved by more than this share of its length. */
  readonly drift: number;
}

function middleOf({ at, rows, cols, single }: AnyView): Float64Array {
  const sample = middleSample(rows);
  const sampled = new Float64Array(sample.length * cols);
  const values = single ? heap.f32 : heap.f64;
  for (const [s, i] of sample.entries())
    sampled.set(values.subarray(at + i * cols, at + (i + 1) * cols), s * cols);
  return columnMedians(denseBlock(sample.length, cols, sampled));
}

function roundRows(exact: AnyView, largest: number): Rounded {
  const { rows, cols } = exact;
  const padded = 8 * Math.ceil(rows / 8);
  const words = Math.ceil(cols / 2);
  const [panels, scales, lengths] = [padded * words, padded, padded].map(
    (size) => 2 * allocateZeros(size / 2),
  );
  const errors = allocate(rows);
  const gain = factorFor(largest, 'single');
  kernels.run('quantizeRows', Math.ceil(rows / BLOCK_ROWS), threadsFor(16 * rows * cols), {
    single: Number(exact.single),
    rows,
    cols,
    data: exact.at,
    gain,
    middle: loadFloats(middleOf(exact)),
    panels,
    scales,
    lengths,
    errors,
  });
  const { f32, f64 } = heap;
  f32.fill(Infinity, lengths + rows, lengths + padded);
  let drift = 0;
  for (let i = 0; i < rows; i++)
    if (f64[errors + i] > UNDERFLOW) drift = Math.max(drift, f64[errors + i] / Math.sqrt(f32[lengths + i]));
  // The margins cover the rounding of the lengths, and of the move to the middle.
  return { rows, words, panels, scales, lengths, gain, drift: 1.001 * drift + 1e-12 };
}

/**
 * The pairs of blocks for one round. No block is in two of them, so threads never share a list. Each block meets itself
 * first, since rows that are stored together are often alike and so tighten the limits.
 */
function pairsInRound(blocks: number, round: number): Int32Array {
  const pairs: number[] = [];
  for (let first = 0; first < blocks; first++) {
    const second = round === 0 ? first : (round + blocks - first) % blocks;
    if (round === 0 || first < second) pairs.push(first, second);
  }
  return Int32Array.from(pairs);
}

/** Fills each row's list with the others that are nearest after rounding. Allocates the last key of each list. */
function collect(rounded: Rounded, size: number, indices: number, report?: (done: number) => void): number {
  const { rows, words } = rounded;
  const [keys, limits] = [rows * size, rows + 8].map(allocateInts);
  heap.f32.fill(Infinity, keys, keys + rows * size).fill(Infinity, limits, limits + rows + 8);
  const scratch = allocate(32 * threadCount());
  const blocks = Math.ceil(rows / BLOCK_ROWS);
  for (let round = 0; round <= blocks; round++) {
    report?.(round / (blocks + 1));
    withWorkspace(() => {
      const pairs = pairsInRound(blocks, round);
      const threads = threadsFor(pairs.length * BLOCK_ROWS ** 2 * words);
      const lists = { size, keys, indices, limits, scratch };
      kernels.run('searchBlocks', pairs.length / 2, threads, {
        ...rounded,
        ...lists,
        pairs: loadInts(pairs),
      });
    });
  }
  return limits;
}

/** A distance, in the units of the exact rows, that row i has to no row whose key is at least `limit`. */
function boundFor({ lengths, gain, drift }: Rounded, i: number, limit: number): number {
  const squaredLength = heap.f32[lengths + i];
  // A key is wrong by at most four roundings of the two squared lengths, and the other row is not much longer.
  const squared = (limit - 12 * SINGLE_EPSILON * squaredLength) / (1 + 8 * SINGLE_EPSILON);
  const apart = Math.sqrt(Math.max(0, squared));
  return Math.max(0, apart - drift * (2 * Math.sqrt(squaredLength) + apart) - 4 * UNDERFLOW) / gain;
}

/**
 * Allocates and measures `size` candidates for each row, of which there must be more. Undefined if the rows have
 * values so small that the distance kernel cannot be trusted with them.
 *
 * @param report - Is told the share of the pairs that has been searched.
 */
export function findCandidates(
  lines: SquaredLines,
  size: number,
  report?: (done: number) => void,
): Candidates | undefined {
  const { rows, kind, factor, single } = lines;
  const [distances, bounds, indices] = [allocate(rows * size), allocate(rows), allocateInts(rows * size)];
  return withWorkspace(() => {
    const { exact, smallest } = loadExact(lines);
    if (lines.mayUnderflow(smallest)) return undefined;
    const rounded = roundRows(exact, lines.scale * lines.largest);
    const limits = collect(rounded, size, indices, report);
    const { cols, at: data } = exact;
    const chunk = Math.ceil(rows / 256);
    const scratch = allocate(16 * cols * threadCount());
    kernels.run('measureCandidates', Math.ceil(rows / chunk), threadsFor(3 * rows * size * cols), {
      single: Number(single),
      kind,
      rows,
      cols,
      data,
      factor,
      size,
      indices,
      out: distances,
      chunk,
      scratch,
    });
    // The distance kernel's own rounding may shorten a distance by this much.
    const kept = Math.max(0, 1 - (cols + 8) * (single ? SINGLE_EPSILON : Number.EPSILON));
    const { f32, f64, i32 } = heap;
    for (let i = 0; i < rows; i++) {
      const bound = kept * boundFor(rounded, i, f32[limits + i]);
      f64[bounds + i] = factor * (kind === EUCLIDEAN ? bound : bound * bound);
    }
    return {
      size,
      indices: i32.subarray(indices, indices + rows * size),
      distances: f64.subarray(distances, distances + rows * size),
      bounds: f64.subarray(bounds, bounds + rows),
    };
  });
}
