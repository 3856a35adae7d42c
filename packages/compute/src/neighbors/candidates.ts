// Exact neighbours by way of products. Float32 dot products give a lower bound on every squared distance, at a
// fraction of the cost of the distance itself. Each row keeps the few others with the lowest bounds, and only those are
// measured. If a row's kth distance is below every bound that it dropped, its neighbours are certain.

import {
  allocate,
  allocateInts,
  allocateZeros,
  dotRuns,
  gemm,
  heap,
  SINGLE_EPSILON,
  SINGLE_TERMS,
  SingleView,
  threadCount,
  threadsFor,
  View,
  withWorkspace,
} from '@mx/core/engine';
import { EUCLIDEAN } from '../../kernels/constants.js';
import { denseBlock } from '../blocks/block.js';
import { kernels } from '../kernels.js';
import type { SquaredLines } from '../pairwise/dense-pairs.js';
import { columnMedians, factorFor, middleSample } from '../rows/frame.js';

/** The side of a tile of dot products, which stays in cache until it has been searched. */
const TILE = 768;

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

interface Loaded {
  /** The rows as the distance kernel would hold them, but one after another. */
  readonly exact: View | SingleView;
  /** The same, moved to their middle, multiplied by `gain` and rounded to float32. */
  readonly rough: SingleView;
  readonly gain: number;
  /** Offset of the rough rows' squared lengths, each lowered by its share of the rounding errors. */
  readonly lengths: number;
  readonly smallest: number;
}

function load({ rows, cols: length, rowAt, scale, single, largest }: SquaredLines): Loaded {
  const cols = single ? length + (length & 1) : length;
  const exact = (single ? SingleView : View).byRows(rows, cols);
  // Float32 rows have been scaled and moved to their middle already, or are of unit length.
  const rough = exact.single ? exact : SingleView.byRows(rows, cols);
  const gain = single ? 1 : factorFor(scale * largest, 'single');
  const sample = middleSample(single ? 0 : rows);
  const sampled = new Float64Array(sample.length * length);
  for (const [s, i] of sample.entries()) sampled.set(rowAt(i), s * length);
  const middle = columnMedians(denseBlock(sample.length, length, sampled));
  const lengths = allocateZeros(rows + 1);
  const line = allocateZeros(cols);
  // This covers the rounding of the rows, of the products and of the distances that are measured later.
  const kept = 1 - (SINGLE_TERMS / 2 + 8 + (single ? cols / 2 : 0)) * SINGLE_EPSILON;
  const { f32, f64 } = heap;
  let smallest = Infinity;
  for (let i = 0; i < rows; i++) {
    const row = rowAt(i);
    for (let c = 0; c < length; c++) {
      if (!single) f64[exact.at + i * cols + c] = scale * row[c];
      f64[line + c] = gain * (scale * row[c] - scale * middle[c]);
      if (row[c] !== 0 && Math.abs(row[c]) < smallest) smallest = Math.abs(row[c]);
    }
    for (let c = 0; c < cols; c++) f32[rough.at + i * cols + c] = f64[line + c];
    f64[lengths + i] = kept * dotRuns(cols, line, line) - cols * 2 ** -110;
  }
  return { exact, rough, gain, lengths, smallest };
}

/** Fills each row's list with the others whose bounds are lowest. Each pair's product is computed once. */
function collect(
  { rough, lengths }: Loaded,
  size: number,
  keys: number,
  indices: number,
  limits: number,
): void {
  const { rows } = rough;
  const tile = allocate(TILE * TILE + 1);
  // The tiles on the diagonal come first, since rows that are stored together are often alike and so tighten the limits.
  for (let distance = 0; distance < rows; distance += TILE) {
    for (let top = 0, left = distance; left < rows; top += TILE, left += TILE) {
      const [height, width] = [top, left].map((start) => Math.min(TILE, rows - start));
      gemm(
        1,
        rough.block(top, 0, height),
        rough.block(left, 0, width).t,
        0,
        new View(tile, height, width, width, 1),
      );
      const threads = threadsFor(4 * height * width);
      const chunk = 8 * Math.ceil(TILE / (16 * threads));
      for (let byColumns = 0; byColumns <= Number(distance > 0); byColumns++) {
        const lists = { size, keys, indices, limits };
        const tasks = Math.ceil((byColumns ? width : height) / chunk);
        kernels.run('keepCandidates', tasks, threads, {
          byColumns,
          dots: tile,
          top,
          height,
          left,
          width,
          lengths,
          chunk,
          ...lists,
        });
      }
    }
  }
}

/**
 * Allocates and measures `size` candidates for each row, of which there must be more. Undefined if the rows have
 * values so small that the distance kernel cannot be trusted with them.
 */
export function findCandidates(lines: SquaredLines, size: number): Candidates | undefined {
  const { rows, kind, factor, single } = lines;
  const [keys, limits, indices] = [allocate(rows * size), allocate(rows + 1), allocateInts(rows * size)];
  const { f64, i32 } = heap;
  f64.fill(Infinity, keys, keys + rows * size).fill(Infinity, limits, limits + rows + 1);
  return withWorkspace(() => {
    const loaded = load(lines);
    if (lines.mayUnderflow(loaded.smallest)) return undefined;
    collect(loaded, size, keys, indices, limits);
    const { cols, at: data } = loaded.exact;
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
      out: keys,
      chunk,
      scratch,
    });
    const bounds = f64.subarray(limits, limits + rows);
    for (let i = 0; i < rows; i++) {
      const squared = Math.max(0, bounds[i]) / loaded.gain / loaded.gain;
      bounds[i] = factor * (kind === EUCLIDEAN ? Math.sqrt(squared) : squared);
    }
    return {
      size,
      indices: i32.subarray(indices, indices + rows * size),
      distances: f64.subarray(keys, keys + rows * size),
      bounds,
    };
  });
}
