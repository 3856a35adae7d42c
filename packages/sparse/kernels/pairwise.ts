// One value for each pair of rows. Row i of the output is laid out as `outputRow` in `src/pairwise/twins.ts` says.

import { bytes, intAt, madd, splatAt } from '@mx/kernel-kit';

const EUCLIDEAN: i32 = 1;
const MANHATTAN: i32 = 2;
const HAMMING: i32 = 3;

function outputRow(out: i32, n: i32, first: i32, i: i32, table: i32): i32 {
  return table ? out + (i & ~7) * (n - ((i & ~7) >> 1) - 4) + (i & 7) : out + (i - first) * n;
}

/** Distances from one row, whose entries are 64 bytes apart, to a panel of eight, written to `to`. */
function againstPanel(kind: i32, row: usize, panel: usize, cols: i32, factor: f64, to: usize): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  const end = panel + bytes(8 * cols);
  if (kind === MANHATTAN) {
    for (; panel < end; panel += 64, row += 64) {
      const x = splatAt(row);
      s0 = f64x2.add(s0, f64x2.abs(f64x2.sub(x, v128.load(panel))));
      s1 = f64x2.add(s1, f64x2.abs(f64x2.sub(x, v128.load(panel, 16))));
      s2 = f64x2.add(s2, f64x2.abs(f64x2.sub(x, v128.load(panel, 32))));
      s3 = f64x2.add(s3, f64x2.abs(f64x2.sub(x, v128.load(panel, 48))));
    }
  } else if (kind === HAMMING) {
    const one = f64x2.splat(1);
    for (; panel < end; panel += 64, row += 64) {
      const x = splatAt(row);
      s0 = f64x2.add(s0, v128.and(one, f64x2.ne(x, v128.load(panel))));
      s1 = f64x2.add(s1, v128.and(one, f64x2.ne(x, v128.load(panel, 16))));
      s2 = f64x2.add(s2, v128.and(one, f64x2.ne(x, v128.load(panel, 32))));
      s3 = f64x2.add(s3, v128.and(one, f64x2.ne(x, v128.load(panel, 48))));
    }
  } else {
    for (; panel < end; panel += 64, row += 64) {
      const x = splatAt(row);
      const d0 = f64x2.sub(x, v128.load(panel));
      const d1 = f64x2.sub(x, v128.load(panel, 16));
      const d2 = f64x2.sub(x, v128.load(panel, 32));
      const d3 = f64x2.sub(x, v128.load(panel, 48));
      s0 = madd(d0, d0, s0);
      s1 = madd(d1, d1, s1);
      s2 = madd(d2, d2, s2);
      s3 = madd(d3, d3, s3);
    }
    if (kind === EUCLIDEAN) {
      s0 = f64x2.sqrt(s0);
      s1 = f64x2.sqrt(s1);
      s2 = f64x2.sqrt(s2);
      s3 = f64x2.sqrt(s3);
    }
  }
  const factors = f64x2.splat(factor);
  v128.store(to, f64x2.mul(factors, s0));
  v128.store(to, f64x2.mul(factors, s1), 16);
  v128.store(to, f64x2.mul(factors, s2), 32);
  v128.store(to, f64x2.mul(factors, s3), 48);
}

export function denseDistances(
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
    const panel = bytes(panels + j * cols);
    const width = min(8, n - j);
    for (let i = top; i < bottom; i += table ? 8 : 1) {
      const line = outputRow(out, n, first, i, table);
      if (table) {
        // Eight rows lie side by side in the table, so here they are the panel.
        for (let c = 0; c < width && i <= j; c++)
          againstPanel(
            kind,
            panel + bytes(c),
            bytes(panels + i * cols),
            cols,
            factor,
            bytes(line + 8 * (j + c)),
          );
        continue;
      }
      againstPanel(
        kind,
        bytes(panels + (i & ~7) * cols + (i & 7)),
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
