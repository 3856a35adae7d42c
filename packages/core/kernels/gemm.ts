// C ← α·A·B + β·C by Goto's method: copy blocks of A and B into contiguous panels four wide, then sweep a
// 4×4 register tile over them. A fused multiply-add needs more sums under way to keep busy, and leaves a register
// free for them, so that build takes six rows of A at a time where it can. Every entry is summed in the same order
// wherever its tile lies, so the result does not depend on how C is divided among threads.

import { bytes, loadPair, madd } from '@mx/kernel-kit';
import { PANEL_DEPTH } from './constants';

/**
 * Copies `count` lines of `depth` entries into panels that interleave four lines, padded with zeros.
 * `across` is the distance in bytes between lines and `along` that between a line's entries.
 */
function pack(from: usize, across: usize, along: usize, count: i32, depth: i32, to: usize): void {
  const panelBytes = bytes(4 * depth);
  const whole = count & ~3;
  if (across === 8) {
    // Lines are adjacent: read the source in storage order.
    for (let p = 0; p < depth; p++) {
      let source = from + (p as usize) * along;
      let target = to + bytes(4 * p);
      for (let line = 0; line < whole; line += 4) {
        v128.store(target, v128.load(source));
        v128.store(target, v128.load(source, 16), 16);
        source += 32;
        target += panelBytes;
      }
    }
  } else {
    for (let line = 0; line < whole; line += 4) {
      let source = from + (line as usize) * across;
      let target = to + bytes(line * depth);
      for (const end = target + panelBytes; target < end; target += 32) {
        v128.store(target, loadPair(source, across));
        v128.store(target, loadPair(source + 2 * across, across), 16);
        source += along;
      }
    }
  }
  if (whole === count) return;
  let source = from + (whole as usize) * across;
  let target = to + bytes(whole * depth);
  for (const end = target + panelBytes; target < end; target += 32) {
    store<f64>(target, load<f64>(source));
    store<f64>(target, count - whole > 1 ? load<f64>(source + across) : 0, 8);
    store<f64>(target, count - whole > 2 ? load<f64>(source + 2 * across) : 0, 16);
    store<f64>(target, 0, 24);
    source += along;
  }
}

/** As `pack`, for panels of six lines. `count` is a multiple of six. */
function packSixes(from: usize, across: usize, along: usize, count: i32, depth: i32, to: usize): void {
  const panelBytes = bytes(6 * depth);
  if (across === 8) {
    for (let p = 0; p < depth; p++) {
      let source = from + (p as usize) * along;
      let target = to + bytes(6 * p);
      for (let line = 0; line < count; line += 6, source += 48, target += panelBytes) {
        v128.store(target, v128.load(source));
        v128.store(target, v128.load(source, 16), 16);
        v128.store(target, v128.load(source, 32), 32);
      }
    }
    return;
  }
  for (let line = 0; line < count; line += 6) {
    let source = from + (line as usize) * across;
    let target = to + bytes(line * depth);
    for (const end = target + panelBytes; target < end; target += 48, source += along) {
      v128.store(target, loadPair(source, across));
      v128.store(target, loadPair(source + 2 * across, across), 16);
      v128.store(target, loadPair(source + 4 * across, across), 32);
    }
  }
}

/** Stores the first `cols` of four sums as c ← α·sum + β·c, without reading c when β = 0. */
function storeRow(c: usize, left: v128, right: v128, cols: i32, alpha: f64, beta: f64): void {
  for (let j = 0; j < cols; j++) {
    const pair = j < 2 ? left : right;
    const term = alpha * (j & 1 ? f64x2.extract_lane(pair, 1) : f64x2.extract_lane(pair, 0));
    const at = c + bytes(j);
    store<f64>(at, beta === 0 ? term : term + beta * load<f64>(at));
  }
}

// AssemblyScript folds `offsetof`, so each of these sizes gives `sweepTile` a loop of its own.
class FourRows {
  four!: u32;
}
class SixRows extends FourRows {
  two!: u16;
}

/** One panel of A, of which `rows` count, times `cols` packed columns of B. */
function sweepTile<Height>(
  a: usize,
  b: usize,
  depth: i32,
  c: usize,
  ldc: usize,
  rows: i32,
  cols: i32,
  alpha: f64,
  beta: f64,
): void {
  const height = offsetof<Height>();
  const end = a + height * bytes(depth);
  for (; cols > 0; cols -= 4, c += 32) {
    let c00 = f64x2.splat(0);
    let c01 = c00;
    let c10 = c00;
    let c11 = c00;
    let c20 = c00;
    let c21 = c00;
    let c30 = c00;
    let c31 = c00;
    let c40 = c00;
    let c41 = c00;
    let c50 = c00;
    let c51 = c00;
    let p = a;
    do {
      const b0 = v128.load(b);
      const b1 = v128.load(b, 16);
      let x = v128.load64_splat(p);
      c00 = madd(x, b0, c00);
      c01 = madd(x, b1, c01);
      x = v128.load64_splat(p, 8);
      c10 = madd(x, b0, c10);
      c11 = madd(x, b1, c11);
      x = v128.load64_splat(p, 16);
      c20 = madd(x, b0, c20);
      c21 = madd(x, b1, c21);
      x = v128.load64_splat(p, 24);
      c30 = madd(x, b0, c30);
      c31 = madd(x, b1, c31);
      if (offsetof<Height>() > 4) {
        x = v128.load64_splat(p, 32);
        c40 = madd(x, b0, c40);
        c41 = madd(x, b1, c41);
        x = v128.load64_splat(p, 40);
        c50 = madd(x, b0, c50);
        c51 = madd(x, b1, c51);
      }
      p += 8 * height;
      b += 32;
    } while (p !== end);

    if (rows < 4 || cols < 4) {
      const width = min(cols, 4);
      storeRow(c, c00, c01, width, alpha, beta);
      if (rows > 1) storeRow(c + ldc, c10, c11, width, alpha, beta);
      if (rows > 2) storeRow(c + 2 * ldc, c20, c21, width, alpha, beta);
      if (rows > 3) storeRow(c + 3 * ldc, c30, c31, width, alpha, beta);
      if (offsetof<Height>() > 4) {
        storeRow(c + 4 * ldc, c40, c41, width, alpha, beta);
        storeRow(c + 5 * ldc, c50, c51, width, alpha, beta);
      }
      continue;
    }
    const alphas = f64x2.splat(alpha);
    const c1 = c + ldc;
    const c2 = c1 + ldc;
    const c3 = c2 + ldc;
    if (beta === 0) {
      storeScaled(c, c00, c01, alphas);
      storeScaled(c1, c10, c11, alphas);
      storeScaled(c2, c20, c21, alphas);
      storeScaled(c3, c30, c31, alphas);
      if (offsetof<Height>() > 4) {
        storeScaled(c3 + ldc, c40, c41, alphas);
        storeScaled(c3 + 2 * ldc, c50, c51, alphas);
      }
    } else {
      const betas = f64x2.splat(beta);
      update(c, c00, alphas, betas);
      update(c + 16, c01, alphas, betas);
      update(c1, c10, alphas, betas);
      update(c1 + 16, c11, alphas, betas);
      update(c2, c20, alphas, betas);
      update(c2 + 16, c21, alphas, betas);
      update(c3, c30, alphas, betas);
      update(c3 + 16, c31, alphas, betas);
      if (offsetof<Height>() > 4) {
        update(c3 + ldc, c40, alphas, betas);
        update(c3 + ldc + 16, c41, alphas, betas);
        update(c3 + 2 * ldc, c50, alphas, betas);
        update(c3 + 2 * ldc + 16, c51, alphas, betas);
      }
    }
  }
}

/**
 * Exported only so that it stays a function of its own, which V8 can swap for optimised code in the middle of a
 * first product.
 */
export function multiplyPanels(
  a: usize,
  b: usize,
  depth: i32,
  c: usize,
  ldc: usize,
  rows: i32,
  cols: i32,
  alpha: f64,
  beta: f64,
): void {
  if (ASC_FEATURE_RELAXED_SIMD && rows === 6)
    sweepTile<SixRows>(a, b, depth, c, ldc, rows, cols, alpha, beta);
  else sweepTile<FourRows>(a, b, depth, c, ldc, rows, cols, alpha, beta);
}

function storeScaled(c: usize, left: v128, right: v128, alphas: v128): void {
  v128.store(c, f64x2.mul(alphas, left));
  v128.store(c, f64x2.mul(alphas, right), 16);
}

function update(c: usize, sum: v128, alphas: v128, betas: v128): void {
  v128.store(c, f64x2.add(f64x2.mul(alphas, sum), f64x2.mul(betas, v128.load(c))));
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
): void {
  const passes = (k + PANEL_DEPTH - 1) / PANEL_DEPTH;
  const step = (k + passes - 1) / passes;
  const packedA = bytes(scratch);
  const packedB = bytes(scratch + ((m + 3) & ~3) * step);
  const inSixes = ASC_FEATURE_RELAXED_SIMD ? m - (m % 12) : 0;
  for (let p = 0; p < k; p += step) {
    const depth = min(step, k - p);
    if (inSixes > 0) packSixes(bytes(a + p * aCol), bytes(aRow), bytes(aCol), inSixes, depth, packedA);
    const rest = bytes(a + inSixes * aRow + p * aCol);
    pack(rest, bytes(aRow), bytes(aCol), m - inSixes, depth, packedA + bytes(inSixes * depth));
    pack(bytes(b + p * bRow), bytes(bCol), bytes(bRow), n, depth, packedB);
    for (let i = 0, height = 0; i < m; i += height) {
      height = i < inSixes ? 6 : 4;
      const first = max(0, i + fromDiagonal) & ~3;
      const last = min(n, i + toDiagonal + height);
      multiplyPanels(
        packedA + bytes(i * depth),
        packedB + bytes(first * depth),
        depth,
        bytes(c + i * ldc + first),
        bytes(ldc),
        min(height, m - i),
        last - first,
        alpha,
        p === 0 ? beta : 1,
      );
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
  );
}
