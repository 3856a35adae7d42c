// Plain twins of the kernels in `kernels/`, with the same names and arguments. They define what each does.

import { PAGE_VALUES, SINGLE_A, SINGLE_B, TOUCHED_VALUES } from '../../kernels/constants.js';
import { copyStrided } from '../arrays.js';
import { heap } from '../engine/workspace.js';

/** C ← α·A·B + β·C on any arrays, C with contiguous rows. With β = 0, C is not read. */
export function plainProduct(
  m: number,
  n: number,
  k: number,
  alpha: number,
  left: Float64Array | Float32Array,
  a: number,
  aRow: number,
  aCol: number,
  right: Float64Array | Float32Array,
  b: number,
  bRow: number,
  bCol: number,
  beta: number,
  out: Float64Array,
  c: number,
  ldc: number,
): void {
  for (let i = 0; i < m; i++) {
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let p = 0, x = a + i * aRow, y = b + j * bCol; p < k; p++, x += aCol, y += bRow)
        sum += left[x] * right[y];
      const at = c + i * ldc + j;
      out[at] = beta === 0 ? alpha * sum : alpha * sum + beta * out[at];
    }
  }
}

/** One tile of C ← α·A·B + β·C. With `part` −1 or 1, only the lower or upper triangle is needed. */
export function gemmTile(
  task: number,
  _thread: number,
  m: number,
  n: number,
  k: number,
  alpha: number,
  a: number,
  aRow: number,
  aCol: number,
  b: number,
  bRow: number,
  bCol: number,
  beta: number,
  c: number,
  ldc: number,
  part: number,
  tileRows: number,
  tileCols: number,
  _scratch: number,
  _scratchSize: number,
  singles: number,
  _wide: number,
): void {
  const h = heap.f64;
  const tilesAcross = Math.ceil(n / tileCols);
  const top = Math.floor(task / tilesAcross) * tileRows;
  const left = (task % tilesAcross) * tileCols;
  for (let i = top; i < Math.min(m, top + tileRows); i++) {
    const j = part > 0 ? Math.max(left, i) : left;
    const end = Math.min(part < 0 ? i + 1 : n, left + tileCols, n);
    plainProduct(
      1,
      end - j,
      k,
      alpha,
      singles & SINGLE_A ? heap.f32 : h,
      a + i * aRow,
      aRow,
      aCol,
      singles & SINGLE_B ? heap.f32 : h,
      b + j * bCol,
      bRow,
      bCol,
      beta,
      h,
      c + i * ldc + j,
      ldc,
    );
  }
}

/** The share of A·B that comes from one slice of the inner dimension, stored as the task's m×n partial. */
export function gemmSlice(
  task: number,
  thread: number,
  m: number,
  n: number,
  k: number,
  a: number,
  aRow: number,
  aCol: number,
  b: number,
  bRow: number,
  bCol: number,
  partials: number,
  part: number,
  sliceDepth: number,
  scratch: number,
  scratchSize: number,
  singles: number,
  _wide: number,
): void {
  const p = task * sliceDepth;
  const depth = Math.min(sliceDepth, k - p);
  gemmTile(
    0,
    thread,
    m,
    n,
    depth,
    1,
    a + p * aCol,
    aRow,
    aCol,
    b + p * bRow,
    bRow,
    bCol,
    0,
    partials + task * m * n,
    n,
    part,
    m,
    n,
    scratch,
    scratchSize,
    singles,
    0,
  );
}

/** One chunk of y ← α·A·x + β·y, for rows of A that are contiguous and `ld` apart. */
export function gemvByRows(
  task: number,
  _thread: number,
  m: number,
  n: number,
  alpha: number,
  a: number,
  ld: number,
  x: number,
  beta: number,
  y: number,
  chunk: number,
): void {
  const h = heap.f64;
  const i = task * chunk;
  plainProduct(Math.min(chunk, m - i), 1, n, alpha, h, a + i * ld, ld, 1, h, x, 1, 0, beta, h, y + i, 1);
}

/** The same for contiguous columns. */
export function gemvByColumns(
  task: number,
  _thread: number,
  m: number,
  n: number,
  alpha: number,
  a: number,
  ld: number,
  x: number,
  beta: number,
  y: number,
  chunk: number,
): void {
  const h = heap.f64;
  const i = task * chunk;
  plainProduct(Math.min(chunk, m - i), 1, n, alpha, h, a + i, 1, ld, h, x, 1, 0, beta, h, y + i, 1);
}

/** xᵀy. */
export function dot(n: number, x: number, y: number): number {
  const h = heap.f64;
  let sum = 0;
  for (let i = 0; i < n; i++) sum += h[x + i] * h[y + i];
  return sum;
}

/** y ← y + α·x. */
export function axpy(n: number, alpha: number, x: number, y: number): void {
  const h = heap.f64;
  for (let i = 0; i < n; i++) h[y + i] += alpha * h[x + i];
}

/** x ← α·x. */
export function scale(n: number, alpha: number, x: number): void {
  const h = heap.f64;
  for (let i = 0; i < n; i++) h[x + i] *= alpha;
}

/** Writes the least and the greatest of n ≥ 1 values; both are NaN if any value is. */
export function extremes(n: number, x: number, out: number): void {
  const h = heap.f64;
  let least = h[x];
  let most = least;
  for (let i = 1; i < n; i++) {
    least = Math.min(least, h[x + i]);
    most = Math.max(most, h[x + i]);
  }
  h[out] = least;
  h[out + 1] = most;
}

/** Writes to each page of a task's part of a run, without changing it. */
export function touchRun(task: number, _thread: number, at: number): void {
  for (let p = 0; p < TOUCHED_VALUES; p += PAGE_VALUES) heap.i32[2 * (at + task * TOUCHED_VALUES + p)] |= 0;
}

/** Copies contiguous lines that lie the given steps apart. */
export function copyLines(
  lines: number,
  length: number,
  from: number,
  fromStep: number,
  to: number,
  toStep: number,
): void {
  copyStrided(lines, length, heap.f64, from, fromStep, 1, heap.f64, to, toStep, 1);
}

/** Entry j of each contiguous line i becomes entry i of line j of the target. */
export function transposeLines(
  lines: number,
  length: number,
  from: number,
  fromStep: number,
  to: number,
  toStep: number,
): void {
  copyStrided(lines, length, heap.f64, from, fromStep, 1, heap.f64, to, 1, toStep);
}

/** Copies n float32 values to float64 ones that do not overlap them. */
export function widen(n: number, from: number, to: number): void {
  const { f32, f64 } = heap;
  for (let i = 0; i < n; i++) f64[to + i] = f32[from + i];
}

/** Rounds n float64 values to float32 ones that do not overlap them. */
export function narrow(n: number, from: number, to: number): void {
  const { f32, f64 } = heap;
  for (let i = 0; i < n; i++) f32[to + i] = f64[from + i];
}
