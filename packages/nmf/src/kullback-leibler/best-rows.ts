// With H fixed, each row x of W minimises slopesᵀx + ½·l2·‖x‖² − Σ a·ln(fit) by itself. Multiplicative updates come
// near that minimum, but crawl where components are alike, so Newton's method finishes the work.

import { type Compressed, plainOf } from '@mx/compute/engine';
import type { View } from '@mx/core/engine';
import { ActiveSet } from '../active-set.js';
import { columnSums } from '../factors.js';

const WARM_UPDATES = 8;
const MAX_NEWTON_STEPS = 100;
const MAX_HALVINGS = 60;

/** The entries of one row that H can fit, and the room to work on them. */
class RowProblem {
  private readonly activeSet: ActiveSet;
  private readonly hessian: Float64Array;
  private readonly pulls: Float64Array;
  private readonly target: Float64Array;
  private readonly next: Float64Array;
  /** Each entry's value, and where its column's k values start in `h`. */
  values: number[] = [];
  starts: number[] = [];

  constructor(
    private readonly k: number,
    private readonly h: Float64Array,
    private readonly slopes: Float64Array,
    private readonly l2: number,
  ) {
    this.activeSet = new ActiveSet(k);
    this.hessian = new Float64Array(k * k);
    [this.pulls, this.target, this.next] = [k, k, k].map((length) => new Float64Array(length));
  }

  solve(x: Float64Array): void {
    const { k, slopes, l2, pulls } = this;
    if (this.values.length === 0) return;
    x.fill(1);
    for (let round = 0; round < WARM_UPDATES; round++) {
      this.differentiate(x, false);
      for (let t = 0; t < k; t++) {
        const wanted = x[t] * pulls[t];
        x[t] = wanted > 0 ? (2 * wanted) / (slopes[t] + Math.sqrt(slopes[t] ** 2 + 4 * l2 * wanted)) : 0;
      }
    }
    for (let step = 0; step < MAX_NEWTON_STEPS && this.newtonStep(x); step++);
  }

  private fit(entry: number, x: Float64Array): number {
    let sum = 0;
    for (let t = 0, p = this.starts[entry]; t < this.k; t++, p++) sum += this.h[p] * x[t];
    return sum;
  }

  /** Finds the negative gradient of the logarithms' sum, and if asked the Hessian of the whole objective. */
  private differentiate(x: Float64Array, twice: boolean): void {
    const { k, h, hessian, pulls, values, starts } = this;
    pulls.fill(0);
    if (twice) hessian.fill(0);
    for (let entry = 0; entry < values.length; entry++) {
      const fit = this.fit(entry, x);
      if (!(fit > 0)) continue;
      const ratio = values[entry] / fit;
      for (let t = 0, p = starts[entry]; t < k; t++) {
        const pull = ratio * h[p + t];
        pulls[t] += pull;
        if (twice && pull > 0) for (let s = 0; s <= t; s++) hessian[t * k + s] += (pull / fit) * h[p + s];
      }
    }
    for (let t = 0; twice && t < k; t++) {
      hessian[t * k + t] += this.l2;
      for (let s = 0; s < t; s++) hessian[s * k + t] = hessian[t * k + s];
    }
  }

  /** The change of the objective from x to x + length·direction. Summing the changes keeps small ones accurate. */
  private change(x: Float64Array, direction: Float64Array, length: number): number {
    let sum = 0;
    for (let t = 0; t < this.k; t++) {
      const move = length * direction[t];
      sum += move * (this.slopes[t] + this.l2 * (x[t] + move / 2));
    }
    for (const [entry, value] of this.values.entries()) {
      // A step may shrink a fit only so far, since Newton's method is slow to come back from near zero.
      const share = (length * this.fit(entry, direction)) / this.fit(entry, x);
      if (share < -0.9) return Infinity;
      if (Number.isFinite(share)) sum -= value * Math.log1p(share);
    }
    return sum;
  }

  /** Moves towards the minimum of the quadratic model over x ≥ 0. Returns whether another step could help. */
  private newtonStep(x: Float64Array): boolean {
    const { k, hessian, pulls, slopes, l2, target, next: direction } = this;
    this.differentiate(x, true);
    // Since the Hessian of the logarithms times x is `pulls`, this is the Hessian times x less the gradient.
    for (let t = 0; t < k; t++) target[t] = 2 * pulls[t] - slopes[t];
    direction.set(x);
    this.activeSet.solve(hessian, target, direction);
    let descent = 0;
    let size = 0;
    for (let t = 0; t < k; t++) {
      direction[t] -= x[t];
      descent += direction[t] * (pulls[t] - slopes[t] - l2 * x[t]);
      size += x[t] * slopes[t];
    }
    for (let length = 1, halvings = 0; descent > 0 && halvings < MAX_HALVINGS; length /= 2, halvings++) {
      if (!(this.change(x, direction, length) <= -0.1 * length * descent)) continue;
      for (let t = 0; t < k; t++) x[t] = Math.max(0, x[t] + length * direction[t]);
      // Convergence is quadratic, so after a gain this small the next one is below rounding.
      return length < 1 || descent > 1e-14 * size;
    }
    return false;
  }
}

/** Fills W with the rows that minimise the divergence from `a` plus the penalties. */
export function bestDivergenceRows(
  a: Compressed,
  factor: number,
  h: View,
  w: View,
  l1: number,
  l2: number,
): void {
  const k = w.cols;
  const [features, rows] = [plainOf(h).data, plainOf(w.fill(0)).data];
  const problem = new RowProblem(
    k,
    features,
    columnSums(h).map((sum) => sum + l1),
    l2,
  );
  for (let i = 0; i < a.rows; i++) {
    problem.values = [];
    problem.starts = [];
    for (let p = a.rowPointers[i]; p < a.rowPointers[i + 1]; p++) {
      if (a.values[p] === 0) continue;
      problem.values.push(factor * a.values[p]);
      problem.starts.push(k * a.colIndices[p]);
    }
    problem.solve(rows.subarray(i * k, (i + 1) * k));
  }
}
