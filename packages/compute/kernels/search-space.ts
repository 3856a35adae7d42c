// The rows and lists on which the approximate search of dense rows works. `src/neighbors/search-space-twins.ts`
// defines them. Each thread has its own instance of this module, and so its own copy of the variables below.

import { bytes, bytesOf, intAt, maddOf, putInt, sumLanes, widenHigh, widenLow } from '@mx/kernel-kit';
import { HAMMING, MANHATTAN, SQUARED } from './constants';
import {
  ROUNDED,
  SPACE_COLS,
  SPACE_DATA,
  SPACE_GROUP,
  SPACE_KIND,
  SPACE_LIMITS,
  SPACE_LISTS,
  SPACE_LOCKS,
  SPACE_NORMS,
  SPACE_SCRATCH,
  SPACE_SINGLE,
  SPACE_WIDTH,
} from './search-constants';

let spaceKind: i32 = 0;
let spaceSingle: i32 = 0;
let spaceCols: i32 = 0;
let data: usize = 0;
let stride: usize = 0;
let norms: i32 = 0;
let lists: i32 = 0;
let limits: i32 = 0;
let locks: i32 = 0;
let groupSize: i32 = 0;
/** The number of entries in a list. */
export let listWidth: i32 = 0;
/** Offset of the eight keys that `measureTile` writes. */
export let tileKeys: i32 = 0;
/** Offset of the rows with which `join` pairs others. Their norms and limits follow. */
export let group: i32 = 0;

export function openSpace(space: i32, thread: i32): void {
  spaceKind = intAt(space + SPACE_KIND);
  spaceSingle = intAt(space + SPACE_SINGLE);
  spaceCols = intAt(space + SPACE_COLS);
  data = bytes(intAt(space + SPACE_DATA));
  stride = (spaceCols as usize) * (spaceKind === ROUNDED ? 2 : spaceSingle ? 4 : 8);
  norms = intAt(space + SPACE_NORMS);
  listWidth = intAt(space + SPACE_WIDTH);
  lists = intAt(space + SPACE_LISTS);
  limits = intAt(space + SPACE_LIMITS);
  locks = intAt(space + SPACE_LOCKS);
  groupSize = intAt(space + SPACE_GROUP);
  tileKeys = intAt(space + SPACE_SCRATCH) + thread * (3 * groupSize + 32);
  group = tileKeys + 8;
}

/** The byte address of a row's list. */
export function listOf(row: i32): usize {
  return bytes(lists + row * listWidth);
}

function addTerm<T extends number>(kind: i32, x: v128, y: v128, sum: v128): v128 {
  const difference = v128.sub<T>(x, y);
  if (kind === SQUARED) return maddOf<T>(difference, difference, sum);
  return v128.add<T>(
    sum,
    kind === MANHATTAN ? v128.abs<T>(difference) : v128.and(v128.splat<T>(1 as T), v128.ne<T>(x, y)),
  );
}

function sumOfTerms<T extends number>(kind: i32, x: usize, y: usize, cols: i32): f64 {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  const end = x + bytesOf<T>(cols);
  for (; end - x >= 64; x += 64, y += 64) {
    s0 = inline.always(addTerm<T>(kind, v128.load(x), v128.load(y), s0));
    s1 = inline.always(addTerm<T>(kind, v128.load(x, 16), v128.load(y, 16), s1));
    s2 = inline.always(addTerm<T>(kind, v128.load(x, 32), v128.load(y, 32), s2));
    s3 = inline.always(addTerm<T>(kind, v128.load(x, 48), v128.load(y, 48), s3));
  }
  for (; end - x >= 16; x += 16, y += 16)
    s0 = inline.always(addTerm<T>(kind, v128.load(x), v128.load(y), s0));
  const lanes = v128.add<T>(v128.add<T>(s0, s1), v128.add<T>(s2, s3));
  let sum = sumLanes(sizeof<T>() === 4 ? f64x2.add(widenLow(lanes), widenHigh(lanes)) : lanes);
  for (; x < end; x += sizeof<T>(), y += sizeof<T>()) {
    const difference = (load<T>(x) as f64) - (load<T>(y) as f64);
    sum +=
      kind === SQUARED
        ? difference * difference
        : kind === HAMMING
          ? difference !== 0
            ? 1
            : 0
          : abs(difference);
  }
  return sum;
}

/** The sum of the given kind over the differences of the float rows at two byte addresses. */
function pairSum(kind: i32, single: i32, x: usize, y: usize, cols: i32): f64 {
  if (kind !== SQUARED) return single ? sumOfTerms<f32>(kind, x, y, cols) : sumOfTerms<f64>(kind, x, y, cols);
  // With a constant kind, the loop has no branches.
  return single
    ? inline.always(sumOfTerms<f32>(SQUARED, x, y, cols))
    : inline.always(sumOfTerms<f64>(SQUARED, x, y, cols));
}

/** The sum of the lanes of each of four vectors. */
function laneSums(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = i32x4.add(v128.shuffle<i32>(a, b, 0, 4, 1, 5), v128.shuffle<i32>(a, b, 2, 6, 3, 7));
  const cd = i32x4.add(v128.shuffle<i32>(c, d, 0, 4, 1, 5), v128.shuffle<i32>(c, d, 2, 6, 3, 7));
  return i32x4.add(v128.shuffle<i64>(ab, cd, 0, 2), v128.shuffle<i64>(ab, cd, 1, 3));
}

function rowAddress(row: i32): usize {
  return data + (row as usize) * stride;
}

function measureFloatTile(a: i32, b: i32, others: i32): void {
  for (let lane = 0; lane < 8; lane++) {
    const sum = pairSum(
      spaceKind,
      spaceSingle,
      rowAddress(lane < 4 ? a : b),
      rowAddress(intAt(others + (lane & 3))),
      spaceCols,
    );
    putInt(tileKeys + lane, (reinterpret<i64>(sum) >> 32) as i32);
  }
}

/** Writes the keys of row a, and then of row b, with the four rows listed at `others`, whose norms are given. */
export function measureTile(a: i32, b: i32, others: i32, otherNorms: v128): void {
  if (spaceKind !== ROUNDED) {
    measureFloatTile(a, b, others);
    return;
  }
  const x = rowAddress(a);
  const y = rowAddress(b);
  const p0 = rowAddress(intAt(others));
  const p1 = rowAddress(intAt(others + 1));
  const p2 = rowAddress(intAt(others + 2));
  const p3 = rowAddress(intAt(others + 3));
  let x0 = i32x4.splat(0);
  let x1 = x0;
  let x2 = x0;
  let x3 = x0;
  let y0 = x0;
  let y1 = x0;
  let y2 = x0;
  let y3 = x0;
  for (let at: usize = 0, end = stride; at < end; at += 16) {
    const u = v128.load(x + at);
    const v = v128.load(y + at);
    let w = v128.load(p0 + at);
    x0 = i32x4.add(x0, i32x4.dot_i16x8_s(u, w));
    y0 = i32x4.add(y0, i32x4.dot_i16x8_s(v, w));
    w = v128.load(p1 + at);
    x1 = i32x4.add(x1, i32x4.dot_i16x8_s(u, w));
    y1 = i32x4.add(y1, i32x4.dot_i16x8_s(v, w));
    w = v128.load(p2 + at);
    x2 = i32x4.add(x2, i32x4.dot_i16x8_s(u, w));
    y2 = i32x4.add(y2, i32x4.dot_i16x8_s(v, w));
    w = v128.load(p3 + at);
    x3 = i32x4.add(x3, i32x4.dot_i16x8_s(u, w));
    y3 = i32x4.add(y3, i32x4.dot_i16x8_s(v, w));
  }
  const first = i32x4.sub(otherNorms, i32x4.shl(inline.always(laneSums(x0, x1, x2, x3)), 1));
  const second = i32x4.sub(otherNorms, i32x4.shl(inline.always(laneSums(y0, y1, y2, y3)), 1));
  v128.store(bytesOf<i32>(tileKeys), i32x4.add(first, v128.load32_splat(bytesOf<i32>(norms + a))));
  v128.store(bytesOf<i32>(tileKeys), i32x4.add(second, v128.load32_splat(bytesOf<i32>(norms + b))), 16);
}

/** The norms of the four rows listed at `rows`. */
export function normsOf(rows: i32): v128 {
  return i32x4(
    intAt(norms + intAt(rows)),
    intAt(norms + intAt(rows + 1)),
    intAt(norms + intAt(rows + 2)),
    intAt(norms + intAt(rows + 3)),
  );
}

/**
 * Other threads may be inserting into the same list. The value at each place of a list only ever falls, so a search
 * without the lock can find the place too early but never too late, and an entry that it finds needs no insertion.
 */
function offer(row: i32, other: i32, key: i32): void {
  const entry = ((key as i64) << 32) | ((other << 1) as i64);
  const last = listOf(row) + bytes(listWidth - 1);
  let at = listOf(row);
  for (let count = listWidth; count > 1; ) {
    const half = count >> 1;
    at += bytes(half & -i32(load<i64>(at + bytes(half - 1)) < entry));
    count -= half;
  }
  if ((load<i64>(at) & ~1) === entry) return;
  const lock = bytesOf<i32>(locks + row);
  while (atomic.cmpxchg<i32>(lock, 0, 1) !== 0) {}
  while (at < last && load<i64>(at) < entry) at += 8;
  if ((load<i64>(at) & ~1) > entry) {
    for (let p = last; p > at; p -= 8) store<i64>(p, load<i64>(p - 8));
    store<i64>(at, entry | 1);
    putInt(limits + row, load<i32>(last, 4));
  }
  atomic.store<i32>(lock, 0);
}

/** Offers the rth listed row and each of the first `reach + step·r` rows at `group` to one another. */
export function join(rows: i32, count: i32, reach: i32, step: i32): void {
  const size = reach + step * count;
  if (count === 0 || size === 0) return;
  const groupNorms = group + groupSize;
  const groupLimits = groupNorms + groupSize;
  for (let p = 0; p < ((size + 3) & ~3); p++) {
    if (p >= size) putInt(group + p, intAt(group));
    putInt(groupNorms + p, intAt(norms + intAt(group + p)));
    putInt(groupLimits + p, intAt(limits + intAt(group + p)));
  }
  for (let r = -(count & 1); r < count; r += 2) {
    // With an odd count, the first round has only its second row.
    const a = intAt(rows + max(r, 0));
    const b = intAt(rows + r + 1);
    const aEnd = r < 0 ? 0 : reach + step * r;
    const bEnd = reach + step * (r + 1);
    for (let p = 0; p < bEnd; p += 4) {
      inline.always(measureTile(a, b, group + p, v128.load(bytesOf<i32>(groupNorms + p))));
      const aKeys = v128.load(bytesOf<i32>(tileKeys));
      const bKeys = v128.load(bytesOf<i32>(tileKeys), 16);
      const theirs = v128.load(bytesOf<i32>(groupLimits + p));
      // Bits 0 to 7 mark the pairs that are too far for a or b, and bits 8 to 15 those too far for the group's row.
      const tooFar = i8x16.bitmask(
        i8x16.narrow_i16x8_s(
          i16x8.narrow_i32x4_s(
            i32x4.gt_s(aKeys, v128.load32_splat(bytesOf<i32>(limits + a))),
            i32x4.gt_s(bKeys, v128.load32_splat(bytesOf<i32>(limits + b))),
          ),
          i16x8.narrow_i32x4_s(i32x4.gt_s(aKeys, theirs), i32x4.gt_s(bKeys, theirs)),
        ),
      );
      const wanted = ((1 << max(0, min(4, aEnd - p))) - 1) | (((1 << min(4, bEnd - p)) - 1) << 4);
      for (let near = ~tooFar & (wanted * 0x101); near !== 0; near &= near - 1) {
        const bit = ctz(near);
        const own = select<i32>(b, a, bit & 4);
        const other = intAt(group + p + (bit & 3));
        const row = select<i32>(other, own, bit & 8);
        inline.always(offer(row, own ^ other ^ row, intAt(tileKeys + (bit & 7))));
        putInt(groupLimits + p + (bit & 3), intAt(limits + other));
      }
    }
  }
}

function heldRow(single: i32, held: i32, row: i32, cols: i32): usize {
  return ((held + row * cols) as usize) << (single ? 2 : 3);
}

export function farthestRow(single: i32, held: i32, cols: i32, members: i32, count: i32, middle: i32): f64 {
  let farthest: f64 = 0;
  for (let r = 0; r < count; r++)
    farthest = max(
      farthest,
      pairSum(
        SQUARED,
        single,
        heldRow(single, held, intAt(members + r), cols),
        heldRow(single, middle, 0, cols),
        cols,
      ),
    );
  return sqrt(farthest);
}

function roundRow<T>(row: usize, middle: usize, cols: i32, gain: f64, to: usize): void {
  let c = 0;
  if (sizeof<T>() === 4) {
    // Adding 1.5·2²³ leaves the nearest integer in the low bits of a float32.
    const shift = f32x4.splat(12582912);
    const gains = f32x4.splat(gain as f32);
    for (; c + 4 <= cols; c += 4) {
      const moved = f32x4.sub(v128.load(row + bytesOf<T>(c)), v128.load(middle + bytesOf<T>(c)));
      const whole = i32x4.sub(f32x4.add(f32x4.mul(moved, gains), shift), shift);
      v128.store64_lane(to + bytesOf<i16>(c), i16x8.narrow_i32x4_s(whole, whole), 0);
    }
  }
  for (; c < cols; c++) {
    const moved = (load<T>(row + bytesOf<T>(c)) as f64) - (load<T>(middle + bytesOf<T>(c)) as f64);
    store<i16>(to + bytesOf<i16>(c), reinterpret<i64>(moved * gain + 6755399441055744.0) as i16);
  }
  for (; c < spaceCols; c++) store<i16>(to + bytesOf<i16>(c), 0);
}

export function roundRows(
  task: i32,
  thread: i32,
  space: i32,
  held: i32,
  cols: i32,
  members: i32,
  count: i32,
  middle: i32,
  gain: f64,
  chunk: i32,
): void {
  openSpace(space, thread);
  const centre = heldRow(spaceSingle, middle, 0, cols);
  for (let r = task * chunk; r < min(count, (task + 1) * chunk); r++) {
    const row = heldRow(spaceSingle, held, intAt(members + r), cols);
    const to = rowAddress(r);
    if (spaceSingle) roundRow<f32>(row, centre, cols, gain, to);
    else roundRow<f64>(row, centre, cols, gain, to);
    let sum = i32x4.splat(0);
    for (let at = to; at < to + stride; at += 16)
      sum = i32x4.add(sum, i32x4.dot_i16x8_s(v128.load(at), v128.load(at)));
    putInt(norms + r, i32x4.extract_lane(laneSums(sum, sum, sum, sum), 0));
  }
}

export function measureLists(
  task: i32,
  thread: i32,
  space: i32,
  kind: i32,
  held: i32,
  cols: i32,
  members: i32,
  first: i32,
  count: i32,
  size: i32,
  out: i32,
  chunk: i32,
): void {
  openSpace(space, thread);
  for (let r = task * chunk; r < min(count, (task + 1) * chunk); r++) {
    const row = heldRow(spaceSingle, held, intAt(members + first + r), cols);
    for (let t = 0; t < size; t++) {
      const other = load<i32>(listOf(first + r) + bytes(t)) >> 1;
      const sum =
        other < 0
          ? Infinity
          : pairSum(kind, spaceSingle, row, heldRow(spaceSingle, held, intAt(members + other), cols), cols);
      store<f64>(bytes(out + r * size + t), sum);
    }
  }
}
