// Divides a matrix product into tasks for the kernels.

import { PANEL_DEPTH, SINGLE_A, SINGLE_B, WIDE_SUMS } from '../../kernels/constants.js';
import { backendFor, type Strided } from '../engine/backend.js';
import { allocateZeros } from '../engine/filled.js';
import { threadsFor } from '../engine/kernel-set.js';
import { threadCount } from '../engine/settings.js';
import type { AnyView } from '../engine/single-view.js';
import type { View } from '../engine/view.js';
import { usesWideVectors } from '../engine/wide-vectors.js';
import { allocate, heap, withWorkspace } from '../engine/workspace.js';
import { gemv } from './gemv.js';
import { kernels } from './kernels.js';
import { plainProduct } from './twins.js';
import { wideTileWins } from './wide-trial.js';

/** Up to this many multiplications, a plain loop beats packing. */
const PLAIN_PRODUCT = 150;
/** A tile's packed columns of B fit the second-level cache. */
const MAX_TILE_COLS = 256;
const MAX_TILE_ROWS = 256;
/** Below this side, packing takes a noticeable share of a tile's time. */
const MIN_TILE = 48;
/** A result up to this size with a long inner dimension is divided along that dimension instead. */
const SLICED_CELLS = 128 * 128;
const MIN_SLICE_DEPTH = 1024;
const MAX_SLICES = 32;
/** A product with this many multiplications repays the trial of the wide tile. */
const TRIAL_PRODUCT = 2e7;

/** The part of a result that is wanted. Entries outside it may be overwritten too. */
export type Part = 'all' | 'lower' | 'upper';

const PART_CODES = { lower: -1, all: 0, upper: 1 } as const;

function roundUp(size: number): number {
  return (size + 3) & ~3;
}

function strided({ at, rows, cols, rowStep, colStep }: View): Strided {
  return { data: heap.f64.subarray(at), rows, cols, rowStep, colStep };
}

function wideFor(multiplications: number): number {
  return Number(usesWideVectors(multiplications >= TRIAL_PRODUCT ? wideTileWins : undefined));
}

function singlesOf(a: AnyView, b: AnyView): number {
  return (a.single ? SINGLE_A : 0) | (b.single ? SINGLE_B : 0);
}

/**
 * C ← α·A·B + β·C. With β = 0, C is not read. C must not overlap A or B. If either factor is float32, the other is
 * rounded to it, and runs of up to `PANEL_DEPTH` terms are summed in float32; those sums are added in float64.
 */
export function gemm(alpha: number, a: AnyView, b: AnyView, beta: number, c: View, part: Part = 'all'): void {
  if (c.rows === 0 || c.cols === 0) return;
  if (!a.single && !b.single) {
    const backend = backendFor(Math.min(c.rows, c.cols, a.cols));
    if (backend) {
      backend.gemm(alpha, strided(a), strided(b), beta, strided(c));
      return;
    }
    if (c.cols === 1 && c.rowStep === 1 && b.rowStep === 1) {
      gemv(alpha, a, b.at, beta, c.at);
      return;
    }
  }
  if (c.colStep === 1) multiply(alpha, a, b, beta, c, PART_CODES[part]);
  else multiply(alpha, b.t, a.t, beta, c.t, -PART_CODES[part]);
}

/** C ← AᵀA, exactly symmetric, at half the cost of a general product. */
export function gram(a: AnyView, c: View): void {
  gemm(1, a.t, a, 0, c, 'lower');
  mirrorLower(c);
}

/** Copies the lower triangle of a square matrix over the upper one. */
export function mirrorLower(c: View): void {
  const h = heap.f64;
  for (let i = 0; i < c.rows; i++) for (let j = 0; j < i; j++) h[c.offset(j, i)] = h[c.offset(i, j)];
}

function multiply(alpha: number, a: AnyView, b: AnyView, beta: number, c: View, part: number): void {
  const h = heap.f64;
  if (a.cols === 0) scaleRows(beta, c);
  else if (c.rows * c.cols * a.cols <= PLAIN_PRODUCT && singlesOf(a, b) === 0)
    plainProduct(
      c.rows,
      c.cols,
      a.cols,
      alpha,
      h,
      a.at,
      a.rowStep,
      a.colStep,
      h,
      b.at,
      b.rowStep,
      b.colStep,
      beta,
      h,
      c.at,
      c.rowStep,
    );
  // The choice depends on the shapes alone, never on the thread count, because it fixes the order of sums.
  else if (c.rows * c.cols <= Math.min(SLICED_CELLS, 2 * a.cols) && a.cols >= 2 * MIN_SLICE_DEPTH) {
    withWorkspace(() => multiplyBySlices(alpha, a, b, beta, c, part));
  } else withWorkspace(() => multiplyByTiles(alpha, a, b, beta, c, part));
}

function scaleRows(beta: number, c: View): void {
  if (beta === 0) c.fill(0);
  else if (beta !== 1) for (let i = 0; i < c.rows; i++) kernels.current.scale(c.cols, beta, c.offset(i, 0));
}

function multiplyByTiles(alpha: number, a: AnyView, b: AnyView, beta: number, c: View, part: number): void {
  const { rows: m, cols: n } = c;
  const k = a.cols;
  const threads = threadsFor(2 * m * n * k);
  let down = Math.ceil(m / MAX_TILE_ROWS);
  let across = Math.ceil(n / MAX_TILE_COLS);
  // Cut the longer side until every thread has a tile, then on until the tiles share out evenly.
  while (threads > 1) {
    const tiles = down * across;
    const even = tiles >= 8 * threads || (part === 0 && tiles >= 2 * threads && tiles % threads === 0);
    if (even || Math.max(m / down, n / across) < (tiles < threads ? 8 : 2 * MIN_TILE)) break;
    if (m / down >= n / across) down++;
    else across++;
  }
  const tileRows = roundUp(Math.ceil(m / down));
  const singles = singlesOf(a, b);
  const wide = wideFor(m * n * k);
  const lanes = (singles ? 8 : 4) * (1 + wide);
  const tileCols = lanes * Math.ceil(n / across / lanes);
  const tasks = Math.ceil(m / tileRows) * Math.ceil(n / tileCols);
  const scratchSize = (tileRows + tileCols) * Math.min(k, PANEL_DEPTH) + WIDE_SUMS + 16;
  const scratch = allocate(scratchSize * (threads > 1 ? threadCount() : 1));
  kernels.run('gemmTile', tasks, threads, {
    m,
    n,
    k,
    alpha,
    a: a.at,
    aRow: a.rowStep,
    aCol: a.colStep,
    b: b.at,
    bRow: b.rowStep,
    bCol: b.colStep,
    beta,
    c: c.at,
    ldc: c.rowStep,
    part,
    tileRows,
    tileCols,
    scratch,
    scratchSize,
    singles,
    wide,
  });
}

function multiplyBySlices(alpha: number, a: AnyView, b: AnyView, beta: number, c: View, part: number): void {
  const { rows: m, cols: n } = c;
  const k = a.cols;
  const sliceDepth = Math.max(MIN_SLICE_DEPTH, Math.ceil(k / MAX_SLICES));
  const slices = Math.ceil(k / sliceDepth);
  const partials = allocateZeros(slices * m * n);
  const scratchSize = (roundUp(m) + roundUp(n)) * PANEL_DEPTH + WIDE_SUMS;
  const scratch = allocate(scratchSize * threadCount());
  kernels.run('gemmSlice', slices, threadsFor(2 * m * n * k), {
    m,
    n,
    k,
    a: a.at,
    aRow: a.rowStep,
    aCol: a.colStep,
    b: b.at,
    bRow: b.rowStep,
    bCol: b.colStep,
    partials,
    part,
    sliceDepth,
    scratch,
    scratchSize,
    singles: singlesOf(a, b),
    wide: wideFor(m * n * k),
  });
  const { axpy } = kernels.current;
  for (let slice = 1; slice < slices; slice++) axpy(m * n, 1, partials + slice * m * n, partials);
  scaleRows(beta, c);
  for (let i = 0; i < m; i++) axpy(n, alpha, partials + i * n, c.offset(i, 0));
}
