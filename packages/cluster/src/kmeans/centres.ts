import { askStep, type Method } from '@mx/compute';
import { plainOf } from '@mx/compute/engine';
import type { PlainMatrix } from '@mx/core';
import { allocate, axpy, dotRuns, euclideanNorm, heap, threadsFor, View } from '@mx/core/engine';
import { kernels } from '../kernels.js';
import { inertiaStep, type Reassignment, recountStep, type Slot } from './members.js';
import { partialSize } from './twins.js';

/** Values that a task moves. The division fixes the order of the sums, so it depends on the shape alone. */
const TASK_VALUES = 1 << 14;

/** The centres as a step sees them. */
export interface PlainCentres {
  /** One centre a column, and a spare one if their number is odd. */
  readonly positions: PlainMatrix;
  /** The squared length of each centre. */
  readonly lengths: Float64Array;
  /** The same as they count for choosing among centres: 1 for a spherical one, and Infinity for the spare. */
  readonly norms: Float64Array;
  /** How far each centre went in the last move. */
  readonly moves: Float64Array;
  /** The sum of each centre's moves since it started, rounded up, and 0 for the spare. */
  readonly drifts: Float64Array;
}

/** Cluster centres in the workspace, with the running sums of their members. */
export class Centres {
  /** `count` rounded up to even for the kernels. The spare centre is infinitely far from every row. */
  readonly width: number;
  /** One centre a column. */
  readonly positions: View;
  readonly sums: View;
  readonly sizes: Int32Array;
  private readonly lengths: Float64Array;
  private readonly moves: Float64Array;
  private readonly drifts: Float64Array;
  /** Offset of the centres' squared lengths. */
  private readonly norms: number;
  private readonly divisors: number;
  private readonly tasks: number;

  /** The workspace that centres take, in float64 values. */
  static size(cols: number, count: number): number {
    return 2 * (count + 1) * cols;
  }

  /** @param spherical - Whether a centre is the direction of its members' sum rather than their mean. */
  constructor(
    private readonly cols: number,
    readonly count: number,
    private readonly spherical: boolean,
  ) {
    this.width = count + (count & 1);
    this.positions = View.byRows(cols, this.width).fill(0);
    this.sums = View.byRows(cols, this.width).fill(0);
    this.tasks = Math.max(1, Math.ceil((cols * this.width) / TASK_VALUES));
    // The first task's partial gathers the others.
    this.norms = allocate(this.tasks * partialSize(this.width));
    this.divisors = allocate(this.width);
    this.sizes = new Int32Array(count);
    this.lengths = new Float64Array(count);
    this.moves = new Float64Array(count);
    this.drifts = new Float64Array(this.width);
  }

  get plain(): PlainCentres {
    const { lengths, moves, drifts, norms, width } = this;
    return {
      positions: plainOf(this.positions),
      lengths,
      norms: heap.f64.subarray(norms, norms + width),
      moves,
      drifts,
    };
  }

  /** Puts the centres at the points that `sums` has been given. Every cluster is left empty. */
  start(): void {
    this.sizes.fill(1);
    this.move();
    this.sums.fill(0);
    this.sizes.fill(0);
    this.drifts.fill(0);
  }

  /** Puts the centres at the rows of a view. */
  startAt(points: View): void {
    this.sums.block(0, 0, this.cols, this.count).copy(points.t);
    this.start();
  }

  /** Adds the sums up afresh, which sheds the rounding errors of past transfers. */
  *recount(slot: Slot, reassigned: readonly Reassignment[] = []): Method<void> {
    this.sizes.set(yield* askStep(recountStep, { slot, count: this.count, reassigned }, plainOf(this.sums)));
  }

  /** Moves each centre to its members' mean, and returns the total squared move. An empty one stays. */
  move(): number {
    const { sums, positions, count, width, cols, tasks, norms } = this;
    const { f64 } = heap;
    const column = (view: View, c: number): View => view.block(0, c, cols, 1);
    f64.fill(1, this.divisors, this.divisors + width);
    for (let c = 0; c < count; c++) {
      if (this.sizes[c] === 0) column(sums, c).copy(column(positions, c));
      else
        f64[this.divisors + c] = this.spherical
          ? euclideanNorm(f64, sums.at + c, cols, width) || 1
          : this.sizes[c];
    }
    const threads = threadsFor(8 * cols * width);
    kernels.run('moveCentres', tasks, threads, {
      features: cols,
      width,
      sums: sums.at,
      divisors: this.divisors,
      centres: positions.at,
      partials: norms,
      chunk: Math.ceil(cols / tasks),
    });
    for (let task = 1; task < tasks; task++) axpy(2 * width, 1, norms + task * partialSize(width), norms);
    f64.fill(Infinity, norms + count, norms + width);
    let total = 0;
    for (let c = 0; c < count; c++) {
      if (this.sizes[c] === 0) column(sums, c).fill(0);
      this.lengths[c] = f64[norms + c];
      // Rows of zeros may sum to no direction; at length 1 such a centre is at right angles to every row.
      if (this.spherical) f64[norms + c] = 1;
      this.moves[c] = Math.sqrt(f64[norms + width + c]);
      this.drifts[c] = (this.drifts[c] + this.moves[c]) * (1 + Number.EPSILON);
      total += f64[norms + width + c];
    }
    return total;
  }

  /**
   * The sum of squared distances from each row to its centre. With `squares`, the sum of the rows' squared lengths,
   * Σ‖x‖² − 2·Σ sum·centre + Σ size·‖centre‖² needs no pass over the data, and serves unless it cancels.
   */
  *inertia(slot: Slot, squares: number): Method<number> {
    const products = dotRuns(this.cols * this.width, this.sums.at, this.positions.at);
    const expanded = this.sizes.reduce(
      (sum, size, c) => sum + size * this.lengths[c],
      squares - 2 * products,
    );
    if (!this.spherical && expanded > squares / 16) return expanded;
    return yield* askStep(inertiaStep, { slot, positions: plainOf(this.positions) });
  }
}
