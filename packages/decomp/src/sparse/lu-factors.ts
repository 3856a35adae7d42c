// The factors of a sparse LU factorization, and substitution with them.

import {
  HEIGHT,
  PANEL,
  ROW_IN,
  ROWS_AT,
  SUPERNODE_OF,
  UPPER_AT,
  UPPER_COUNT,
  VALUES_AT,
} from '../../kernels/constants.js';

export interface LuFactors {
  readonly n: number;
  /**
   * The values of L and U, and between them lists of 32-bit indices. For each panel, U has `PANEL` values for each row that
   * reaches it, then its diagonal block, and then the steps of those rows.
   */
  readonly store: Float64Array;
  /** The tables that `kernels/constants.ts` describes. */
  readonly tables: Int32Array;
  /** The entries of L and U that are not zero, with both diagonals. */
  readonly nnz: number;
  /** The product of the largest magnitudes in L and in U. */
  readonly growth: number;
}

function indicesIn(store: Float64Array): Int32Array {
  return new Int32Array(store.buffer, store.byteOffset, 2 * store.length);
}

/** Solves L·y = x. `x` has a value for each row and is destroyed; `y` has one for each step. */
function solveLower({ n, store, tables }: LuFactors, x: Float64Array, y: Float64Array): void {
  const indices = indicesIn(store);
  for (let k = 0; k < n; k++) {
    const known = x[tables[ROW_IN * n + k]];
    y[k] = known;
    if (known === 0) continue;
    const supernode = tables[SUPERNODE_OF * n + k];
    const rows = tables[ROWS_AT * n + supernode];
    const values = tables[VALUES_AT * n + k];
    for (let r = k + 1 - supernode, height = tables[HEIGHT * n + supernode]; r < height; r++)
      x[indices[rows + r]] -= store[values + r] * known;
  }
}

/** Solves Lᵀ·x = y, where `y` has a value for each step and `x` one for each row. */
function solveLowerTransposed({ n, store, tables }: LuFactors, y: Float64Array, x: Float64Array): void {
  const indices = indicesIn(store);
  for (let k = n - 1; k >= 0; k--) {
    const supernode = tables[SUPERNODE_OF * n + k];
    const rows = tables[ROWS_AT * n + supernode];
    const values = tables[VALUES_AT * n + k];
    let rest = y[k];
    for (let r = k + 1 - supernode, height = tables[HEIGHT * n + supernode]; r < height; r++)
      rest -= store[values + r] * x[indices[rows + r]];
    x[tables[ROW_IN * n + k]] = rest;
  }
}

/** y ← U⁻¹·y, where `y` is padded with zeros to whole panels. */
function solveUpper({ n, store, tables }: LuFactors, y: Float64Array): void {
  const indices = indicesIn(store);
  for (let first = y.length - PANEL; first >= 0; first -= PANEL) {
    const upper = tables[UPPER_AT * n + first];
    const block = upper + PANEL * tables[UPPER_COUNT * n + first];
    for (let c = Math.min(PANEL, n - first) - 1; c >= 0; c--) {
      let rest = y[first + c];
      for (let d = c + 1; d < PANEL; d++) rest -= store[block + PANEL * c + d] * y[first + d];
      y[first + c] = rest / store[block + PANEL * c + c];
    }
    const y0 = y[first];
    const y1 = y[first + 1];
    const y2 = y[first + 2];
    const y3 = y[first + 3];
    for (let p = upper, q = 2 * (block + PANEL * PANEL); p < block; p += PANEL, q++)
      y[indices[q]] -= store[p] * y0 + store[p + 1] * y1 + (store[p + 2] * y2 + store[p + 3] * y3);
  }
}

/** y ← U⁻ᵀ·y, where `y` is padded to whole panels. */
function solveUpperTransposed({ n, store, tables }: LuFactors, y: Float64Array): void {
  const indices = indicesIn(store);
  for (let first = 0; first < n; first += PANEL) {
    const upper = tables[UPPER_AT * n + first];
    const block = upper + PANEL * tables[UPPER_COUNT * n + first];
    let y0 = y[first];
    let y1 = y[first + 1];
    let y2 = y[first + 2];
    let y3 = y[first + 3];
    for (let p = upper, q = 2 * (block + PANEL * PANEL); p < block; p += PANEL, q++) {
      const known = y[indices[q]];
      y0 -= store[p] * known;
      y1 -= store[p + 1] * known;
      y2 -= store[p + 2] * known;
      y3 -= store[p + 3] * known;
    }
    y[first] = y0;
    y[first + 1] = y1;
    y[first + 2] = y2;
    y[first + 3] = y3;
    for (let c = 0; c < Math.min(PANEL, n - first); c++) {
      let rest = y[first + c];
      for (let d = 0; d < c; d++) rest -= store[block + PANEL * d + c] * y[first + d];
      y[first + c] = rest / store[block + PANEL * c + c];
    }
  }
}

/** x ← A⁻¹·x or A⁻ᵀ·x, for the matrix whose columns were factored in `order`. */
export function solveLuFactors(
  factors: LuFactors,
  order: Int32Array,
  x: Float64Array,
  transposed: boolean,
): void {
  const n = order.length;
  const y = new Float64Array(PANEL * Math.ceil(n / PANEL));
  if (transposed) {
    for (let k = 0; k < n; k++) y[k] = x[order[k]];
    solveUpperTransposed(factors, y);
    solveLowerTransposed(factors, y, x);
    return;
  }
  solveLower(factors, x, y);
  solveUpper(factors, y);
  for (let k = 0; k < n; k++) x[order[k]] = y[k];
}
