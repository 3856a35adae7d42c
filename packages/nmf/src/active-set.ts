/** This share of the diagonal is added to it, so that dependent components still give a direction of descent. */
const RIDGE = 1e-14;

/**
 * Minimises ½·xᵀG·x − bᵀx over x ≥ 0 for a positive semidefinite G, by Lawson and Hanson's active-set method.
 * Unlike coordinate descent, it ends at the minimum however alike the components are.
 */
export class ActiveSet {
  private readonly free: Int32Array;
  private readonly factor: Float64Array;
  /** b − G·x, which is the negative gradient. */
  private readonly pull: Float64Array;
  private readonly step: Float64Array;

  constructor(private readonly k: number) {
    this.free = new Int32Array(k);
    this.factor = new Float64Array(k * k);
    this.pull = new Float64Array(k);
    this.step = new Float64Array(k);
  }

  /** Moves a feasible `x` to the minimum. A start near it saves most of the work. */
  solve(gram: Float64Array, b: Float64Array, x: Float64Array): void {
    const { k, free, pull, step } = this;
    for (let t = 0; t < k; t++) if (!(gram[t * k + t] > 0)) x[t] = 0;
    // Every round lowers the objective. The cap only keeps rounding errors from making a cycle.
    for (let round = 0; round < 10 * k + 20; round++) {
      const count = this.chooseFree(gram, b, x);
      if (count === 0) return;
      this.newtonStep(gram, count);
      let length = 1;
      let blocking = -1;
      for (let f = 0; f < count; f++) {
        if (x[free[f]] + length * step[f] >= 0) continue;
        length = x[free[f]] / -step[f];
        blocking = f;
      }
      let descent = 0;
      for (let f = 0; f < count; f++) descent += step[f] * pull[free[f]];
      if (!(length > 0 && descent > 0 && descent < Infinity)) return;
      for (let f = 0; f < count; f++)
        x[free[f]] = f === blocking ? 0 : Math.max(0, x[free[f]] + length * step[f]);
    }
  }

  /**
   * Lists the positive coordinates. If those are at their minimum, it adds the zero that gains most from rising, or
   * returns 0 if none does.
   */
  private chooseFree(gram: Float64Array, b: Float64Array, x: Float64Array): number {
    const { k, free, pull } = this;
    let count = 0;
    for (let t = 0; t < k; t++) if (x[t] > 0) free[count++] = t;
    let settled = true;
    let entering = -1;
    let bestGain = 0;
    for (let t = 0; t < k; t++) {
      let sum = 0;
      let size = Math.abs(b[t]);
      for (let f = 0; f < count; f++) {
        const term = gram[t * k + free[f]] * x[free[f]];
        sum += term;
        size += Math.abs(term);
      }
      pull[t] = b[t] - sum;
      if (Math.abs(pull[t]) <= (count + 2) * Number.EPSILON * size || !(gram[t * k + t] > 0)) continue;
      const gain = pull[t] / Math.sqrt(gram[t * k + t]);
      if (x[t] > 0) settled = false;
      else if (gain > bestGain) {
        bestGain = gain;
        entering = t;
      }
    }
    if (!settled) return count;
    if (entering < 0) return 0;
    free[count] = entering;
    return count + 1;
  }

  /** Solves G·step = pull on the free coordinates, by Cholesky's method. */
  private newtonStep(gram: Float64Array, count: number): void {
    const { k, free, factor, pull, step } = this;
    for (let f = 0; f < count; f++) {
      const row = free[f] * k;
      for (let g = 0; g <= f; g++) {
        let sum = gram[row + free[g]];
        for (let e = 0; e < g; e++) sum -= factor[f * k + e] * factor[g * k + e];
        factor[f * k + g] =
          g < f ? sum / factor[g * k + g] : Math.sqrt(Math.max(0, sum) + RIDGE * gram[row + free[f]]);
      }
      let sum = pull[free[f]];
      for (let e = 0; e < f; e++) sum -= factor[f * k + e] * step[e];
      step[f] = sum / factor[f * k + f];
    }
    for (let f = count - 1; f >= 0; f--) {
      let sum = step[f];
      for (let e = f + 1; e < count; e++) sum -= factor[e * k + f] * step[e];
      step[f] = sum / factor[f * k + f];
    }
  }
}
