// Operations on contiguous vectors.

import { bytes, madd, sumLanes } from '../../../tools/build/assembly/simd';

export function dot(n: i32, x: i32, y: i32): f64 {
  let p = bytes(x);
  let q = bytes(y);
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (; n >= 8; n -= 8, p += 64, q += 64) {
    s0 = madd(v128.load(p), v128.load(q), s0);
    s1 = madd(v128.load(p, 16), v128.load(q, 16), s1);
    s2 = madd(v128.load(p, 32), v128.load(q, 32), s2);
    s3 = madd(v128.load(p, 48), v128.load(q, 48), s3);
  }
  for (; n >= 2; n -= 2, p += 16, q += 16) s0 = madd(v128.load(p), v128.load(q), s0);
  const sum = sumLanes(f64x2.add(f64x2.add(s0, s1), f64x2.add(s2, s3)));
  return n > 0 ? sum + load<f64>(p) * load<f64>(q) : sum;
}

export function axpy(n: i32, alpha: f64, x: i32, y: i32): void {
  const alphas = f64x2.splat(alpha);
  let p = bytes(x);
  let q = bytes(y);
  for (; n >= 4; n -= 4, p += 32, q += 32) {
    v128.store(q, madd(alphas, v128.load(p), v128.load(q)));
    v128.store(q, madd(alphas, v128.load(p, 16), v128.load(q, 16)), 16);
  }
  for (; n > 0; n--, p += 8, q += 8) store<f64>(q, load<f64>(q) + alpha * load<f64>(p));
}

export function scale(n: i32, alpha: f64, x: i32): void {
  const alphas = f64x2.splat(alpha);
  let p = bytes(x);
  for (; n >= 2; n -= 2, p += 16) v128.store(p, f64x2.mul(alphas, v128.load(p)));
  if (n > 0) store<f64>(p, alpha * load<f64>(p));
}
