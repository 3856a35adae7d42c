// One value for each pair of rows. Row i of the output is laid out as `outputRow` in `src/pairwise/pairwise-twins.ts` says.

import { bytes, bytesOf, intAt, maddOf, widenHigh, widenLow } from '@mx/kernel-kit';
import { EUCLIDEAN, HAMMING, MANHATTAN, SQUARED } from './constants';

function outputRow(out: i32, n: i32, first: i32, i: i32, table: i32): i32 {
  return table ? out + (i & ~7) * (n - ((i & ~7) >> 1) - 4) + (i & 7) : out + (i - first) * n;
}

/**
 * Distances from one row of a panel to all eight rows of another, written to `to`. Each round reads 64 bytes of the
 * panel: one float64 column, or two float32 ones, whose sums are added at the end.
 */
export function againstPanel<T extends number>(
  kind: i32,
  row: usize,
  panel: usize,
  cols: i32,
  factor: f64,
  to: usize,
): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  const end = panel + bytesOf<T>(8 * cols);
  if (kind === MANHATTAN) {
    for (; panel < end; panel += 64, row += 64) {
      const x = v128.load_splat<T>(row);
      const y = sizeof<T>() === 4 ? v128.load_splat<T>(row, 32) : x;
      s0 = v128.add<T>(s0, v128.abs<T>(v128.sub<T>(x, v128.load(panel))));
      s1 = v128.add<T>(s1, v128.abs<T>(v128.sub<T>(x, v128.load(panel, 16))));
      s2 = v128.add<T>(s2, v128.abs<T>(v128.sub<T>(y, v128.load(panel, 32))));
      s3 = v128.add<T>(s3, v128.abs<T>(v128.sub<T>(y, v128.load(panel, 48))));
    }
  } else if (kind === HAMMING) {
    const one = v128.splat<T>(1 as T);
    for (; panel < end; panel += 64, row += 64) {
      const x = v128.load_splat<T>(row);
      const y = sizeof<T>() === 4 ? v128.load_splat<T>(row, 32) : x;
      s0 = v128.add<T>(s0, v128.and(one, v128.ne<T>(x, v128.load(panel))));
      s1 = v128.add<T>(s1, v128.and(one, v128.ne<T>(x, v128.load(panel, 16))));
      s2 = v128.add<T>(s2, v128.and(one, v128.ne<T>(y, v128.load(panel, 32))));
      s3 = v128.add<T>(s3, v128.and(one, v128.ne<T>(y, v128.load(panel, 48))));
    }
  } else {
    for (; panel < end; panel += 64, row += 64) {
      const x = v128.load_splat<T>(row);
      const y = sizeof<T>() === 4 ? v128.load_splat<T>(row, 32) : x;
      const d0 = v128.sub<T>(x, v128.load(panel));
      const d1 = v128.sub<T>(x, v128.load(panel, 16));
      const d2 = v128.sub<T>(y, v128.load(panel, 32));
      const d3 = v128.sub<T>(y, v128.load(panel, 48));
      s0 = maddOf<T>(d0, d0, s0);
      s1 = maddOf<T>(d1, d1, s1);
      s2 = maddOf<T>(d2, d2, s2);
      s3 = maddOf<T>(d3, d3, s3);
    }
  }
  storeDistances<T>(kind, s0, s1, s2, s3, factor, to);
}

/** The same for a row and the next one, and for sums of squares only. Four sums alone would wait for one another. */
function twoAgainstPanel<T extends number>(
  kind: i32,
  row: usize,
  panel: usize,
  cols: i32,
  factor: f64,
  to: usize,
): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let t0 = s0;
  let t1 = s0;
  let t2 = s0;
  let t3 = s0;
  for (const end = panel + bytesOf<T>(8 * cols); panel < end; panel += 64, row += 64) {
    let x = v128.load_splat<T>(row);
    let y = v128.load_splat<T>(row, sizeof<T>());
    let others = v128.load(panel);
    s0 = addSquare<T>(s0, v128.sub<T>(x, others));
    t0 = addSquare<T>(t0, v128.sub<T>(y, others));
    others = v128.load(panel, 16);
    s1 = addSquare<T>(s1, v128.sub<T>(x, others));
    t1 = addSquare<T>(t1, v128.sub<T>(y, others));
    if (sizeof<T>() === 4) {
      x = v128.load_splat<T>(row, 32);
      y = v128.load_splat<T>(row, 36);
    }
    others = v128.load(panel, 32);
    s2 = addSquare<T>(s2, v128.sub<T>(x, others));
    t2 = addSquare<T>(t2, v128.sub<T>(y, others));
    others = v128.load(panel, 48);
    s3 = addSquare<T>(s3, v128.sub<T>(x, others));
    t3 = addSquare<T>(t3, v128.sub<T>(y, others));
  }
  storeDistances<T>(kind, s0, s1, s2, s3, factor, to);
  storeDistances<T>(kind, t0, t1, t2, t3, factor, to + 64);
}

function addSquare<T>(sum: v128, difference: v128): v128 {
  return maddOf<T>(difference, difference, sum);
}

function storeDistances<T>(kind: i32, s0: v128, s1: v128, s2: v128, s3: v128, factor: f64, to: usize): void {
  if (sizeof<T>() === 4) {
    const first = f32x4.add(s0, s2);
    const second = f32x4.add(s1, s3);
    s0 = widenLow(first);
    s1 = widenHigh(first);
    s2 = widenLow(second);
    s3 = widenHigh(second);
  }
  if (kind === EUCLIDEAN) {
    s0 = f64x2.sqrt(s0);
    s1 = f64x2.sqrt(s1);
    s2 = f64x2.sqrt(s2);
    s3 = f64x2.sqrt(s3);
  }
  const factors = f64x2.splat(factor);
  v128.store(to, f64x2.mul(factors, s0));
  v128.store(to, f64x2.mul(factors, s1), 16);
  v128.store(to, f64x2.mul(factors, s2), 32);
  v128.store(to, f64x2.mul(factors, s3), 48);
}

function distancesOfTile<T extends number>(
  task: i32,
  thread: i32,
  kind: i32,
  n: i32,
  cols: i32,
  panels: i32,
  factor: f64,
  first: i32,
  count: i32,
  out: i32,
  table: i32,
  rowChunk: i32,
  colChunk: i32,
  scratch: i32,
): void {
  const across = (n + colChunk - 1) / colChunk;
  const top = first + (task / across) * rowChunk;
  const bottom = min(first + count, top + rowChunk);
  const left = (task % across) * colChunk;
  const right = min(n, left + colChunk);
  const spare = bytes(scratch + 16 * thread);
  for (let j = table ? max(left, top) : left; j < right; j += 8) {
    const panel = bytesOf<T>(panels + j * cols);
    const width = min(8, n - j);
    for (let i = top; i < bottom; i += table ? 8 : 1) {
      const line = outputRow(out, n, first, i, table);
      if (table) {
        // Eight rows lie side by side in the table, so here they are the panel.
        const eight = bytesOf<T>(panels + i * cols);
        let c = 0;
        for (; c + 1 < width && i <= j && (kind === SQUARED || kind === EUCLIDEAN); c += 2)
          twoAgainstPanel<T>(kind, panel + bytesOf<T>(c), eight, cols, factor, bytes(line + 8 * (j + c)));
        for (; c < width && i <= j; c++)
          againstPanel<T>(kind, panel + bytesOf<T>(c), eight, cols, factor, bytes(line + 8 * (j + c)));
        continue;
      }
      againstPanel<T>(
        kind,
        bytesOf<T>(panels + (i & ~7) * cols + (i & 7)),
        panel,
        cols,
        factor,
        width === 8 ? bytes(line + j) : spare,
      );
      for (let c = 0; c < width && width < 8; c++)
        store<f64>(bytes(line + j + c), load<f64>(spare + bytes(c)));
    }
  }
}

export function denseDistances(
  task: i32,
  thread: i32,
  single: i32,
  kind: i32,
  n: i32,
  cols: i32,
  panels: i32,
  factor: f64,
  first: i32,
  count: i32,
  out: i32,
  table: i32,
  rowChunk: i32,
  colChunk: i32,
  scratch: i32,
): void {
  if (single)
    distancesOfTile<f32>(
      task,
      thread,
      kind,
      n,
      cols,
      panels,
      factor,
      first,
      count,
      out,
      table,
      rowChunk,
      colChunk,
      scratch,
    );
  else
    distancesOfTile<f64>(
      task,
      thread,
      kind,
      n,
      cols,
      panels,
      factor,
      first,
      count,
      out,
      table,
      rowChunk,
      colChunk,
      scratch,
    );
}

export function sparseDots(
  task: i32,
  _thread: i32,
  n: i32,
  pointers: i32,
  indices: i32,
  values: i32,
  colPointers: i32,
  rowIndices: i32,
  colValues: i32,
  first: i32,
  count: i32,
  out: i32,
  table: i32,
  rowChunk: i32,
): void {
  const step = table ? 8 : 1;
  const bottom = first + min(count, (task + 1) * rowChunk);
  for (let i = first + task * rowChunk; i < bottom; i++) {
    const line = outputRow(out, n, first, i, table);
    const from = table ? i + 1 : 0;
    for (let j = from; j < n; j++) store<f64>(bytes(line + step * j), 0);
    for (let p = intAt(pointers + i), end = intAt(pointers + i + 1); p < end; p++) {
      const col = intAt(indices + p);
      const x = load<f64>(bytes(values + p));
      for (let q = intAt(colPointers + col + 1) - 1, start = intAt(colPointers + col); q >= start; q--) {
        const j = intAt(rowIndices + q);
        if (j < from) break;
        store<f64>(
          bytes(line + step * j),
          load<f64>(bytes(line + step * j)) + x * load<f64>(bytes(colValues + q)),
        );
      }
    }
  }
}
