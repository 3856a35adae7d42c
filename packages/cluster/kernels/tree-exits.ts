// The search of a k-d tree for the shortest edges out of components. `src/spanning/tree-exits-twins.ts` defines it.

import { bytes, bytesOf, intAt, maddOf, putInt, sumLanes, widenHigh, widenLow } from '@mx/kernel-kit';
import { ROOT_OF_SQUARES, STACK_DEPTH, SUM_OF_GAPS } from './constants';

/** Partial sums are compared with the cutoff after every so many columns. */
const STRIDE = 8;

function precedes(value: f64, distance: f64, otherValue: f64, otherDistance: f64): bool {
  return value < otherValue || (value === otherValue && distance < otherDistance);
}

function toDistance(kind: i32, factor: f64, sum: f64): f64 {
  return factor * (kind === ROOT_OF_SQUARES ? Math.sqrt(sum) : sum);
}

/** A sum a little above any that gives this distance. */
function toCutoff(kind: i32, factor: f64, distance: f64): f64 {
  const scaled = (1.000001 * distance) / factor;
  return kind === ROOT_OF_SQUARES ? scaled * scaled : scaled;
}

function addGap<T extends number>(kind: i32, sum: v128, gap: v128): v128 {
  return kind === SUM_OF_GAPS ? v128.add<T>(sum, v128.abs<T>(gap)) : maddOf<T>(gap, gap, sum);
}

/** The sum for the nearest point of a box, whose two corners take `size` bytes each. */
function sumToBox<T extends number>(kind: i32, query: usize, box: usize, size: usize): f64 {
  let sum = f64x2.splat(0);
  for (let c: usize = 0; c < size; c += 16) {
    const x = v128.load(query + c);
    const nearest = v128.pmin<T>(v128.pmax<T>(x, v128.load(box + c)), v128.load(box + size + c));
    sum = addGap<T>(kind, sum, v128.sub<T>(x, nearest));
  }
  return sumLanes(sizeof<T>() === 4 ? f64x2.add(widenLow(sum), widenHigh(sum)) : sum);
}

/** Stores the sums for the eight points of a panel, unless all are beyond the cutoff. */
function sumPanel<T extends number>(
  kind: i32,
  query: usize,
  panel: usize,
  cols: i32,
  cutoff: v128,
  out: usize,
): bool {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (let c = 0, at = panel; c < cols; ) {
    for (const end = min(cols, c + STRIDE); c < end; c++, at += 8 * sizeof<T>()) {
      const x = v128.load_splat<T>(query + bytesOf<T>(c));
      s0 = addGap<T>(kind, s0, v128.sub<T>(x, v128.load(at)));
      s1 = addGap<T>(kind, s1, v128.sub<T>(x, v128.load(at, 16)));
      if (sizeof<T>() === 8) {
        s2 = addGap<T>(kind, s2, v128.sub<T>(x, v128.load(at, 32)));
        s3 = addGap<T>(kind, s3, v128.sub<T>(x, v128.load(at, 48)));
      }
    }
    let least = v128.pmin<T>(s0, s1);
    if (sizeof<T>() === 8) least = v128.pmin<T>(least, v128.pmin<T>(s2, s3));
    if (!v128.any_true(v128.le<T>(least, cutoff))) return false;
  }
  v128.store(out, s0);
  v128.store(out, s1, 16);
  v128.store(out, s2, 32);
  v128.store(out, s3, 48);
  return true;
}

/** Whether all eight points from an int32 offset on belong to one component. */
function isInside(components: i32, own: i32): bool {
  const at = bytesOf<i32>(components);
  const name = i32x4.splat(own);
  return i32x4.all_true(v128.and(i32x4.eq(v128.load(at), name), i32x4.eq(v128.load(at, 16), name)));
}

function searchExits<T extends number>(
  from: i32,
  to: i32,
  kind: i32,
  factor: f64,
  cols: i32,
  width: i32,
  panels: i32,
  firstLeaf: i32,
  ranges: i32,
  boxes: i32,
  core: i32,
  nodeCores: i32,
  components: i32,
  nodeComponents: i32,
  places: i32,
  limits: i32,
  scratch: usize,
): void {
  const size = bytesOf<T>(width);
  const sums = scratch;
  const stack = sums + 64;
  const query = stack + 16 * STACK_DEPTH;
  let previous = -1;
  let value: f64 = 0;
  let distance: f64 = 0;
  for (let q = from; q < to; q++) {
    const place = intAt(places + q);
    const own = intAt(components + place);
    const ownCore = load<f64>(bytes(core + place));
    const limit = bytes(limits + 2 * q);
    if (own !== previous) {
      value = load<f64>(limit);
      distance = load<f64>(limit, 8);
    }
    previous = own;
    const point = bytesOf<T>(panels + (place & ~7) * cols + (place & 7));
    for (let c = 0; c < width; c++)
      store<T>(query + bytesOf<T>(c), c < cols ? load<T>(point + bytesOf<T>(8 * c)) : (0 as T));
    let best = -1;
    let cutoff = v128.splat<T>(toCutoff(kind, factor, value) as T);
    store<f64>(stack, 0);
    store<i32>(stack, 0, 8);
    for (let top = stack + 16; top > stack; ) {
      top -= 16;
      const gap = load<f64>(top);
      const node = load<i32>(top, 8);
      if (!precedes(max(max(ownCore, load<f64>(bytes(nodeCores + node))), gap), gap, value, distance))
        continue;
      if (node < firstLeaf) {
        const start = top;
        for (let child = 2 * node + 1; child <= 2 * node + 2; child++) {
          if (intAt(nodeComponents + child) === own) continue;
          store<f64>(
            top,
            toDistance(kind, factor, sumToBox<T>(kind, query, bytesOf<T>(boxes + 2 * child * width), size)),
          );
          store<i32>(top, child, 8);
          top += 16;
        }
        if (top === start + 32 && load<f64>(start) < load<f64>(start, 16)) {
          const nearer = v128.load(start);
          v128.store(start, v128.load(start, 16));
          v128.store(start, nearer, 16);
        }
        continue;
      }
      const end = intAt(ranges + 2 * node + 1);
      for (let first = intAt(ranges + 2 * node); first < end; first += 8) {
        if (isInside(components + first, own)) continue;
        if (!sumPanel<T>(kind, query, bytesOf<T>(panels + first * cols), cols, cutoff, sums)) continue;
        for (let j = first; j < min(end, first + 8); j++) {
          if (intAt(components + j) === own) continue;
          const d = toDistance(kind, factor, load<T>(sums + bytesOf<T>(j - first)) as f64);
          const reach = max(max(ownCore, load<f64>(bytes(core + j))), d);
          if (!precedes(reach, d, value, distance)) continue;
          best = j;
          value = reach;
          distance = d;
          cutoff = v128.splat<T>(toCutoff(kind, factor, value) as T);
        }
      }
    }
    putInt(places + q, best);
    store<f64>(limit, value);
    store<f64>(limit, distance, 8);
  }
}

export function treeExits(
  task: i32,
  thread: i32,
  single: i32,
  count: i32,
  chunk: i32,
  kind: i32,
  factor: f64,
  cols: i32,
  width: i32,
  panels: i32,
  firstLeaf: i32,
  ranges: i32,
  boxes: i32,
  core: i32,
  nodeCores: i32,
  components: i32,
  nodeComponents: i32,
  places: i32,
  limits: i32,
  scratch: i32,
  scratchSize: i32,
): void {
  const from = task * chunk;
  const to = min(count, from + chunk);
  const own = bytes(scratch + thread * scratchSize);
  if (single)
    searchExits<f32>(
      from,
      to,
      kind,
      factor,
      cols,
      width,
      panels,
      firstLeaf,
      ranges,
      boxes,
      core,
      nodeCores,
      components,
      nodeComponents,
      places,
      limits,
      own,
    );
  else
    searchExits<f64>(
      from,
      to,
      kind,
      factor,
      cols,
      width,
      panels,
      firstLeaf,
      ranges,
      boxes,
      core,
      nodeCores,
      components,
      nodeComponents,
      places,
      limits,
      own,
    );
}
