import { isSparse } from '@mx/compute/engine';
import {
  type DenseMatrix,
  type IterationOptions,
  type IterationReport,
  type LinearOperator,
  type MatrixLike,
  Random,
} from '@mx/core';
import {
  allocate,
  asRowMajor,
  checkChoice,
  checkInteger,
  gemm,
  type IterationSettings,
  iterationSettings,
  largestOf,
  maxAbs,
  reserve,
  unitScale,
  View,
  withWorkspace,
  wrapDense,
} from '@mx/core/engine';
import { CsrMatrix } from '@mx/sparse';
import { representable } from '../input.js';
import { checkSymmetricOperator, isOperator, loadOperator } from '../krylov/operator.js';
import { lengthOf, scaleView } from '../primitives/columns.js';
import { permuteColumns, sortedIndices } from '../primitives/permutations.js';
import { fixSigns } from '../primitives/signs.js';
import { changeColumns, checkSymmetricSparse } from '../sparse/sparse-system.js';
import { type CheckedPair, checkPairs, type Product, rowLengths } from './checked-pairs.js';
import { basisColumns, type LanczosProblem, largestEigenpairs } from './lanczos.js';
import { orthonormalizeColumn } from './orthonormal-basis.js';
import { shiftedInverse, type TopEstimate } from './shifted-inverse.js';

export interface TruncatedEighOptions extends IterationOptions {
  /** Which end of the spectrum, counting signs. Default `'largest'`. */
  readonly which?: 'largest' | 'smallest';
  /** Restarts of Lanczos. Default 1000. */
  readonly maxIterations?: number;
  /**
   * The aim for ‖A·x − λ·x‖/|λ|. Default 1e-13. A residual at the rounding level of A also counts as converged,
   * provided that it is tiny beside the rows of A on which x lies.
   */
  readonly tolerance?: number;
  readonly seed?: number;
}

export interface TruncatedEighResult extends IterationReport {
  /** Rising, as in {@link eigh}. */
  readonly values: Float64Array;
  /** n×k orthonormal columns, each with its largest entry positive. */
  readonly vectors: DenseMatrix;
}

const WHERE = 'truncatedEigh';
const BLOCK_SIZE = 4;

/** A search with the matrix itself or with a shifted inverse, and the restarts after which it is given up. */
interface Attempt {
  readonly inverted: boolean;
  readonly patience: number;
}

const DIRECT: Attempt = { inverted: false, patience: Infinity };
/** A matrix is factored once its wanted eigenvalues prove crowded. Each search gives the next a closer shift. */
const WITH_FACTORS: readonly Attempt[] = [
  { inverted: false, patience: 30 },
  { inverted: true, patience: 10 },
  { inverted: true, patience: 10 },
  { inverted: true, patience: Infinity },
  DIRECT,
];
/** A dense matrix with more non-zeros than this is not factored, since that takes several copies of it. */
const MAX_FACTORED_ENTRIES = 2 ** 24;
/** Eigenvalues within this ratio of one another are set aside together. */
const SAME_MAGNITUDE = 1e-3;

/** The search for the largest eigenpairs of a symmetric S. */
interface Search {
  readonly times: Product;
  /** The product with a shifted inverse of S, if S can be factored. */
  readonly invert?: (top: TopEstimate) => Product | undefined;
  readonly settings: IterationSettings;
  readonly random: Random;
}

/**
 * Takes from X its parts along some orthonormal columns. A huge eigenvalue would magnify the rounding error that one
 * pass leaves, so passes are repeated for as long as they shrink it.
 */
function removeLocked(locked: View, x: View): void {
  if (locked.cols === 0) return;
  withWorkspace(() => {
    const parts = View.byRows(locked.cols, x.cols);
    for (let [before, size] = [Infinity, 1e8]; size > 0 && size < 1e-4 * before; ) {
      gemm(1, locked.t, x, 0, parts);
      gemm(-1, locked, parts, 1, x);
      [before, size] = [size, largestOf(locked.cols * x.cols, parts.at)];
    }
  });
}

/** The product within the complement of some orthonormal columns, times a factor. It changes its argument. */
function beside(locked: View, times: Product, factor: number): Product {
  return (x, y) => {
    removeLocked(locked, x);
    times(x, y);
    scaleView(y, factor);
  };
}

/** One step of the power method on some columns of `q`, which damps their errors along smaller eigenvalues. */
function purify(q: View, from: number, to: number, apply: Product, random: Random): void {
  const n = q.rows;
  withWorkspace(() => {
    const [columns, image, unused] = [
      q.block(0, from, n, to - from),
      View.byRows(n, to - from),
      allocate(to),
    ];
    apply(View.byRows(n, to - from).copy(columns), image);
    columns.copy(image);
    for (let j = from; j < to; j++)
      orthonormalizeColumn(q, j, 0, lengthOf(n, q.offset(0, j)), unused, random);
  });
}

/** Leaves k vectors in the first columns of `q`. Accurate leading pairs are set aside if the others are not. */
function findPairs(search: Search, q: View, k: number): IterationReport & { values: Float64Array } {
  const { times, invert, settings, random } = search;
  const n = q.rows;
  const lengths = rowLengths(n, times);
  const check = (from: number, to: number): CheckedPair[] =>
    checkPairs(times, q.block(0, from, n, to - from), lengths, settings.tolerance);
  const kept: CheckedPair[] = [];
  let rest: CheckedPair[] = [];
  let iterations = 0;
  const report = (converged: boolean): IterationReport & { values: Float64Array } => ({
    values: Float64Array.from([...kept, ...rest], ({ value }) => value),
    iterations,
    converged: converged && kept.every(({ accurate }) => accurate),
  });

  for (const { inverted, patience } of invert ? WITH_FACTORS : [DIRECT]) {
    let product: Product | undefined = times;
    if (inverted) {
      const { value, residual, scale } = kept[0] ?? rest[0];
      product = invert?.({ value, scale, margin: Math.max(value - rest[rest.length - 1].value, residual) });
    }
    while (product) {
      const first = kept.length;
      const locked = q.block(0, 0, n, first);
      const size = maxAbs(first > 0 || inverted ? rowLengths(n, beside(locked, product, 1)) : lengths);
      const apply = beside(locked, product, unitScale(size));
      const maxIterations = Math.min(settings.maxIterations, iterations + patience);
      const problem: LanczosProblem = {
        apply,
        blockSize: BLOCK_SIZE,
        settings: { ...settings, maxIterations },
        random,
        iterations,
      };
      const found = largestEigenpairs(problem, q, first, k - first);
      iterations = problem.iterations;
      if (inverted) purify(q, first, k, apply, random);
      removeLocked(locked, q.block(0, first, n, k - first));
      rest = check(first, k);
      let count = rest.findIndex(({ accurate }) => !accurate);
      if (found.converged && count < 0) return report(true);
      if (iterations >= settings.maxIterations) return report(false);
      if (!found.converged || count === 0) break;
      const [top] = found.values;
      if (!inverted && top >= SAME_MAGNITUDE * size * unitScale(size)) {
        count = Math.min(count, found.values.filter((value) => value >= SAME_MAGNITUDE * top).length);
        purify(q, first, first + count, apply, random);
      }
      kept.push(...check(first, first + count));
    }
  }
  return report(false);
}

/** Gives the shifted inverses of `factor` times A, and none once A has proved too large to factor. */
function inverter(a: MatrixLike, factor: number): Search['invert'] {
  let fits: boolean | undefined;
  return (top) => {
    fits ??=
      isSparse(a) ||
      asRowMajor(WHERE, a).data.reduce((count, x) => count + Number(x !== 0), 0) <= MAX_FACTORED_ENTRIES;
    const solve =
      fits && shiftedInverse(WHERE, checkSymmetricSparse(WHERE, CsrMatrix.from(a).scale(factor)), top);
    fits = Boolean(solve);
    if (!solve) return undefined;
    return (x, y) => {
      changeColumns(y.copy(x), (column) => {
        solve(column, false);
        return column;
      });
    };
  };
}

/**
 * The k largest or smallest eigenpairs of a symmetric matrix or operator, by restarted block Lanczos. If the wanted
 * eigenvalues are crowded, or tiny beside others, a matrix is factored; an operator cannot be, and may not converge.
 */
export function truncatedEigh(
  a: LinearOperator | MatrixLike,
  k: number,
  options: TruncatedEighOptions = {},
): TruncatedEighResult {
  const { which = 'largest', seed = 0 } = options;
  checkChoice(WHERE, 'which', which, ['largest', 'smallest']);
  const settings = iterationSettings(WHERE, options, { maxIterations: 1000, tolerance: 1e-13 });
  checkSymmetricOperator(WHERE, a);
  return withWorkspace(() => {
    const { operand, factor } = loadOperator(WHERE, a);
    const n = operand.rows;
    checkInteger(WHERE, 'k', k, 1, n);
    const columns = basisColumns(n, k, BLOCK_SIZE);
    reserve(WHERE, n * (columns + 3 * k));
    const q = View.byColumns(n, columns);
    const sign = which === 'largest' ? 1 : -1;
    const times: Product = (x, y) => {
      operand.times(x, y);
      scaleView(y, sign);
    };
    const invert = isOperator(a) ? undefined : inverter(a, sign * factor);
    const found = findPairs({ times, invert, settings, random: new Random(seed) }, q, k);
    const values = found.values.map((value) => (sign * value) / factor + 0);
    permuteColumns(q, sortedIndices(values, 0, k, 1));
    const vectors = View.byRows(n, k).copy(q);
    fixSigns(vectors);
    return { ...found, values: representable(WHERE, values.sort()), vectors: wrapDense(vectors.toStorage()) };
  });
}
