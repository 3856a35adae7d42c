// Sparse LU a column at a time (Gilbert and Peierls). Each column is a sparse triangular solve with the part
// of L found so far; a depth-first search finds its pattern first, so the time follows the arithmetic.

import type { Compressed } from '@mx/compute/engine';
import { RowBuilder } from '@mx/sparse/engine';

export interface LuFactors {
  /** The columns of L without their ones, and those of U without their pivots; indices count steps. */
  readonly l: Compressed;
  readonly u: Compressed;
  readonly pivots: Float64Array;
  /** The row eliminated at each step. */
  readonly rowOrder: Int32Array;
}

export interface PivotRule {
  /** A pivot must be at least this share of its column's largest entry. */
  readonly threshold: number;
  /** Among such entries the diagonal one wins if this is set, and otherwise that of the shortest row. */
  readonly preferDiagonal: boolean;
  /** Give up when the factors have more entries than this. */
  readonly maxEntries: number;
}

class Elimination {
  readonly l: RowBuilder;
  readonly u: RowBuilder;
  /** The step at which each row became a pivot, or −1. */
  readonly stepOf: Int32Array;
  /** The current column, zero outside its pattern. */
  readonly x: Float64Array;
  /** The pattern: pivot rows in reverse order of use, and the other rows. */
  readonly finished: Int32Array;
  readonly open: Int32Array;
  finishedCount = 0;
  openCount = 0;
  /** Where the search may stop in each column of L; negative until the column is pruned. */
  private readonly searchEnd: Int32Array;
  private readonly seenAt: Int32Array;
  private readonly path: Int32Array;
  private readonly resume: Int32Array;

  constructor(n: number, entries: number) {
    this.l = new RowBuilder('sparseLu', n, n, 2 * entries + n);
    this.u = new RowBuilder('sparseLu', n, n, 2 * entries + n);
    this.x = new Float64Array(n);
    [this.stepOf, this.searchEnd, this.seenAt] = [0, 1, 2].map(() => new Int32Array(n).fill(-1));
    [this.finished, this.open, this.path, this.resume] = [0, 1, 2, 3].map(() => new Int32Array(n));
  }

  /** Adds to the pattern all that a row reaches through the columns of L. */
  search(root: number, step: number): void {
    const { stepOf, seenAt, path, resume, searchEnd, open } = this;
    const { rowPointers, colIndices } = this.l;
    if (seenAt[root] === step) return;
    seenAt[root] = step;
    if (stepOf[root] < 0) {
      open[this.openCount++] = root;
      return;
    }
    path[0] = root;
    resume[0] = rowPointers[stepOf[root]];
    for (let depth = 0; depth >= 0; ) {
      const column = stepOf[path[depth]];
      const end = searchEnd[column] < 0 ? rowPointers[column + 1] : searchEnd[column];
      let p = resume[depth];
      let deeper = -1;
      while (p < end && deeper < 0) {
        const row = colIndices[p++];
        if (seenAt[row] === step) continue;
        seenAt[row] = step;
        if (stepOf[row] < 0) open[this.openCount++] = row;
        else deeper = row;
      }
      if (deeper < 0) this.finished[this.finishedCount++] = path[depth--];
      else {
        resume[depth++] = p;
        path[depth] = deeper;
        resume[depth] = rowPointers[stepOf[deeper]];
      }
    }
  }

  /** Applies the earlier columns to the current one, and stores its part in U. */
  substitute(): void {
    const { x, u } = this;
    const { rowPointers, colIndices, values } = this.l;
    for (let t = this.finishedCount - 1; t >= 0; t--) {
      const row = this.finished[t];
      const column = this.stepOf[row];
      const factor = x[row];
      x[row] = 0;
      u.push(column, factor);
      for (let p = rowPointers[column], end = rowPointers[column + 1]; p < end; p++)
        x[colIndices[p]] -= factor * values[p];
    }
    u.endRow();
  }

  /**
   * A column of L that fed the current one and holds its pivot row reaches its own later rows through the
   * current one, so future searches need only its rows that are pivots already (Eisenstat and Liu).
   */
  prune(pivotRow: number): void {
    const { stepOf, searchEnd } = this;
    const { rowPointers, colIndices, values } = this.l;
    for (let t = 0; t < this.finishedCount; t++) {
      const column = stepOf[this.finished[t]];
      if (searchEnd[column] >= 0) continue;
      const end = rowPointers[column + 1];
      let p = rowPointers[column];
      while (p < end && colIndices[p] !== pivotRow) p++;
      if (p === end) continue;
      let front = rowPointers[column];
      for (p = front; p < end; p++) {
        const row = colIndices[p];
        if (stepOf[row] < 0) continue;
        const value = values[p];
        colIndices[p] = colIndices[front];
        values[p] = values[front];
        colIndices[front] = row;
        values[front++] = value;
      }
      searchEnd[column] = front;
    }
  }
}

function choosePivot(
  { x, open, openCount }: Elimination,
  diagonal: number,
  rowLengths: Int32Array,
  rule: PivotRule,
): number {
  let best = -1;
  for (let t = 0, largest = 0; t < openCount; t++) {
    if (Math.abs(x[open[t]]) <= largest) continue;
    best = open[t];
    largest = Math.abs(x[best]);
  }
  if (best < 0) return best;
  const least = rule.threshold * Math.abs(x[best]);
  if (rule.preferDiagonal) return Math.abs(x[diagonal]) >= least ? diagonal : best;
  for (let t = 0; t < openCount; t++)
    if (Math.abs(x[open[t]]) >= least && rowLengths[open[t]] < rowLengths[best]) best = open[t];
  return best;
}

/**
 * Factors the columns of a matrix, given as the rows of `columns`, in `order`.
 *
 * @returns The factors; or the column that has no pivot; or undefined if they outgrow the rule's limit.
 */
export function leftLookingLu(
  columns: Compressed,
  order: Int32Array,
  rule: PivotRule,
): LuFactors | number | undefined {
  const { rows: n, rowPointers, colIndices, values } = columns;
  const state = new Elimination(n, values.length);
  const { l, u, x, open, stepOf } = state;
  const pivots = new Float64Array(n);
  const rowOrder = new Int32Array(n);
  // An estimate of each row's entries in the columns still to come.
  const rowLengths = new Int32Array(n);
  for (const i of colIndices) rowLengths[i]++;
  for (let step = 0; step < n; step++) {
    const j = order[step];
    state.finishedCount = 0;
    state.openCount = 0;
    for (let p = rowPointers[j]; p < rowPointers[j + 1]; p++) {
      state.search(colIndices[p], step);
      x[colIndices[p]] = values[p];
    }
    state.substitute();
    const pivotRow = choosePivot(state, j, rowLengths, rule);
    if (pivotRow < 0) return j;
    pivots[step] = x[pivotRow];
    rowOrder[step] = pivotRow;
    stepOf[pivotRow] = step;
    for (let t = 0; t < state.openCount; t++) {
      const row = open[t];
      if (row !== pivotRow) l.push(row, x[row] / pivots[step]);
      x[row] = 0;
      if (row !== pivotRow) rowLengths[row] = Math.min(n - step, rowLengths[row] + rowLengths[pivotRow] - 2);
    }
    l.endRow();
    state.prune(pivotRow);
    if (l.count + u.count > rule.maxEntries) return undefined;
  }
  for (let p = 0; p < l.count; p++) l.colIndices[p] = stepOf[l.colIndices[p]];
  return { l: l.finish(), u: u.finish(), pivots, rowOrder };
}

function scatter({ rowPointers, colIndices, values }: Compressed, k: number, y: Float64Array): void {
  const known = y[k];
  if (known === 0) return;
  for (let p = rowPointers[k], end = rowPointers[k + 1]; p < end; p++) y[colIndices[p]] -= values[p] * known;
}

function gather({ rowPointers, colIndices, values }: Compressed, k: number, y: Float64Array): void {
  let rest = y[k];
  for (let p = rowPointers[k], end = rowPointers[k + 1]; p < end; p++) rest -= values[p] * y[colIndices[p]];
  y[k] = rest;
}

/** y ← (L·U)⁻¹·y, or its transpose's, in the order of the steps. */
export function solveLuFactors({ l, u, pivots }: LuFactors, y: Float64Array, transposed: boolean): void {
  const n = y.length;
  if (transposed) {
    for (let k = 0; k < n; k++) {
      gather(u, k, y);
      y[k] /= pivots[k];
    }
    for (let k = n - 1; k >= 0; k--) gather(l, k, y);
    return;
  }
  for (let k = 0; k < n; k++) scatter(l, k, y);
  for (let k = n - 1; k >= 0; k--) {
    y[k] /= pivots[k];
    scatter(u, k, y);
  }
}
