import type { Compressed } from '@mx/compute/engine';
import { type MatrixLike, SingularMatrixError } from '@mx/core';
import { allocate, bindState, heap, loadFloats, loadInts, reserve, withWorkspace } from '@mx/core/engine';
import { PANEL } from '../../kernels/constants.js';
import type { Equilibration } from '../solve/equilibration.js';
import type { RightHandSide, Solution } from '../solve/right-hand-side.js';
import {
  checkAnalysis,
  type SparseAnalysis,
  type SparseFactorization,
  type SparseFactorOptions,
} from './analysis.js';
import { columnCounts, eliminationTree, postordered } from './elimination-tree.js';
import { kernels } from './kernels.js';
import { loadEquilibrated } from './load-equilibrated.js';
import type { Pattern } from './minimum-degree.js';
import { columnOrdering, symmetricOrdering } from './ordering.js';
import {
  equilibrateSparse,
  type SolveOptions,
  type SparseSystem,
  solveSystem,
  sparseSystem,
  squareSparse,
} from './sparse-system.js';
import { type LuFactors, type PivotRule, supernodalLu } from './supernodal-lu.js';

interface LuAnalysis extends SparseAnalysis<'lu'> {
  readonly rule: PivotRule;
}

interface LuSystem extends SparseSystem {
  readonly equilibration: Equilibration;
  readonly order: Int32Array;
  readonly factors: LuFactors;
}

/** Entries near 1 may grow this much before refinement can no longer be trusted to repair the solution. */
const MAX_GROWTH = 1e8;

function countDiagonal({ rows, rowPointers, colIndices }: Pattern): number {
  let count = 0;
  for (let i = 0; i < rows; i++)
    for (let p = rowPointers[i], end = rowPointers[i + 1]; p < end; p++) if (colIndices[p] === i) count++;
  return count;
}

/** The places at which either of two square patterns with sorted rows has an entry. */
function unionOf(a: Pattern, b: Pattern): Pattern {
  const { rows } = a;
  const rowPointers = new Int32Array(rows + 1);
  const colIndices = new Int32Array(a.colIndices.length + b.colIndices.length);
  let count = 0;
  for (let i = 0, p = 0, q = 0; i < rows; i++) {
    for (const pEnd = a.rowPointers[i + 1], qEnd = b.rowPointers[i + 1]; p < pEnd || q < qEnd; ) {
      const left = p < pEnd ? a.colIndices[p] : rows;
      const right = q < qEnd ? b.colIndices[q] : rows;
      colIndices[count++] = Math.min(left, right);
      if (left <= right) p++;
      if (right <= left) q++;
    }
    rowPointers[i + 1] = count;
  }
  return { rows, rowPointers, colIndices: colIndices.subarray(0, count) };
}

function analyzeColumns(byRows: Pattern, byColumns: Pattern): LuAnalysis {
  return {
    kind: 'lu',
    order: columnOrdering(byRows, byColumns),
    rule: { threshold: 0.1, preferDiagonal: false, maxEntries: Infinity },
  };
}

/**
 * For a nearly symmetric pattern with a nearly full diagonal, ordering A + Aᵀ and pivoting on the diagonal
 * gives far less fill, as long as the diagonal holds.
 */
function analyzeSymmetric(byRows: Pattern, byColumns: Pattern): LuAnalysis | undefined {
  const diagonal = countDiagonal(byRows);
  if (diagonal < 0.9 * byRows.rows) return undefined;
  const pattern = unionOf(byRows, byColumns);
  if (pattern.colIndices.length - diagonal > 1.7 * (byRows.colIndices.length - diagonal)) return undefined;
  const order = symmetricOrdering(pattern);
  const parent = eliminationTree(pattern, order);
  const expected = 2 * columnCounts(pattern, order, parent).reduce((sum, count) => sum + count, 0);
  return {
    kind: 'lu',
    order: postordered(order, parent),
    rule: { threshold: 0.01, preferDiagonal: true, maxEntries: 1.3 * expected + 2 * byRows.rows },
  };
}

/** The `solve` of a {@link sparseLu}. */
export function solveSparseLu<B extends RightHandSide>(
  system: LuSystem,
  b: B,
  options?: SolveOptions,
): Solution<B> {
  const { equilibration, order, factors } = system;
  const { rowScales, colScales } = equilibration;
  const where = 'sparseLu.solve';
  const n = order.length;
  return withWorkspace(() => {
    reserve(where, factors.store.length + factors.tables.length + 3 * n);
    const [tables, base, steps] = [loadInts(factors.tables), loadFloats(factors.store), loadInts(order)];
    const [scaled, scratch] = [allocate(n), allocate(n + PANEL)];
    const substitute = (x: Float64Array, transposed: boolean): void => {
      const [before, after] = transposed ? [colScales, rowScales] : [rowScales, colScales];
      const { f64 } = heap;
      for (let i = 0; i < n; i++) f64[scaled + i] = x[i] * before[i];
      kernels.current.substituteLu(n, tables, base, steps, Number(transposed), scaled, scratch);
      for (let i = 0; i < n; i++) x[i] = f64[scaled + i] * after[i];
    };
    return solveSystem(where, system, substitute, b, options);
  });
}

/** Factors with the sparsest pivot rule, and then with stricter ones for as long as the factors fill in or grow too much. */
function factorStably(
  where: string,
  byRows: Pattern,
  byColumns: Compressed,
  given: LuAnalysis | undefined,
): { analysis: LuAnalysis; factors: LuFactors } {
  let analysis = given ?? analyzeSymmetric(byRows, byColumns) ?? analyzeColumns(byRows, byColumns);
  let found = supernodalLu(byColumns, analysis.order, analysis.rule);
  const failed = (): boolean =>
    found === undefined || (typeof found === 'object' && !(found.growth <= MAX_GROWTH));
  if (analysis.rule.preferDiagonal && failed()) {
    analysis = analyzeColumns(byRows, byColumns);
    found = supernodalLu(byColumns, analysis.order, analysis.rule);
  }
  if (failed()) found = supernodalLu(byColumns, analysis.order, { ...analysis.rule, threshold: 1 });
  if (typeof found !== 'object')
    throw new SingularMatrixError(`${where}: the matrix is singular: column ${found} depends on others`, {
      rcond: 0,
    });
  return { analysis, factors: found };
}

/**
 * The supernodal LU factorization of a sparse square matrix, equilibrated, in an approximate minimum degree order and with
 * threshold pivoting.
 *
 * @throws {@link SingularMatrixError} if a column has no pivot.
 */
export function sparseLu(a: MatrixLike, options: SparseFactorOptions<'lu'> = {}): SparseFactorization<'lu'> {
  const where = 'sparseLu';
  const matrix = squareSparse(where, a);
  checkAnalysis(where, matrix, 'lu', options.analysis);
  const equilibration = equilibrateSparse(matrix);
  const { analysis, factors } = withWorkspace(() => {
    const { byRows, byColumns } = loadEquilibrated(where, matrix, equilibration);
    return factorStably(where, byRows, byColumns, options.analysis as LuAnalysis | undefined);
  });
  const system = { ...sparseSystem(matrix), equilibration, order: analysis.order, factors };
  return { nnz: factors.nnz, analysis, solve: bindState(solveSparseLu, system) };
}
