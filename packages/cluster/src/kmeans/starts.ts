// The rows at which each start's centres begin. k-means++ needs a pass for each centre, so for large streaming data it
// runs on a weighted sample. Rows enter that by priority sampling (Duffield, Lund and Thorup), more readily the
// farther they lie from some rough centres and the smaller their rough cluster is. So a small, distant group is not missed.

import { askStep, type DataShape, type Method, type Step } from '@mx/compute';
import {
  inScope,
  loadPoints,
  offsetOf,
  type Points,
  type PointsFrame,
  pickRows,
  plainOf,
  transferRows,
  viewOf,
} from '@mx/compute/engine';
import { Random } from '@mx/core';
import { hashCell, heap, loadInts, View, withWorkspace } from '@mx/core/engine';
import { Centres, type PlainCentres } from './centres.js';
import { mergeRanked, type RankedRows, rankRows } from './ranked-rows.js';
import { chooseSeeds } from './seeding.js';

export interface SeedRequest {
  readonly k: number;
  readonly restarts: number;
  readonly seed: number;
}

/** A sample has at least this many rows for each centre, and at least this many stored values. */
const SAMPLE_PER_CENTRE = 100;
const SAMPLE_VALUES = 1 << 20;
const MAX_SMALL_SAMPLE = 50_000;

function seedsForAll(points: Points, { k, restarts, seed }: SeedRequest, weights?: number): Int32Array[] {
  const random = new Random(seed);
  return Array.from({ length: restarts }, () =>
    Int32Array.from(chooseSeeds(points, k, random, weights).seeds),
  );
}

/** The seeds of all starts, for data that is one block. */
export const seedsStep: Step<SeedRequest, Int32Array[], Points> = {
  name: 'kmeans.seeds',
  run: ({ loaded }, request) => seedsForAll(loaded, request),
};

/** The total has each listed row in a column of its own. */
export const gatherSeedsStep: Step<Int32Array, void, Points> = {
  name: 'kmeans.gatherSeeds',
  run({ loaded, first, total }, seeds): void {
    const changes = [...seeds].flatMap((row, c) =>
      row >= first && row < first + loaded.rows ? [row - first, -1, c] : [],
    );
    transferRows(loaded, changes, viewOf(total).fill(0));
  },
};

export function* startAtSeeds(centres: Centres, seeds: Int32Array): Method<void> {
  yield* askStep(gatherSeedsStep, seeds, plainOf(centres.sums));
  centres.start();
}

const BATCH_ROWS = 4096;

/** Each row's nearest centre, as far as dot products tell. */
function roughlyNearest(points: Points, { positions, norms }: PlainCentres): Int32Array {
  const nearest = new Int32Array(points.rows);
  const centres = viewOf(positions);
  for (let top = 0; top < points.rows; top += BATCH_ROWS) {
    withWorkspace(() => {
      const dots = View.byRows(Math.min(BATCH_ROWS, points.rows - top), centres.cols);
      points.times(loadInts(new Int32Array(dots.rows).map((_, r) => top + r)), centres, dots);
      const { f64 } = heap;
      for (let r = 0; r < dots.rows; r++) {
        const score = (c: number): number => norms[c] - 2 * f64[dots.offset(r, c)];
        for (let c = 1; c < dots.cols; c++) if (score(c) < score(nearest[top + r])) nearest[top + r] = c;
      }
    });
  }
  return nearest;
}

/** Gives each row the weight of its squared distance from its centre plus that centre's base, and ranks by priority. */
export const prioritiesStep: Step<
  { centres: PlainCentres; bases: Float64Array; salt: number; limit: number },
  RankedRows,
  Points
> = {
  name: 'kmeans.priorities',
  run({ loaded: points, first }, { centres, bases, salt, limit }) {
    const distanceTo = points.distancesTo(viewOf(centres.positions));
    const weights = Float64Array.from(roughlyNearest(points, centres), (c, i) => bases[c] + distanceTo(i, c));
    const priorities = weights.map(
      (weight, i) => weight / (((hashCell(first + i, salt) >>> 0) + 1) / 2 ** 32),
    );
    return rankRows(priorities, weights, first, limit);
  },
  add: mergeRanked,
};

/** Ranks all rows against rough centres, which come from a uniform sample. */
function rankAgainstSample(
  { rows, cols }: DataShape,
  size: number,
  frame: PointsFrame,
  { k, seed }: SeedRequest,
): Method<RankedRows> {
  return inScope(function* (): Method<RankedRows> {
    const random = new Random(seed);
    // One row is drawn from each of `size` equal stretches of the data.
    const start = (s: number): number => Math.floor((s * rows) / size);
    const drawn = new Int32Array(size).map((_, s) => start(s) + random.integer(start(s + 1) - start(s)));
    const points = loadPoints(yield* pickRows(drawn), frame);
    const { seeds, potential } = chooseSeeds(points, k, random);
    const centres = new Centres(cols, seeds.length, false);
    transferRows(
      points,
      seeds.flatMap((row, c) => [row, -1, c]),
      centres.sums,
    );
    centres.start();
    // The bases give half of the total weight to the rough clusters in equal shares, so that none is too small to count.
    const sizes = new Float64Array(centres.count);
    for (const c of roughlyNearest(points, centres.plain)) sizes[c]++;
    const bases = sizes.map((members) => Math.max(potential, 1e-280) / centres.count / Math.max(1, members));
    return yield* askStep(prioritiesStep, {
      centres: centres.plain,
      bases,
      salt: random.integer(2 ** 31),
      limit: size + 1,
    });
  });
}

/** The seeds of each start, as indices of rows. `entries` is the number of values that the data stores. */
export function* findSeeds(
  shape: DataShape,
  entries: number,
  frame: PointsFrame,
  request: SeedRequest,
): Method<Int32Array[]> {
  const { rows, resident } = shape;
  if (resident) return yield* askStep(seedsStep, request);
  const affordable = Math.min(MAX_SMALL_SAMPLE, Math.floor((SAMPLE_VALUES * rows) / Math.max(1, entries)));
  const size = Math.max(1000 + SAMPLE_PER_CENTRE * request.k, affordable);
  if (rows <= size) {
    const all = yield* pickRows(new Int32Array(rows).map((_, i) => i));
    return withWorkspace(() => seedsForAll(loadPoints(all, frame), request));
  }
  const ranked = (yield* rankAgainstSample(shape, size, frame, request)).rows;
  const chosen = ranked.slice(0, size).sort((x, y) => x.row - y.row);
  const weights = Float64Array.from(chosen, ({ note }) => Math.max(1, ranked[size].key / note));
  const sample = yield* pickRows(Int32Array.from(chosen, ({ row }) => row));
  const starts = withWorkspace(() => seedsForAll(loadPoints(sample, frame), request, offsetOf(weights)));
  // The data may have more distinct rows than the sample. A repeated seed starts an empty cluster, which takes one.
  return starts.map((seeds) => new Int32Array(request.k).map((_, c) => chosen[seeds[c] ?? seeds[0]].row));
}
