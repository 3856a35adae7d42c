// Helpers shared by every package's AssemblyScript kernels.
//
// Kernels take workspace offsets counted in elements and turn them into unsigned byte addresses here, so
// that the upper half of the 32-bit address space works.

/** Byte address (or byte length) of a float64 offset. */
export function bytes(offset: i32): usize {
  return (offset as usize) << 3;
}

/** The int32 at an int32 offset. */
export function intAt(offset: i32): i32 {
  return load<i32>((offset as usize) << 2);
}

export function putInt(offset: i32, value: i32): void {
  store<i32>((offset as usize) << 2, value);
}

/** a·b + c in both lanes: one rounding in the FMA build, two otherwise. */
export function madd(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_madd(a, b, c);
  return f64x2.add(c, f64x2.mul(a, b));
}

/** The float64 at a byte address, in both lanes. */
export function splatAt(address: usize): v128 {
  return v128.load64_splat(address);
}

/** The float64 at a byte address and the one `gap` bytes further. */
export function loadPair(first: usize, gap: usize): v128 {
  return v128.load64_lane(first + gap, v128.load64_zero(first), 1);
}

export function sumLanes(v: v128): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1);
}

// The helpers below serve kernels that are written once for both precisions, with T as `f32` or `f64`.

/** Byte address (or byte length) of an offset that counts elements of type T. */
export function bytesOf<T>(offset: i32): usize {
  return (offset as usize) * sizeof<T>();
}

/** a·b + c in every lane of type T. */
export function maddOf<T>(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return v128.relaxed_madd<T>(a, b, c);
  return v128.add<T>(c, v128.mul<T>(a, b));
}

/** The first two of four float32 lanes, as float64. */
export function widenLow(v: v128): v128 {
  return f64x2.promote_low_f32x4(v);
}

/** The last two of four float32 lanes, as float64. */
export function widenHigh(v: v128): v128 {
  return f64x2.promote_low_f32x4(f64x2.shuffle(v, v, 1, 1));
}
