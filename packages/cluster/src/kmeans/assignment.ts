import { allocate, allocateInts, heap, threadsFor, View, withWorkspace } from '@mx/core/engine';
import { kernels } from '../kernels.js';
import type { Centres } from './centres.js';
import type { Dataset } from './dataset.js';
import type { Points } from './points.js';

/** Dot products computed at a time: enough to share among threads, few enough to stay in cache. */
const BLOCK_VALUES = 1 << 17;

/** Some rows of one part, and their dot products with the centres. */
interface Batch {
  readonly points: Points;
  /** The index in the whole data of the part's first row. */
  readonly first: number;
  /** Offset of the rows' indices within the part. */
  readonly selection: number;
  readonly dots: View;
}

export type OnChange = (points: Points, row: number, from: number, to: number) => void;

/**
 * Each row's nearest centre, with Hamerly's pruning: a row keeps an upper bound on the distance to its own
 * centre and a lower bound on that to any other. The bounds loosen by as much as the centres move, and the
 * row is measured again only when they cross.
 */
export class Assignment {
  /** −1 before the first pass. */
  readonly labels: Int32Array;
  private readonly upper: Float64Array;
  private readonly lower: Float64Array;
  /** Bounds the rounding error of a squared distance, relative to the squared lengths involved. */
  private readonly rounding: number;

  constructor(
    private readonly data: Dataset,
    private readonly centres: Centres,
  ) {
    this.labels = new Int32Array(data.rows).fill(-1);
    this.upper = new Float64Array(data.rows).fill(Infinity);
    this.lower = new Float64Array(data.rows);
    this.rounding = 4 * Number.EPSILON * (Math.sqrt(data.cols) + 4);
  }

  /** Brings the labels up to date with the centres' last move, and returns how many changed. */
  update(onChange: OnChange): number {
    const { labels, upper, lower } = this;
    const { moves } = this.centres;
    const fastest = moves.reduce((most, move, c) => (move > moves[most] ? c : most), 0);
    const nextFastest = moves.reduce((most, move, c) => (c === fastest ? most : Math.max(most, move)), 0);
    for (let i = 0; i < labels.length && labels[i] >= 0; i++) {
      upper[i] += moves[labels[i]];
      lower[i] -= labels[i] === fastest ? nextFastest : moves[fastest];
    }
    let changed = 0;
    this.forEachBatch(false, (batch) => {
      changed += this.measure(batch, onChange);
    });
    return changed;
  }

  /** Puts a row in a cluster by force; the next update measures it afresh. */
  reassign(row: number, label: number): void {
    this.labels[row] = label;
    this.upper[row] = Infinity;
  }

  /** Each row's squared distance from its centre; 0 where rounding could explain it. */
  distances(): Float64Array {
    const { centres, labels, rounding } = this;
    const distances = new Float64Array(labels.length);
    this.forEachBatch(true, ({ points, first, selection, dots }) => {
      const { centreDistance, squaredNorms } = points;
      for (let r = 0; r < dots.rows; r++) {
        const i = heap.i32[selection + r];
        const c = labels[first + i];
        const distance =
          centreDistance?.(i, centres.positions, c) ??
          squaredNorms[i] + heap.f64[centres.norms + c] - 2 * heap.f64[dots.offset(r, c)];
        const noise = centreDistance ? rounding * rounding * centres.sizes[c] : 3 * rounding;
        distances[first + i] = distance > noise * squaredNorms[i] ? distance : 0;
      }
    });
    return distances;
  }

  /** Computes the dot products of all rows, or of those whose bounds have crossed, a batch at a time. */
  private forEachBatch(all: boolean, visit: (batch: Batch) => void): void {
    const { upper, lower } = this;
    const { width, positions } = this.centres;
    this.data.forEachPart((points, first) =>
      withWorkspace(() => {
        const height = Math.min(
          points.rows,
          Math.ceil(BLOCK_VALUES / Math.max(width, points.centreDistance ? points.cols : 0)) + 64,
        );
        const space = View.byRows(height, width);
        const selection = allocateInts(height);
        const { i32 } = heap;
        for (let i = 0; i < points.rows; ) {
          let count = 0;
          for (; i < points.rows && count < height; i++)
            if (all || !(upper[first + i] < lower[first + i])) i32[selection + count++] = i;
          const dots = space.block(0, 0, count);
          points.selectedTimes(selection, positions, dots);
          withWorkspace(() => visit({ points, first, selection, dots }));
        }
      }),
    );
  }

  private measure(batch: Batch, onChange: OnChange): number {
    const { points, first, selection, dots } = batch;
    const { labels, upper, lower, rounding } = this;
    const { rows: count, cols: width } = dots;
    const results = allocate(3 * count);
    const threads = threadsFor(8 * count * width);
    kernels.run(
      'nearestTwo',
      threads,
      threads,
      count,
      width,
      dots.at,
      this.centres.norms,
      results,
      Math.ceil(count / threads),
    );
    const { f64: h, i32 } = heap;
    let changed = 0;
    for (let r = 0; r < count; r++) {
      const row = i32[selection + r];
      const i = first + row;
      const norm = points.squaredNorms[row];
      let label = h[results + 3 * r] | 0;
      const best = norm + h[results + 3 * r + 1];
      const second = norm + h[results + 3 * r + 2];
      // A centre no farther than `best` is no longer than ‖x‖ + √best.
      const doubt = rounding * (3 * norm + 2 * Math.abs(best));
      upper[i] = Math.sqrt(Math.max(0, best) + doubt);
      lower[i] = Math.sqrt(Math.max(0, second * (1 - 2 * rounding) - doubt));
      if (second - best <= 2 * doubt) label = this.settle(batch, r, label, best + 2 * doubt - norm);
      if (label !== labels[i]) {
        onChange(points, row, labels[i], label);
        labels[i] = label;
        changed++;
      }
    }
    return changed;
  }

  /** Chooses among the centres whose score is within rounding of the best, that is, at most `limit`. */
  private settle(
    { points, first, selection, dots }: Batch,
    r: number,
    nearest: number,
    limit: number,
  ): number {
    const { centres } = this;
    const h = heap.f64;
    const row = heap.i32[selection + r];
    const current = this.labels[first + row];
    const isClose = (c: number): boolean => h[centres.norms + c] - 2 * h[dots.offset(r, c)] <= limit;
    this.lower[first + row] = 0;
    // Staying put on a tie keeps rounding from passing a row back and forth.
    let label = current >= 0 && isClose(current) ? current : nearest;
    if (!points.centreDistance) return label;
    let least = points.centreDistance(row, centres.positions, label);
    for (let c = 0; c < centres.count; c++) {
      const distance = isClose(c) ? points.centreDistance(row, centres.positions, c) : Infinity;
      if (distance < least) {
        least = distance;
        label = c;
      }
    }
    return label;
  }
}
