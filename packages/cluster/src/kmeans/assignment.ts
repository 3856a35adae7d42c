// Each row's nearest centre, with Hamerly's pruning: a row keeps an upper bound on the distance to its own centre and
// a lower bound on that to any other. The bounds loosen by as much as the centres move, and the row is measured again
// only when they cross.

import type { Part, Step } from '@mx/compute';
import { addArrays, offsetOf, type Points, viewOf } from '@mx/compute/engine';
import { allocateInts, heap, loadInts, threadsFor, View, withWorkspace } from '@mx/core/engine';
import { kernels } from '../kernels.js';
import type { PlainCentres } from './centres.js';
import { ElkanBounds } from './elkan.js';
import type { Slot } from './members.js';
import { type Rounding, roundingOf } from './rounding.js';
import { distanceError } from './twins.js';

/** Dot products computed at a time: enough to share among threads, few enough to stay in cache. */
const BATCH_VALUES = 1 << 17;

export interface AssignmentInput {
  readonly slot: Slot;
  readonly centres: PlainCentres;
  /** Whether the rows have no labels and bounds yet. */
  readonly isFirst: boolean;
  /**
   * Whether a row that is equally near to several centres, up to rounding, goes to the first of them. A fit and a
   * prediction then agree. Otherwise rounding decides, which spreads rows that are at right angles to all seeds.
   */
  readonly orderTies: boolean;
}

export interface Changes {
  /** The number of rows whose label changed. */
  readonly changed: number;
  /** How much each cluster grew. */
  readonly growth: Int32Array;
}

/** One block's rows during one assignment. The numbers are offsets in the workspace. */
class Assignment {
  private readonly points: Points;
  private readonly rounding: Rounding;
  private readonly labels: number;
  private readonly bounds: number;
  private readonly norms: number;
  private readonly positions: View;
  private readonly elkan?: ElkanBounds;
  /** How much each cluster has grown, and how many rows have changed. */
  private readonly growth: number;
  private changed = 0;
  private readonly distanceTo: (row: number, centre: number) => number;

  constructor(
    private readonly part: Part<Points>,
    private readonly input: AssignmentInput,
  ) {
    const { slot, centres, isFirst } = input;
    const [labels, bounds] = [part.integers(slot.labels), part.floats(slot.bounds).data];
    if (isFirst) {
      labels.fill(-1);
      // Equal bounds count as crossed.
      bounds.fill(0);
    }
    this.points = part.loaded;
    this.rounding = roundingOf(this.points);
    this.labels = labels.byteOffset / 4;
    this.bounds = offsetOf(bounds);
    this.norms = offsetOf(centres.norms);
    this.positions = viewOf(centres.positions);
    this.distanceTo = this.points.distancesTo(this.positions);
    if (slot.lowers)
      this.elkan = new ElkanBounds(this.points, centres, offsetOf(part.floats(slot.lowers).data));
    this.growth = loadInts(new Int32Array(centres.moves.length));
  }

  update(): Changes {
    const { points, positions, growth } = this;
    const selection = allocateInts(points.rows);
    const selected = this.afterRivals(this.selectCrossed(selection), selection);
    const height =
      Math.ceil(BATCH_VALUES / Math.max(positions.cols, points.dense ? points.cols : 0)) +
      (points.dense ? 512 : 64);
    for (let top = 0; top < selected; top += height) {
      withWorkspace(() => {
        const dots = View.byRows(Math.min(height, selected - top), positions.cols);
        points.times(selection + top, positions, dots);
        this.elkan?.renew(selection + top, dots);
        this.adopt(dots.rows, selection + top, this.choose(selection + top, dots));
      });
    }
    return {
      changed: this.changed,
      growth: heap.i32.slice(growth, growth + this.input.centres.moves.length),
    };
  }

  /** Gives the selected rows their chosen labels, and moves them between the sums. */
  private adopt(count: number, selection: number, choices: number): void {
    const { total } = this.part;
    const changes = allocateInts(3 * count);
    const moved = kernels.current.applyChoices(count, selection, choices, this.labels, this.growth, changes);
    if (total.cols > 0) this.points.transfer(moved, changes, viewOf(total));
    this.changed += moved;
  }

  /** Settles the selected rows that have few rivals. Leaves the others in the selection, and returns how many they are. */
  private afterRivals(count: number, selection: number): number {
    if (!this.elkan || this.input.isFirst) return count;
    const choices = this.elkan.search(count, selection, this.labels, this.bounds);
    const settled = allocateInts(count);
    const { i32 } = heap;
    let left = 0;
    for (let r = 0, done = 0; r < count; r++) {
      if (i32[choices + r] < 0) i32[selection + left++] = i32[selection + r];
      else {
        i32[settled + done] = i32[selection + r];
        i32[choices + done++] = i32[choices + r];
      }
    }
    this.adopt(count - left, settled, choices);
    return left;
  }

  /** Loosens the bounds, lists the rows whose bounds have crossed, and returns how many they are. */
  private selectCrossed(selection: number): number {
    const { moves } = this.input.centres;
    const fastest = moves.reduce((most, move, c) => (move > moves[most] ? c : most), 0);
    const nextMove = moves.reduce((most, move, c) => (c === fastest ? most : Math.max(most, move)), 0);
    const at = offsetOf(moves);
    return kernels.current.crossedRows(
      this.points.rows,
      this.labels,
      this.bounds,
      at,
      fastest,
      nextMove,
      selection,
    );
  }

  /** Allocates the nearest centre of each selected row, given their dot products, and renews the bounds. */
  private choose(selection: number, dots: View): number {
    const { rows, cols: width } = dots;
    const choices = allocateInts(rows);
    const threads = threadsFor(8 * rows * (width + 4));
    kernels.run('nearestTwo', threads, threads, {
      rows,
      width,
      dots: dots.at,
      norms: this.norms,
      selection,
      rowNorms: this.points.norms,
      rounding: this.rounding.ofProducts,
      floor: this.rounding.floor,
      bounds: this.bounds,
      choices,
      chunk: Math.ceil(rows / threads),
    });
    const { firstDoubt } = kernels.current;
    const { i32 } = heap;
    for (let r = firstDoubt(0, rows, choices); r < rows; r = firstDoubt(r + 1, rows, choices))
      i32[choices + r] = this.settle(i32[selection + r], dots.offset(r, 0), ~i32[choices + r]);
    return choices;
  }

  /** Chooses among the centres whose distance from a row is within rounding of the nearest one's. */
  private settle(row: number, dots: number, nearest: number): number {
    const { points, rounding } = this;
    const { centres, orderTies } = this.input;
    const { f64 } = heap;
    const norm = f64[points.norms + row];
    const estimate = (c: number): number => norm + (centres.norms[c] - 2 * f64[dots + c]);
    const error = distanceError(estimate(nearest), norm, rounding.ofProducts, rounding.floor);
    f64[this.bounds + 2 * row + 1] = 0;
    // For a sparse row an exact distance costs far more than a dot product, so it is found only after cancellation.
    const roughWillDo = !points.dense && norm > 0 && error < 1e-12 * estimate(nearest);
    if (roughWillDo && !orderTies) return nearest;
    const distances = centres.lengths.map((length, c) => {
      if (!(estimate(c) <= estimate(nearest) + 2 * error)) return Infinity;
      if (roughWillDo) return estimate(c);
      // A spherical centre of length zero counts as at right angles to every row but a row of zeros.
      return norm === 0 ? length : this.distanceTo(row, c) + (length === 0 ? centres.norms[c] : 0);
    });
    const least = distances.reduce((best, distance, c) => (distance < distances[best] ? c : best), nearest);
    const slack = roughWillDo ? error : rounding.ofDifferences * distances[least];
    return orderTies ? distances.findIndex((distance) => distance <= distances[least] + slack) : least;
  }
}

/** Brings the labels up to date with the centres' last move. The total, if there is one, is the clusters' sums. */
export const assignStep: Step<AssignmentInput, Changes, Points> = {
  name: 'kmeans.assign',
  continuesTotal: true,
  run: (part, input) => new Assignment(part, input).update(),
  add: (sum, next) => ({ changed: sum.changed + next.changed, growth: addArrays(sum.growth, next.growth) }),
};
