// One epoch of the layout, in float32. `src/move-rows.ts` is the plain twin and explains the update and the arguments.

import { bytesOf, intAt, maddOf } from '@mx/kernel-kit';
import {
  BLOCK_SAMPLES,
  FULL_RATE,
  MAX_PUSH,
  MIN_SQUARED,
  NEGATIVE_SAMPLES,
  POOL_BLOCKS,
  SOFTENING,
  TASK_ROWS,
} from './constants';

/** The bytes that one coordinate of a block of samples takes. */
const LINE_BYTES: usize = 4 * BLOCK_SAMPLES;

function scramble(word: u32): u32 {
  let x = (word ^ (word >>> 16)) * 0x85ebca6b;
  x = (x ^ (x >>> 13)) * 0xc2b2ae35;
  return x ^ (x >>> 16);
}

function fma(a: v128, b: v128, c: v128): v128 {
  return inline.always(maddOf<f32>(a, b, c));
}

function total(v: v128): f32 {
  const pairs = f32x4.add(v, f32x4.shuffle(v, v, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.add(pairs, f32x4.shuffle(pairs, pairs, 1, 0, 3, 2)), 0);
}

/** The number in [1, 2) that has the same fraction bits. */
function mantissa(x: v128): v128 {
  return v128.or(v128.and(x, i32x4.splat(0x007fffff)), f32x4.splat(1));
}

/**
 * a·xᵇ in each lane, to within 1%, as 2 to the power b·log₂x + log₂a. The exponent bits give the integer part of the
 * logarithm and take that of the power, and a parabola approximates each fractional part.
 */
function scaledPower(x: v128, b: v128, offset: v128): v128 {
  const m = inline.always(mantissa(x));
  const exponent = f32x4.convert_i32x4_s(i32x4.shr_u(x, 23));
  const logarithm = inline.always(
    fma(inline.always(fma(m, f32x4.splat(-0.3466), f32x4.splat(2.0398))), m, exponent),
  );
  // The offset puts the sum in [512, 1024), where its bits are a fixed-point number that a shift turns into a float.
  const rough = i32x4.shl(inline.always(fma(logarithm, b, offset)), 9);
  const f = inline.always(mantissa(rough));
  const slope = inline.always(fma(f, f32x4.splat(0.34), f32x4.splat(-0.02)));
  return f32x4.mul(v128.and(rough, i32x4.splat(0x7f800000)), inline.always(fma(slope, f, f32x4.splat(0.68))));
}

/** Draws a task's negative samples. Each block holds a line of row numbers and then a line for each coordinate. */
function drawPool(pool: usize, key: u32, dims: i32, rowBytes: usize, anchors: usize, anchorRows: i32): void {
  for (let s = 0; s < POOL_BLOCKS * BLOCK_SAMPLES; s++) {
    const row = ((inline.always(scramble(key + s)) as u64) * (anchorRows as u64)) >>> 32;
    const source = anchors + (row as usize) * rowBytes;
    const place =
      pool + ((s as usize) / BLOCK_SAMPLES) * (dims + 1) * LINE_BYTES + 4 * ((s as usize) % BLOCK_SAMPLES);
    store<i32>(place, row as i32);
    for (let d = 0; d < dims; d++) store<f32>(place + (d + 1) * LINE_BYTES, load<f32>(source + 4 * d));
  }
}

/** Lists the addresses of the neighbours that this epoch uses, pads the list to a multiple of 4, and counts them. */
function listNeighbors(
  edge: usize,
  end: usize,
  epoch: i32,
  anchors: usize,
  rowBytes: usize,
  list: usize,
): i32 {
  let count = 0;
  for (; edge < end; edge += 8) {
    const rate = load<i32>(edge, 4);
    store<u32>(list + 4 * count, (anchors + load<i32>(edge) * rowBytes) as u32);
    count += ((epoch * rate) & (FULL_RATE - 1)) < rate ? 1 : 0;
  }
  v128.store(list + 4 * count, i32x4.splat(anchors as i32));
  return count;
}

/** Writes to `moved` the position `own` after its step towards the listed neighbours, four of them at a time. */
function attract(
  own: usize,
  moved: usize,
  rowBytes: usize,
  list: usize,
  count: i32,
  gain: f32,
  b: v128,
  offset: v128,
): void {
  let sum = f32x4.splat(0);
  for (let p: usize = 0; p < rowBytes; p += 16) v128.store(moved + p, sum);
  for (let left = count; left > 0; left -= 4, list += 16) {
    const n0 = load<u32>(list) as usize;
    const n1 = load<u32>(list, 4) as usize;
    const n2 = load<u32>(list, 8) as usize;
    const n3 = load<u32>(list, 12) as usize;
    let s0 = f32x4.splat((MIN_SQUARED / 4) as f32);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let p: usize = 0;
    do {
      const y = v128.load(own + p);
      const d0 = f32x4.sub(v128.load(n0 + p), y);
      const d1 = f32x4.sub(v128.load(n1 + p), y);
      const d2 = f32x4.sub(v128.load(n2 + p), y);
      const d3 = f32x4.sub(v128.load(n3 + p), y);
      s0 = inline.always(fma(d0, d0, s0));
      s1 = inline.always(fma(d1, d1, s1));
      s2 = inline.always(fma(d2, d2, s2));
      s3 = inline.always(fma(d3, d3, s3));
      p += 16;
    } while (p < rowBytes);
    const low = f32x4.add(f32x4.shuffle(s0, s1, 0, 1, 4, 5), f32x4.shuffle(s0, s1, 2, 3, 6, 7));
    const high = f32x4.add(f32x4.shuffle(s2, s3, 0, 1, 4, 5), f32x4.shuffle(s2, s3, 2, 3, 6, 7));
    const squared = f32x4.add(f32x4.shuffle(low, high, 0, 2, 4, 6), f32x4.shuffle(low, high, 1, 3, 5, 7));
    const power = inline.always(scaledPower(squared, b, offset));
    const listed = i32x4.gt_s(i32x4.splat(left), i32x4(0, 1, 2, 3));
    const pull = v128.and(listed, f32x4.div(power, inline.always(fma(power, squared, squared))));
    sum = f32x4.add(sum, pull);
    const c0 = f32x4.shuffle(pull, pull, 0, 0, 0, 0);
    const c1 = f32x4.shuffle(pull, pull, 1, 1, 1, 1);
    const c2 = f32x4.shuffle(pull, pull, 2, 2, 2, 2);
    const c3 = f32x4.shuffle(pull, pull, 3, 3, 3, 3);
    p = 0;
    do {
      const y = v128.load(own + p);
      let force = inline.always(fma(c0, f32x4.sub(v128.load(n0 + p), y), v128.load(moved + p)));
      force = inline.always(fma(c1, f32x4.sub(v128.load(n1 + p), y), force));
      force = inline.always(fma(c2, f32x4.sub(v128.load(n2 + p), y), force));
      v128.store(moved + p, inline.always(fma(c3, f32x4.sub(v128.load(n3 + p), y), force)));
      p += 16;
    } while (p < rowBytes);
  }
  const factor = f32x4.splat(gain / max<f32>(1, gain * inline.always(total(sum))));
  for (let p: usize = 0; p < rowBytes; p += 16)
    v128.store(moved + p, inline.always(fma(factor, v128.load(moved + p), v128.load(own + p))));
}

/** The factor by which four samples at these squared distances repel, or 0 for a sample that is the row itself. */
function repulsion(squared: v128, isSelf: v128, b: v128, offset: v128): v128 {
  const softened = f32x4.add(squared, f32x4.splat(SOFTENING as f32));
  const divisor = inline.always(fma(inline.always(scaledPower(squared, b, offset)), softened, softened));
  return v128.andnot(f32x4.div(f32x4.add(b, b), divisor), isSelf);
}

function clipped(factor: v128, difference: v128): v128 {
  return f32x4.pmax(
    f32x4.pmin(f32x4.mul(factor, difference), f32x4.splat(MAX_PUSH as f32)),
    f32x4.splat(-MAX_PUSH as f32),
  );
}

/** Moves the position at `moved` away from the samples in `blocks` blocks of the pool. `sums` is zero before and after. */
function repel(
  moved: usize,
  self: v128,
  dims: i32,
  pool: usize,
  first: i32,
  blocks: i32,
  gain: f32,
  b: v128,
  offset: v128,
  sums: usize,
): void {
  const end = moved + 4 * dims;
  for (let t = first; t < first + blocks; t++) {
    const block = pool + (t & (POOL_BLOCKS - 1)) * (dims + 1) * LINE_BYTES;
    let low = f32x4.splat(MIN_SQUARED as f32);
    let high = low;
    let line = block;
    let p = moved;
    do {
      line += LINE_BYTES;
      const y = v128.load32_splat(p);
      const d0 = f32x4.sub(y, v128.load(line));
      const d1 = f32x4.sub(y, v128.load(line, 16));
      low = inline.always(fma(d0, d0, low));
      high = inline.always(fma(d1, d1, high));
      p += 4;
    } while (p < end);
    low = inline.always(repulsion(low, i32x4.eq(v128.load(block), self), b, offset));
    high = inline.always(repulsion(high, i32x4.eq(v128.load(block, 16), self), b, offset));
    let sum = sums;
    line = block;
    p = moved;
    do {
      line += LINE_BYTES;
      const y = v128.load32_splat(p);
      const p0 = inline.always(clipped(low, f32x4.sub(y, v128.load(line))));
      const p1 = inline.always(clipped(high, f32x4.sub(y, v128.load(line, 16))));
      v128.store(sum, f32x4.add(v128.load(sum), f32x4.add(p0, p1)));
      sum += 16;
      p += 4;
    } while (p < end);
  }
  for (let p = moved; p < end; p += 4, sums += 16) {
    store<f32>(p, load<f32>(p) + gain * inline.always(total(v128.load(sums))));
    v128.store(sums, f32x4.splat(0));
  }
}

export function moveRows(
  task: i32,
  thread: i32,
  rows: i32,
  dims: i32,
  stride: i32,
  pointers: i32,
  edges: i32,
  from: i32,
  to: i32,
  anchors: i32,
  anchorRows: i32,
  epoch: i32,
  key: i32,
  step: f64,
  logA: f64,
  b: f64,
  scratch: i32,
  scratchSize: i32,
): void {
  const isFit = anchors === from;
  const rowBytes = bytesOf<f32>(stride);
  const pool = bytesOf<f32>(scratch + thread * scratchSize);
  const sums = pool + POOL_BLOCKS * (dims + 1) * LINE_BYTES;
  const list = sums + 16 * dims;
  const exponent = f32x4.splat(b as f32);
  const offset = f32x4.splat((512 + 127 + logA - b * (127 + 1.6932)) as f32);
  const firstAnchor = bytesOf<f32>(anchors);
  drawPool(pool, scramble(key + (isFit ? task : 0)), dims, rowBytes, firstAnchor, anchorRows);
  for (let d = 0; d < dims; d++) v128.store(sums + 16 * d, f32x4.splat(0));
  const end = min(rows, (task + 1) * TASK_ROWS);
  for (let i = task * TASK_ROWS; i < end; i++) {
    const firstEdge = bytesOf<i32>(edges + 2 * intAt(pointers + i));
    const lastEdge = bytesOf<i32>(edges + 2 * intAt(pointers + i + 1));
    const count = inline.always(listNeighbors(firstEdge, lastEdge, epoch, firstAnchor, rowBytes, list));
    const own = bytesOf<f32>(from) + i * rowBytes;
    const moved = bytesOf<f32>(to) + i * rowBytes;
    inline.always(attract(own, moved, rowBytes, list, count, (4 * b * step) as f32, exponent, offset));
    if (count === 0) continue;
    const samples = NEGATIVE_SAMPLES * count;
    const blocks = (samples + BLOCK_SAMPLES / 2) / BLOCK_SAMPLES;
    const gain = ((step as f32) * (samples as f32)) / ((blocks * BLOCK_SAMPLES) as f32);
    const first = isFit ? inline.always(scramble(key ^ i)) & (POOL_BLOCKS - 1) : 0;
    const self = i32x4.splat(isFit ? i : -1);
    inline.always(repel(moved, self, dims, pool, first, blocks, gain, exponent, offset, sums));
  }
}
