// Left-looking sparse LU with supernodes and panels, after Demmel, Eisenstat, Gilbert, Li and Liu (1999).
//
// A few columns at a time are spread into a dense panel. The supernodes of L, which are runs of columns with the same
// rows, update it as small dense products, and it is then eliminated with threshold pivoting. There is no symbolic phase:
// each update shows which later supernodes reach the panel, and a column joins a supernode if its rows turn out to fit.

import { type Compressed, ResidentCsr } from '@mx/compute/engine';
import {
  allocate,
  allocateInts,
  allocateZeros,
  heap,
  loadInts,
  newFloats,
  reserve,
  withWorkspace,
} from '@mx/core/engine';
import {
  ENTRIES,
  FACTOR_TABLES,
  LARGEST_IN_L,
  LARGEST_IN_U,
  PANEL,
  QUEUED_IN,
  ROW_LENGTH,
  SEEN_IN,
  TABLES,
  TOTALS,
} from '../../kernels/constants.js';
import { kernels } from './kernels.js';

export interface LuFactors {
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

export interface PivotRule {
  /** A pivot must be at least this share of its column's largest entry. */
  readonly threshold: number;
  /** Among such entries the diagonal one wins if this is set, and otherwise that of the shortest row. */
  readonly preferDiagonal: boolean;
  /** Give up when the factors have more entries than this. */
  readonly maxEntries: number;
}

const WHERE = 'sparseLu';

/** Allocates the tables in their state before the first step. */
function startTables({ rows: n, colIndices }: Compressed): number {
  const tables = allocateInts(TABLES * n);
  const { i32 } = heap;
  i32.fill(0, tables, tables + TABLES * n);
  for (const table of [SEEN_IN, QUEUED_IN]) i32.fill(-1, tables + table * n, tables + (table + 1) * n);
  for (let p = 0; p < colIndices.length; p++) i32[tables + ROW_LENGTH * n + colIndices[p]]++;
  return tables;
}

/**
 * Factors the columns of a matrix, given as the rows of `columns`, in `order`.
 *
 * @returns The factors; or the column that has no pivot; or undefined if they outgrow the rule's limit.
 */
export function supernodalLu(
  columns: Compressed,
  order: Int32Array,
  rule: PivotRule,
): LuFactors | number | undefined {
  const n = columns.rows;
  // This is the most that one panel can add to the store. It is a whole number of the workspace's cache lines.
  const room = 8 * (n + 8);
  return withWorkspace(() => {
    reserve(WHERE, ResidentCsr.size(columns) + (TABLES + PANEL) * n + room);
    const { pointers, indices, values } = new ResidentCsr(columns);
    const steps = loadInts(order);
    const diagonals = rule.preferDiagonal ? steps : -1;
    const tables = startTables(columns);
    const panel = allocateZeros(PANEL * n);
    const totals = allocateZeros(TOTALS);
    // The store comes last, so that it can grow in place.
    const base = allocate(room);
    const { updatePanel, factorPanel } = kernels.current;
    let used = 0;
    for (let first = 0, capacity = room; first < n; first += PANEL) {
      if (used + room > capacity) {
        reserve(WHERE, room);
        allocate(room);
        capacity += room;
      }
      const freeSlot = updatePanel(n, tables, panel, base, used, first, steps, pointers, indices, values);
      used = factorPanel(n, tables, panel, base, used, first, freeSlot, diagonals, rule.threshold, totals);
      if (used < 0) return order[-1 - used];
      if (heap.f64[totals + ENTRIES] > rule.maxEntries) return undefined;
    }
    const { f64, i32 } = heap;
    const store = newFloats(WHERE, used);
    store.set(f64.subarray(base, base + used));
    return {
      store,
      tables: i32.slice(tables, tables + FACTOR_TABLES * n),
      nnz: f64[totals + ENTRIES],
      growth: Math.max(1, f64[totals + LARGEST_IN_L]) * f64[totals + LARGEST_IN_U],
    };
  });
}
