// Copies blocks of a product's factors into panels that interleave a few lines, in the order that the tile reads them.

import { bytes, bytesOf, loadPair } from '@mx/kernel-kit';

/**
 * Where lines are adjacent, this many entries of each are copied at a time. The source is then read as a few streams,
 * and each panel is written in whole cache lines, which matters because the panels tend to share a set of the cache.
 */
const RUN = 8;

/**
 * Copies `count` lines of `depth` entries into panels that interleave four lines, padded with zeros.
 * `across` is the distance in bytes between lines and `along` that between a line's entries.
 */
export function pack(from: usize, across: usize, along: usize, count: i32, depth: i32, to: usize): void {
  const panelBytes = bytes(4 * depth);
  const whole = count & ~3;
  if (across === 8) {
    for (let p = 0; p < depth; p += RUN) {
      for (let line = 0; line < whole; line += 4) {
        let source = from + (p as usize) * along + bytes(line);
        let target = to + bytes(line * depth + 4 * p);
        for (
          const end = target + bytes(4 * min(RUN, depth - p));
          target < end;
          target += 32, source += along
        ) {
          v128.store(target, v128.load(source));
          v128.store(target, v128.load(source, 16), 16);
        }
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
export function packSixes(from: usize, across: usize, along: usize, count: i32, depth: i32, to: usize): void {
  const panelBytes = bytes(6 * depth);
  if (across === 8) {
    for (let p = 0; p < depth; p += RUN) {
      for (let line = 0; line < count; line += 6) {
        let source = from + (p as usize) * along + bytes(line);
        let target = to + bytes(line * depth + 6 * p);
        for (
          const end = target + bytes(6 * min(RUN, depth - p));
          target < end;
          target += 48, source += along
        ) {
          v128.store(target, v128.load(source));
          v128.store(target, v128.load(source, 16), 16);
          v128.store(target, v128.load(source, 32), 32);
        }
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

/** Interleaves two contiguous float32 lines into a panel whose entries are `step` bytes apart. */
function packTwoSingles(from: usize, across: usize, depth: i32, to: usize, step: usize): void {
  for (; depth >= 4; depth -= 4, from += 16, to += 4 * step) {
    const first = v128.load(from);
    const second = v128.load(from + across);
    const low = f32x4.shuffle(first, second, 0, 4, 1, 5);
    const high = f32x4.shuffle(first, second, 2, 6, 3, 7);
    v128.store64_lane(to, low, 0);
    v128.store64_lane(to + step, low, 1);
    v128.store64_lane(to + 2 * step, high, 0);
    v128.store64_lane(to + 3 * step, high, 1);
  }
  for (; depth > 0; depth--, from += 4, to += step) {
    store<f32>(to, load<f32>(from));
    store<f32>(to, load<f32>(from + across), 4);
  }
}

/** As `pack`, from values of type Source into float32 panels of `height` lines, which is 4, 6 or 8. */
export function packSingles<Source>(
  from: usize,
  across: usize,
  along: usize,
  count: i32,
  depth: i32,
  height: i32,
  to: usize,
): void {
  const step = bytesOf<f32>(height);
  const panelBytes = bytesOf<f32>(height * depth);
  // Whole panels of a float32 source are copied by vectors, and all else is converted one value at a time.
  const whole = sizeof<Source>() === 4 ? count - (count % height) : 0;
  if (across === 4) {
    for (let p = 0; p < depth; p += RUN) {
      for (let line = 0; line < whole; line += height) {
        let source = from + (p as usize) * along + bytesOf<f32>(line);
        let target = to + bytesOf<f32>(line * depth + height * p);
        for (
          const end = target + step * (min(RUN, depth - p) as usize);
          target < end;
          target += step, source += along
        ) {
          v128.store(target, v128.load(source));
          v128.store(target + step - 16, v128.load(source + step - 16));
        }
      }
    }
  } else {
    for (let line = 0; line < whole; line += 2) {
      const target = to + ((line / height) as usize) * panelBytes + bytesOf<f32>(line % height);
      packTwoSingles(from + (line as usize) * across, across, depth, target, step);
    }
  }
  for (let line = whole; line < count; line += height) {
    const present = min(height, count - line);
    let target = to + bytesOf<f32>(line * depth);
    for (let p = 0; p < depth; p++) {
      let source = from + (line as usize) * across + (p as usize) * along;
      for (let r = 0; r < height; r++, source += across, target += 4)
        store<f32>(target, r < present ? (load<Source>(source) as f32) : 0);
    }
  }
}
