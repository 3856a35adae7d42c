import {
  allocate,
  allocateInts,
  allocateZeros,
  axpy,
  dotRuns,
  euclideanNorm,
  heap,
  loadInts,
  threadsFor,
  View,
  withWorkspace,
} from '@mx/core/engine';
import { kernels } from '../kernels.js';
import type { Dataset } from './dataset.js';
import { type Points, selectAll } from './points.js';
import { partialSize } from './twins.js';

/** Values that a task moves. The division fixes the order of the sums, so it depends on the shape alone. */
const TASK_VALUES = 1 << 14;

/** Cluster centres in the workspace, with the running sums of their members. */
export class Centres {
  /** `count` rounded up to even for the kernels. The spare centre is infinitely far from every row. */
  readonly width: number;
  /** One centre a column. */
  readonly positions: View;
  readonly sums: View;
  /** Offset of the centres' squared lengths. */
  readonly norms: number;
  readonly sizes: Int32Array;
  /** Offset of how far each centre went in the last move. */
  readonly moves: number;
  private readonly sizesAt: number;
  private readonly divisors: number;
  private readonly tasks: number;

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
    this.sizesAt = allocateInts(count);
    this.sizes = heap.i32.subarray(this.sizesAt, this.sizesAt + count).fill(0);
    this.moves = allocateZeros(count);
  }

  /** Puts the centres at the rows of a view. Every cluster is left empty. */
  start(seeds: View): void {
    this.sums.block(0, 0, this.cols, this.count).copy(seeds.t);
    this.sizes.fill(1);
    this.move();
    this.clear();
  }

  /** Gives some of a part's rows their chosen labels, moves them between the sums, and returns how many changed. */
  adopt(points: Points, count: number, selection: number, choices: number, labels: number): number {
    const changes = allocateInts(3 * count);
    const changed = kernels.current.applyChoices(count, selection, choices, labels, this.sizesAt, changes);
    points.transfer(changed, changes, this.sums);
    return changed;
  }

  /** Adds the sums up afresh, which sheds the rounding errors of past transfers. */
  recount(data: Dataset, labels: Int32Array): void {
    this.clear();
    data.forEachPart((points, first) =>
      withWorkspace(() => {
        const { rows } = points;
        const [selection, none] = [allocateInts(rows), allocateInts(rows)];
        heap.i32.fill(-1, none, none + rows);
        const choices = loadInts(labels.subarray(first, first + rows));
        this.adopt(points, selectAll(rows, selection), selection, choices, none);
      }),
    );
  }

  /** Moves each centre to its members' mean, and returns the total squared move. An empty one stays. */
  move(): number {
    const { sums, positions, count, width, cols, tasks, norms } = this;
    const h = heap.f64;
    const column = (view: View, c: number): View => view.block(0, c, cols, 1);
    h.fill(1, this.divisors, this.divisors + width);
    for (let c = 0; c < count; c++) {
      if (this.sizes[c] === 0) column(sums, c).copy(column(positions, c));
      else
        h[this.divisors + c] = this.spherical
          ? euclideanNorm(h, sums.at + c, cols, width) || 1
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
    h.fill(Infinity, norms + count, norms + width);
    let total = 0;
    for (let c = 0; c < count; c++) {
      if (this.sizes[c] === 0) column(sums, c).fill(0);
      // Rows of zeros may sum to no direction; at length 1 such a centre is at right angles to every row.
      if (this.spherical) h[norms + c] = 1;
      h[this.moves + c] = Math.sqrt(h[norms + width + c]);
      total += h[norms + width + c];
    }
    return total;
  }

  /**
   * The sum of squared distances from each row to its centre. With `squares`, the sum of the rows' squared lengths,
   * Σ‖x‖² − 2·Σ sum·centre + Σ size·‖centre‖² needs no pass over the data, and serves unless it cancels.
   */
  inertia(data: Dataset, labels: Int32Array, squares: number): number {
    const products = dotRuns(this.cols * this.width, this.sums.at, this.positions.at);
    const expanded = this.sizes.reduce(
      (sum, size, c) => sum + size * heap.f64[this.norms + c],
      squares - 2 * products,
    );
    if (!this.spherical && expanded > squares / 16) return expanded;
    let sum = 0;
    data.forEachPart((points, first) => {
      sum += points.inertia(labels.subarray(first, first + points.rows), this.positions);
    });
    return sum;
  }

  private clear(): void {
    this.sums.fill(0);
    this.sizes.fill(0);
  }
}
