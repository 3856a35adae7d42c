// Passes over the table of distances. `src/hierarchical/twins.ts` defines them and the method codes.

import { bytes, intAt } from '../../../tools/build/assembly/simd';

/** The address of a pair's distance in a table of interleaved bands. */
function cell(at: i32, n: i32, i: i32, j: i32): usize {
  const low = min(i, j);
  const band = low & ~7;
  return bytes(at + band * (n - (band >> 1) - 4) + (low & 7) + 8 * max(i, j));
}

function larger(x: f64, y: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(x), f64x2.splat(y)), 0);
}

/** Clusters in a chunk. Must equal `CHUNK` in the twins. */
const CHUNK: i32 = 256;

function offer(record: usize, value: f64, other: i32): void {
  if (value < load<f64>(record)) v128.store(record, f64x2(value, other as f64));
}

export function scanChunks(
  task: i32,
  _thread: i32,
  code: i32,
  n: i32,
  at: i32,
  active: i32,
  counts: i32,
  sizes: i32,
  records: i32,
  kept: i32,
  gone: i32,
  between: f64,
  chunks: i32,
  chunkCount: i32,
  stride: i32,
): void {
  const a = intAt(sizes + kept) as f64;
  const b = intAt(sizes + gone) as f64;
  const share = code === 1 ? a / (a + b) : 0.5;
  const aboutKept = records + 2 * n * (kept / CHUNK);
  for (let c = task; c < chunkCount; c += stride) {
    const chunk = intAt(chunks + c);
    let least: f64 = Infinity;
    let nearest = 0;
    for (let p = chunk * CHUNK, end = p + intAt(counts + chunk); p < end; p++) {
      const other = intAt(active + p);
      if (other === kept) continue;
      const place = cell(at, n, kept, other);
      let value = load<f64>(place);
      if (gone !== kept) {
        const toA = value;
        const toB = load<f64>(cell(at, n, gone, other));
        if (code === 0) value = larger(toA, toB);
        else if (code === 4) value = (a * toA + b * toB - ((a * b) / (a + b)) * between) / (a + b);
        else if (code === 5) value = (toA + toB) / 2 - between / 4;
        else {
          if (code === 3) {
            const c = intAt(sizes + other) as f64;
            value = ((a + c) * toA + (b + c) * toB - c * between) / (a + b + c);
          } else value = share * toA + (1 - share) * toB;
          value = larger(value, -larger(-toA, -toB));
        }
        store<f64>(place, value);
        offer(bytes(aboutKept + 2 * other), value, kept);
      }
      if (value < least) {
        least = value;
        nearest = other;
      }
    }
    v128.store(bytes(records + 2 * (n * chunk + kept)), f64x2(least, nearest as f64));
  }
}

export function recordChunk(task: i32, _thread: i32, n: i32, at: i32, records: i32): void {
  for (let band = task * CHUNK, end = min(n, band + CHUNK); band < end; band += 8) {
    for (let j = band + 1; j < n; j++) {
      const line = cell(at, n, band, j);
      const ofBand = bytes(records + 2 * (n * (j / CHUNK) + band));
      const ofColumn = bytes(records + 2 * (n * task + j));
      for (let r = 0, rows = min(8, j - band); r < rows; r++) {
        const value = load<f64>(line + bytes(r));
        offer(ofBand + bytes(2 * r), value, j);
        offer(ofColumn, value, band + r);
      }
    }
  }
}
