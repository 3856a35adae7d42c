// Exact scaling by powers of two, which keeps squares and products within float64's range.

/** The largest magnitude among `count` entries `step` apart; NaN if any is NaN. */
export function maxAbs(x: Float64Array | Float32Array, at = 0, count = x.length, step = 1): number {
  let largest = 0;
  for (let i = 0, p = at; i < count; i++, p += step) {
    const size = Math.abs(x[p]);
    if (!(size <= largest)) {
      if (Number.isNaN(size)) return size;
      largest = size;
    }
  }
  return largest;
}

const bits = new DataView(new ArrayBuffer(8));

/**
 * The power of two that brings `size` into [1, 2), or as near as a normal float64 with a normal reciprocal
 * can. It is 1 for 0, NaN and Infinity.
 */
export function unitScale(size: number): number {
  if (!(size > 0 && size < Infinity)) return 1;
  bits.setFloat64(0, size);
  const biasedExponent = bits.getUint16(0) >> 4;
  bits.setUint32(0, Math.min(2045, Math.max(1, 2046 - biasedExponent)) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** {@link unitScale} for data so large or small that fourth powers could leave the range; otherwise 1. */
export function safeScale(size: number): number {
  return size > 1e-30 && size < 1e30 ? 1 : unitScale(size);
}

/** The Euclidean length of `count` entries `step` apart, with no overflow or underflow on the way. */
export function euclideanNorm(x: Float64Array, at = 0, count = x.length, step = 1): number {
  let sum = 0;
  for (let i = 0, p = at; i < count; i++, p += step) sum += x[p] * x[p];
  // In this range no square overflowed, and any that underflowed are negligible.
  if (sum > 1e-280 && sum < Infinity) return Math.sqrt(sum);
  const scale = unitScale(maxAbs(x, at, count, step));
  sum = 0;
  for (let i = 0, p = at; i < count; i++, p += step) sum += (x[p] * scale) ** 2;
  return Math.sqrt(sum) / scale;
}

/** Scales `count` entries `step` apart to unit Euclidean length. A zero vector stays zero. */
export function normalize(x: Float64Array, at: number, count: number, step = 1): void {
  const scale = safeScale(maxAbs(x, at, count, step));
  if (scale !== 1) for (let i = 0, p = at; i < count; i++, p += step) x[p] *= scale;
  const length = euclideanNorm(x, at, count, step);
  if (length !== 0) for (let i = 0, p = at; i < count; i++, p += step) x[p] /= length;
}

/** Whether two numbers differ by no more than a few roundings can explain, as 0.3 and 0.1 + 0.2 do. */
export function withinRounding(x: number, y: number): boolean {
  return Math.abs(x - y) <= 8 * Number.EPSILON * Math.abs(y);
}
