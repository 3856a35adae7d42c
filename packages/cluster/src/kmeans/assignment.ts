import { allocate, allocateInts, heap, threadsFor, View } from '@mx/core/engine';
import { kernels } from '../kernels.js';
import type { Centres } from './centres.js';
import type { Points } from './points.js';

/** Dot products computed at a time: enough to share among threads, few enough to stay in cache. */
const BLOCK_VALUES = 1 << 17;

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
  private readonly dots: View;
  private readonly selection: number;
  private readonly results: number;
  /** Bounds the rounding error of a squared distance, relative to the squared lengths involved. */
  private readonly rounding: number;

  constructor(
    private readonly points: Points,
    private readonly centres: Centres,
  ) {
    const { rows, cols } = points;
    this.labels = new Int32Array(rows).fill(-1);
    this.upper = new Float64Array(rows).fill(Infinity);
    this.lower = new Float64Array(rows);
    const { width } = centres;
    const height = Math.min(
      rows,
      Math.ceil(BLOCK_VALUES / Math.max(width, points.centreDistance ? cols : 0)) + 64,
    );
    this.dots = View.byRows(height, width);
    this.selection = allocateInts(height);
    this.results = allocate(3 * height);
    this.rounding = 4 * Number.EPSILON * (Math.sqrt(cols) + 4);
  }

  /** Brings the labels up to date with the centres' last move, and returns how many changed. */
  update(onChange: (row: number, from: number, to: number) => void): number {
    const { labels, upper, lower, dots, selection } = this;
    const { moves } = this.centres;
    const fastest = moves.reduce((most, move, c) => (move > moves[most] ? c : most), 0);
    const nextFastest = moves.reduce((most, move, c) => (c === fastest ? most : Math.max(most, move)), 0);
    const { i32 } = heap;
    let changed = 0;
    let count = 0;
    for (let i = 0; i < labels.length; i++) {
      const label = labels[i];
      if (label >= 0) {
        upper[i] += moves[label];
        lower[i] -= label === fastest ? nextFastest : moves[fastest];
        if (upper[i] < lower[i]) continue;
      }
      i32[selection + count++] = i;
      if (count === dots.rows) {
        changed += this.measure(count, onChange);
        count = 0;
      }
    }
    return count > 0 ? changed + this.measure(count, onChange) : changed;
  }

  /** Puts a row in a cluster by force; the next update measures it afresh. */
  reassign(row: number, label: number): void {
    this.labels[row] = label;
    this.upper[row] = Infinity;
  }

  private measure(count: number, onChange: (row: number, from: number, to: number) => void): number {
    const { points, centres, labels, upper, lower, selection, results, rounding } = this;
    const { width } = centres;
    points.selectedTimes(selection, centres.positions, this.dots.block(0, 0, count));
    const threads = threadsFor(8 * count * width);
    kernels.run(
      'nearestTwo',
      threads,
      threads,
      count,
      width,
      this.dots.at,
      centres.norms,
      results,
      Math.ceil(count / threads),
    );
    const { f64: h, i32 } = heap;
    let changed = 0;
    for (let r = 0; r < count; r++) {
      const i = i32[selection + r];
      const norm = points.squaredNorms[i];
      let label = h[results + 3 * r] | 0;
      const best = norm + h[results + 3 * r + 1];
      const second = norm + h[results + 3 * r + 2];
      // A centre no farther than `best` is no longer than ‖x‖ + √best.
      const doubt = rounding * (3 * norm + 2 * Math.abs(best));
      upper[i] = Math.sqrt(Math.max(0, best) + doubt);
      lower[i] = Math.sqrt(Math.max(0, second * (1 - 2 * rounding) - doubt));
      if (second - best <= 2 * doubt) label = this.settle(i, label, r, best + 2 * doubt - norm);
      if (label !== labels[i]) {
        onChange(i, labels[i], label);
        labels[i] = label;
        changed++;
      }
    }
    return changed;
  }

  /** Chooses among the centres whose score is within rounding of the best, that is, at most `limit`. */
  private settle(i: number, first: number, r: number, limit: number): number {
    const { centres, points } = this;
    const h = heap.f64;
    const isClose = (c: number): boolean => h[centres.norms + c] - 2 * h[this.dots.offset(r, c)] <= limit;
    this.lower[i] = 0;
    // Staying put on a tie keeps rounding from passing a row back and forth.
    let label = this.labels[i] >= 0 && isClose(this.labels[i]) ? this.labels[i] : first;
    if (!points.centreDistance) return label;
    let least = points.centreDistance(i, centres.positions, label);
    for (let c = 0; c < centres.count; c++) {
      const distance = isClose(c) ? points.centreDistance(i, centres.positions, c) : Infinity;
      if (distance < least) {
        least = distance;
        label = c;
      }
    }
    return label;
  }

  /** Each row's squared distance from its centre; 0 where rounding could explain it. */
  distances(): Float64Array {
    const { points, centres, labels } = this;
    const { centreDistance, squaredNorms } = points;
    if (centreDistance) {
      return Float64Array.from(labels, (c, i) => {
        const distance = centreDistance(i, centres.positions, c);
        return distance > this.rounding ** 2 * centres.sizes[c] * squaredNorms[i] ? distance : 0;
      });
    }
    const distances = new Float64Array(labels.length);
    for (let first = 0; first < labels.length; first += this.dots.rows) {
      const count = Math.min(this.dots.rows, labels.length - first);
      for (let r = 0; r < count; r++) heap.i32[this.selection + r] = first + r;
      points.selectedTimes(this.selection, centres.positions, this.dots.block(0, 0, count));
      for (let r = 0, i = first; r < count; r++, i++) {
        const distance =
          squaredNorms[i] +
          heap.f64[centres.norms + labels[i]] -
          2 * heap.f64[this.dots.offset(r, labels[i])];
        distances[i] = distance > 3 * this.rounding * squaredNorms[i] ? distance : 0;
      }
    }
    return distances;
  }
}
