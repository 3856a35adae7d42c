// A pass over one cluster's distances. `src/hierarchical/twins.ts` defines it and the method codes.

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

export function scanCluster(
  task: i32,
  _thread: i32,
  code: i32,
  n: i32,
  at: i32,
  active: i32,
  count: i32,
  sizes: i32,
  kept: i32,
  gone: i32,
  between: f64,
  chunk: i32,
  results: i32,
): void {
  const a = intAt(sizes + kept) as f64;
  const b = intAt(sizes + gone) as f64;
  const share = code === 1 ? a / (a + b) : 0.5;
  let least: f64 = Infinity;
  let nearest = 0;
  for (let p = task * chunk, end = min(count, p + chunk); p < end; p++) {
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
    }
    if (value < least) {
      least = value;
      nearest = other;
    }
  }
  store<f64>(bytes(results + 8 * task), least);
  store<f64>(bytes(results + 8 * task), nearest as f64, 8);
}
