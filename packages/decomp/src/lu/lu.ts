import type { DenseMatrix, MatrixLike } from '@mx/core';
import {
  bindState,
  checkRepresentable,
  copyStorage,
  heap,
  largestOf,
  newStorage,
  type RowMajor,
  reserve,
  View,
  withWorkspace,
  wrapDense,
} from '@mx/core/engine';
import { checkSquare, finiteMatrix } from '../input.js';
import { readRowPart } from '../primitives/columns.js';
import { type ConditionOptions, checkCondition, equilibratedRcond } from '../solve/condition.js';
import { denseSolve } from '../solve/dense-solve.js';
import { type Equilibration, findEquilibration } from '../solve/equilibration.js';
import {
  isTransposed,
  type RightHandSide,
  type SideOptions,
  type Solution,
  withRightHandSide,
} from '../solve/right-hand-side.js';
import { factorLu, solveWithLu } from './factor.js';
import { isPlainlyStable, isStable } from './stability.js';

export interface LuDecomposition {
  /** m×min(m, n), lower triangular, with ones on the diagonal and no entry above 1 in magnitude. */
  readonly l: DenseMatrix;
  /** min(m, n)×n, upper triangular. */
  readonly u: DenseMatrix;
  /** Row i of L·U is row `permutation[i]` of A. */
  readonly permutation: Int32Array;
  /**
   * Solves with a square A, in O(n²) a right-hand side. If the factors are too inaccurate for that, as they can be
   * when rows differ hugely in size, it does what {@link solve} does.
   *
   * @throws {@link SingularMatrixError} if A is singular to working precision.
   */
  solve<B extends RightHandSide>(b: B, options?: SideOptions & ConditionOptions): Solution<B>;
}

/** Takes L and U out of the view that holds both. */
function splitFactors(both: View): [l: RowMajor, u: RowMajor] {
  const { rows, cols } = both;
  const steps = Math.min(rows, cols);
  const l = newStorage('lu', rows, steps);
  const u = newStorage('lu', steps, cols);
  for (let i = 0; i < rows; i++) {
    readRowPart(both, i, 0, Math.min(i, steps), l);
    if (i >= steps) continue;
    l.data[i * steps + i] = 1;
    readRowPart(both, i, i, cols, u);
  }
  return [l, u];
}

/** The scales of a square matrix, kept outside the workspace for a later `solve`. */
function keptEquilibration(a: View): Equilibration {
  const { rowScales, colScales, norm } = findEquilibration(a);
  const kept = (at: number): Float64Array => new View(at, 1, a.rows, a.rows, 1).toStorage().data;
  return { rowScales: kept(rowScales), colScales: kept(colScales), norm };
}

/** Puts square factors back into one view. */
function joinFactors(l: RowMajor, u: RowMajor): View {
  const joined = View.of(u);
  const h = heap.f64;
  for (let i = 0; i < l.rows; i++)
    for (let j = 0; j < i; j++) h[joined.offset(i, j)] = l.data[i * l.cols + j];
  return joined;
}

/** What `solve` needs of a decomposition. */
interface LuState {
  readonly l: RowMajor;
  readonly u: RowMajor;
  readonly permutation: Int32Array;
  /** Only a square matrix has it. */
  readonly scaling?: Equilibration;
  /** The matrix is kept until the first solve has shown that the factors will do. */
  original?: RowMajor;
  /** It is estimated at the first solve. */
  rcond?: number;
}

export function solveByLu<B extends RightHandSide>(
  state: LuState,
  b: B,
  options?: SideOptions & ConditionOptions,
): Solution<B> {
  const { l, u, permutation, original } = state;
  const n = l.rows;
  checkSquare('lu.solve', { rows: n, cols: u.cols });
  const scaling = state.scaling as Equilibration;
  if (original && !isStable(l, u, permutation, scaling)) return denseSolve(wrapDense(original), b, options);
  state.original = undefined;
  const transposed = isTransposed('lu.solve', options);
  return withRightHandSide('lu.solve', b, n, transposed, n * n, (x) => {
    const factors = joinFactors(l, u);
    state.rcond ??= equilibratedRcond(scaling, (y, flip) => solveWithLu(factors, permutation, y, flip));
    checkCondition('lu.solve', state.rcond, options);
    solveWithLu(factors, permutation, x, transposed);
    return x;
  });
}

/**
 * Factors the rows of any matrix as L·U, with partial pivoting, in about ⅔n³ flops.
 * A singular matrix has such factors too, with a zero on the diagonal of U.
 */
export function lu(a: MatrixLike): LuDecomposition {
  const matrix = finiteMatrix('lu', a);
  const { rows, cols } = matrix;
  return withWorkspace(() => {
    reserve('lu', matrix.data.length);
    const view = View.of(matrix);
    const scaling = rows === cols ? keptEquilibration(view) : undefined;
    const { permutation } = factorLu(view);
    const largest = largestOf(rows * cols, view.at);
    checkRepresentable('lu', largest);
    const [l, u] = splitFactors(view);
    const original =
      scaling && !isPlainlyStable(scaling, largest / matrix.largest) ? copyStorage('lu', matrix) : undefined;
    return {
      l: wrapDense(l),
      u: wrapDense(u),
      permutation,
      solve: bindState(solveByLu, { l, u, permutation, scaling, original }),
    };
  });
}
