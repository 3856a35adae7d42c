// C ← α·A·B + β·C by Goto's method: copy blocks of A and B into contiguous panels, then sweep a register tile over
// them. Every entry is summed in the same order wherever its tile lies, so the result does not depend on how C is
// divided among threads. If either factor is float32, so are the panels; C is always float64.

import { bytes, bytesOf } from '@mx/kernel-kit';
import { PANEL_DEPTH, SINGLE_A, SINGLE_B, WIDE_SUMS } from './constants';
import { pack, packSingles, packSixes } from './gemm-packing';
import { multiplyPanels, multiplySinglePanels } from './gemm-tile';
import { multiplyWidePanels } from './gemm-wide-tile';

/** Packs lines of a float32 (`single`) or float64 factor into panels of `height` lines and `size` bytes a value. */
function packLines(
  size: i32,
  single: bool,
  from: i32,
  across: i32,
  along: i32,
  count: i32,
  depth: i32,
  height: i32,
  to: usize,
): void {
  if (single)
    packSingles<f32>(bytesOf<f32>(from), bytesOf<f32>(across), bytesOf<f32>(along), count, depth, height, to);
  else if (size === 4) packSingles<f64>(bytes(from), bytes(across), bytes(along), count, depth, height, to);
  else if (height === 6) packSixes(bytes(from), bytes(across), bytes(along), count, depth, to);
  else pack(bytes(from), bytes(across), bytes(along), count, depth, to);
}

/**
 * The product for one m×n block of C, using `scratch` for the panels. Rows i need only columns
 * `i + fromDiagonal` to `i + toDiagonal`; register tiles wholly outside that band are skipped.
 */
function multiplyBlock(
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: i32,
  aRow: i32,
  aCol: i32,
  b: i32,
  bRow: i32,
  bCol: i32,
  beta: f64,
  c: i32,
  ldc: i32,
  fromDiagonal: i32,
  toDiagonal: i32,
  scratch: i32,
  singles: i32,
  wide: i32,
): void {
  const passes = (k + PANEL_DEPTH - 1) / PANEL_DEPTH;
  const step = (k + passes - 1) / passes;
  const size = singles === 0 ? 8 : 4;
  const across = 32 / size;
  const packedA = bytes(scratch + WIDE_SUMS);
  const packedB = packedA + ((((m + 3) & ~3) * step * size) as usize);
  const inSixes = ASC_FEATURE_RELAXED_SIMD ? m - (m % 12) : 0;
  const singleA = (singles & SINGLE_A) !== 0;
  const singleB = (singles & SINGLE_B) !== 0;
  for (let p = 0; p < k; p += step) {
    const depth = min(step, k - p);
    const lineBytes = (depth * size) as usize;
    const top = a + p * aCol;
    const restOfA = packedA + (inSixes as usize) * lineBytes;
    if (inSixes > 0) packLines(size, singleA, top, aRow, aCol, inSixes, depth, 6, packedA);
    packLines(size, singleA, top + inSixes * aRow, aRow, aCol, m - inSixes, depth, 4, restOfA);
    packLines(size, singleB, b + p * bRow, bCol, bRow, n, depth, across, packedB);
    for (let i = 0, height = 0; i < m; i += height) {
      height = i < inSixes ? 6 : 4;
      let first = max(0, i + fromDiagonal) & -across;
      let cols = min(n, i + toDiagonal + height) - first;
      const rows = min(height, m - i);
      const left = packedA + (i as usize) * lineBytes;
      const kept = p === 0 ? beta : 1;
      if (wide && cols >= 2 * across) {
        const paired = cols & (-2 * across);
        const panels = packedB + (first as usize) * lineBytes;
        const to = bytes(c + i * ldc + first);
        multiplyWidePanels(
          size,
          left,
          panels,
          depth,
          to,
          bytes(ldc),
          rows,
          paired,
          alpha,
          kept,
          bytes(scratch),
        );
        first += paired;
        cols -= paired;
      }
      const right = packedB + (first as usize) * lineBytes;
      const out = bytes(c + i * ldc + first);
      if (size === 8) multiplyPanels(left, right, depth, out, bytes(ldc), rows, cols, alpha, kept);
      else multiplySinglePanels(left, right, depth, out, bytes(ldc), rows, cols, alpha, kept);
    }
  }
}

export function gemmTile(
  task: i32,
  thread: i32,
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: i32,
  aRow: i32,
  aCol: i32,
  b: i32,
  bRow: i32,
  bCol: i32,
  beta: f64,
  c: i32,
  ldc: i32,
  part: i32,
  tileRows: i32,
  tileCols: i32,
  scratch: i32,
  scratchSize: i32,
  singles: i32,
  wide: i32,
): void {
  const tilesAcross = (n + tileCols - 1) / tileCols;
  const i = (task / tilesAcross) * tileRows;
  const j = (task % tilesAcross) * tileCols;
  const rows = min(tileRows, m - i);
  const cols = min(tileCols, n - j);
  if ((part < 0 && j >= i + rows) || (part > 0 && i >= j + cols)) return;
  multiplyBlock(
    rows,
    cols,
    k,
    alpha,
    a + i * aRow,
    aRow,
    aCol,
    b + j * bCol,
    bRow,
    bCol,
    beta,
    c + i * ldc + j,
    ldc,
    part > 0 ? i - j : -rows,
    part < 0 ? i - j : cols,
    scratch + thread * scratchSize,
    singles,
    wide,
  );
}

export function gemmSlice(
  task: i32,
  thread: i32,
  m: i32,
  n: i32,
  k: i32,
  a: i32,
  aRow: i32,
  aCol: i32,
  b: i32,
  bRow: i32,
  bCol: i32,
  partials: i32,
  part: i32,
  sliceDepth: i32,
  scratch: i32,
  scratchSize: i32,
  singles: i32,
  wide: i32,
): void {
  const p = task * sliceDepth;
  multiplyBlock(
    m,
    n,
    min(sliceDepth, k - p),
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
    part > 0 ? 0 : -m,
    part < 0 ? 0 : n,
    scratch + thread * scratchSize,
    singles,
    wide,
  );
}
