import { type Compressed, transposeCompressed } from '@mx/compute/engine';
import { type MatrixLike, SingularMatrixError } from '@mx/core';
import { maxAbs } from '@mx/core/engine';
import { filterEntries, linearCombination, mapValues } from '@mx/sparse/engine';
import {
  checkAnalysis,
  type SparseAnalysis,
  type SparseFactorization,
  type SparseFactorOptions,
} from './analysis.js';
import { columnCounts, eliminationTree } from './elimination-tree.js';
import { type LuFactors, leftLookingLu, type PivotRule, solveLuFactors } from './left-looking-lu.js';
import { columnOrdering, symmetricOrdering } from './minimum-degree.js';
import { equilibrateSparse, sparseSolver, squareSparse } from './sparse-system.js';

interface LuAnalysis extends SparseAnalysis<'lu'> {
  readonly rule: PivotRule;
}

/** Entries near 1 may grow this much before refinement can no longer be trusted to repair the solution. */
const MAX_GROWTH = 1e8;

function analyzeColumns(byRows: Compressed, byColumns: Compressed): LuAnalysis {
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
function analyzeSymmetric(byRows: Compressed, byColumns: Compressed): LuAnalysis | undefined {
  const n = byRows.rows;
  let diagonal = 0;
  const marks = mapValues(byRows, (_, i, j) => {
    if (i === j) diagonal++;
    return 1;
  });
  if (diagonal < 0.9 * n) return undefined;
  const pattern = linearCombination(
    1,
    marks,
    1,
    mapValues(byColumns, () => 1),
  );
  if (pattern.values.length - diagonal > 1.7 * (marks.values.length - diagonal)) return undefined;
  const order = symmetricOrdering(pattern);
  const expected =
    2 * columnCounts(pattern, order, eliminationTree(pattern, order)).reduce((sum, count) => sum + count, 0);
  return { kind: 'lu', order, rule: { threshold: 0.01, preferDiagonal: true, maxEntries: 1.3 * expected } };
}

function isStable({ l, u, pivots }: LuFactors): boolean {
  return Math.max(1, maxAbs(l.values)) * Math.max(maxAbs(u.values), maxAbs(pivots)) <= MAX_GROWTH;
}

/**
 * The LU factorization of a sparse square matrix, equilibrated, in an approximate minimum degree order and with
 * threshold pivoting.
 *
 * @throws {@link SingularMatrixError} if a column has no pivot.
 */
export function sparseLu(a: MatrixLike, options: SparseFactorOptions<'lu'> = {}): SparseFactorization<'lu'> {
  const where = 'sparseLu';
  const matrix = squareSparse(where, a);
  checkAnalysis(where, matrix, 'lu', options.analysis);
  const { rowScales, colScales } = equilibrateSparse(matrix);
  const byRows = filterEntries(
    mapValues(matrix, (value, i, j) => value * colScales[j] * rowScales[i]),
    (value) => value !== 0,
  );
  const byColumns = transposeCompressed(byRows);

  let analysis =
    (options.analysis as LuAnalysis | undefined) ??
    analyzeSymmetric(byRows, byColumns) ??
    analyzeColumns(byRows, byColumns);
  let found = leftLookingLu(byColumns, analysis.order, analysis.rule);
  const failed = (): boolean => found === undefined || (typeof found === 'object' && !isStable(found));
  if (analysis.rule.preferDiagonal && failed()) {
    analysis = analyzeColumns(byRows, byColumns);
    found = leftLookingLu(byColumns, analysis.order, analysis.rule);
  }
  if (failed()) found = leftLookingLu(byColumns, analysis.order, { ...analysis.rule, threshold: 1 });
  if (typeof found !== 'object')
    throw new SingularMatrixError(`${where}: the matrix is singular: column ${found} depends on others`, {
      rcond: 0,
    });

  const factors = found;
  const { rowOrder } = factors;
  const { order } = analysis;
  const solve = (x: Float64Array, transposed: boolean): void => {
    const [from, fromScales, to, toScales] = transposed
      ? [order, colScales, rowOrder, rowScales]
      : [rowOrder, rowScales, order, colScales];
    const y = new Float64Array(x.length);
    for (let k = 0; k < y.length; k++) y[k] = x[from[k]] * fromScales[from[k]];
    solveLuFactors(factors, y, transposed);
    for (let k = 0; k < y.length; k++) x[to[k]] = y[k] * toScales[to[k]];
  };
  return {
    nnz: factors.l.values.length + factors.u.values.length + 2 * matrix.rows,
    analysis,
    solve: sparseSolver(`${where}.solve`, matrix, solve),
  };
}
