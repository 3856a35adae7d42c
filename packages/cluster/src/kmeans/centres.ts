import { allocate, euclideanNorm, heap, View } from '@mx/core/engine';
import { kernels } from '../kernels.js';
import type { Dataset } from './dataset.js';
import type { Points } from './points.js';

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
  /** How far each centre went in the last move. */
  readonly moves: Float64Array;
  private readonly divisors: number;
  private readonly shifts: number;

  /** @param spherical - Whether a centre is the direction of its members' sum rather than their mean. */
  constructor(
    private readonly cols: number,
    readonly count: number,
    private readonly spherical: boolean,
  ) {
    this.width = count + (count & 1);
    this.positions = View.byRows(cols, this.width).fill(0);
    this.sums = View.byRows(cols, this.width).fill(0);
    this.norms = allocate(this.width);
    this.divisors = allocate(this.width);
    this.shifts = allocate(this.width);
    this.sizes = new Int32Array(count);
    this.moves = new Float64Array(count);
  }

  /** Puts the centres at the rows of a view. Every cluster is left empty. */
  start(seeds: View): void {
    this.sums.block(0, 0, this.cols, this.count).copy(seeds.t);
    this.sizes.fill(1);
    this.move();
    this.clear();
  }

  /** Moves a row between clusters; `from` is −1 if it was in none. */
  transfer(points: Points, row: number, from: number, to: number): void {
    if (from >= 0) {
      points.addRow(row, -1, this.sums, from);
      this.sizes[from]--;
    }
    points.addRow(row, 1, this.sums, to);
    this.sizes[to]++;
  }

  /** Adds the sums up afresh, which sheds the rounding errors of past transfers. */
  recount(data: Dataset, labels: Int32Array): void {
    this.clear();
    data.forEachPart((points, first) => {
      for (let i = 0; i < points.rows; i++) this.transfer(points, i, -1, labels[first + i]);
    });
  }

  /** Moves each centre to its members' mean, and returns the total squared move. An empty one stays. */
  move(): number {
    const { sums, positions, count, width } = this;
    const { cols } = this;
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
    kernels.current.moveCentres(cols, width, sums.at, this.divisors, positions.at, this.norms, this.shifts);
    h.fill(Infinity, this.norms + count, this.norms + width);
    let total = 0;
    for (let c = 0; c < count; c++) {
      if (this.sizes[c] === 0) column(sums, c).fill(0);
      // Rows of zeros may sum to no direction; at length 1 such a centre is at right angles to every row.
      if (this.spherical) h[this.norms + c] = 1;
      this.moves[c] = Math.sqrt(h[this.shifts + c]);
      total += h[this.shifts + c];
    }
    return total;
  }

  private clear(): void {
    heap.f64.fill(0, this.sums.at, this.sums.at + this.cols * this.width);
    this.sizes.fill(0);
  }
}
