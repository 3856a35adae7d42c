// The largest eigenpairs of a symmetric operator by block Lanczos, with full reorthogonalization and thick
// restarts (Wu and Simon).
//
// Working on a few vectors at once turns the passes over the data and the basis into matrix products. It also
// shows repeated eigenvalues: a block of b random vectors finds up to b copies of each, so a value found b
// times may have more, and the search is then repeated beside what has been found.

import type { Method } from '@mx/compute';
import { immediately, inScope } from '@mx/compute/engine';
import type { Random } from '@mx/core';
import { gemm, heap, type IterationSettings, maxAbs, View, withWorkspace } from '@mx/core/engine';
import { symmetricEigen } from '../eigh/symmetric-eigen.js';
import { EPSILON } from '../input.js';
import { copyColumn, lengthOf } from '../primitives/columns.js';
import { permuteColumns, sortedIndices } from '../primitives/permutations.js';
import { multiplyInPlace } from '../primitives/products.js';
import { fillRandom, orthonormalizeColumn, projectOut } from './orthonormal-basis.js';

/** `Product` is `Method<void>` where the products are asked of a data set. */
export interface LanczosProblem<Product = void> {
  /** Y ← S·X, for views with contiguous rows. */
  apply(x: View, y: View): Product;
  /** The relative rounding error of the products. Default: that of float64. */
  readonly epsilon?: number;
  /** Whether S is known to have no negative eigenvalue. */
  readonly semidefinite?: boolean;
  readonly blockSize: number;
  readonly settings: IterationSettings;
  readonly random: Random;
  /** Restarts so far, over all searches that share this problem. */
  iterations: number;
}

export type SteppedProblem = LanczosProblem<Method<void>>;

export interface Eigenpairs {
  /** Falling. */
  readonly values: Float64Array;
  readonly converged: boolean;
}

/** The most basis vectors that a search for k pairs holds, the block being made included. */
function basisSize(k: number, blockSize: number): number {
  return blockSize * (Math.ceil(Math.max(2 * k, k + 40, k + 6 * blockSize) / blockSize) + 1);
}

function* multiply(problem: SteppedProblem, from: View, to: View): Method<void> {
  problem.settings.signal?.throwIfAborted();
  yield* inScope(function* (): Method<void> {
    const image = View.byRows(from.rows, from.cols);
    yield* problem.apply(View.byRows(from.rows, from.cols).copy(from), image);
    to.copy(image);
  });
}

/** Falling eigenvalues of the leading part of `projected`, given by its upper triangle, and its eigenvectors. */
function ritzPairs(projected: View, size: number): { values: Float64Array; vectors: View } {
  const rising = View.byColumns(size, size).copy(projected.t);
  const values = symmetricEigen(rising, true).reverse();
  const vectors = View.byColumns(size, size);
  for (let j = 0; j < size; j++) copyColumn(rising, size - 1 - j, vectors, j);
  return { values, vectors };
}

/** When the basis would fill the space anyway, the whole projected problem is solved at once. */
function* solveWhole(problem: SteppedProblem, q: View, locked: number, k: number): Method<Eigenpairs> {
  const n = q.rows;
  const size = n - locked;
  const basis = q.block(0, locked, n, size);
  if (locked === 0) basis.setIdentity();
  else fillRandom(q, locked, n, problem.random);
  const images = View.byColumns(n, size);
  for (let j = 0; j < size; j += 16) {
    const width = Math.min(16, size - j);
    yield* multiply(problem, basis.block(0, j, n, width), images.block(0, j, n, width));
  }
  const projected = View.byColumns(size, size);
  gemm(1, basis.t, images, 0, projected);
  const { values, vectors } = ritzPairs(projected, size);
  multiplyInPlace(basis, vectors.block(0, 0, size, k));
  return { values: values.slice(0, k), converged: true };
}

/**
 * Multiplies the block at column `at`, and makes the next block from the result. In exact arithmetic, the product has
 * no part along the columns before `first`. Parts of up to the `negligible` share of its length are left in it.
 */
function* extend(
  problem: SteppedProblem,
  q: View,
  at: number,
  first: number,
  parts: View,
  negligible: number,
): Method<void> {
  const n = q.rows;
  const b = problem.blockSize;
  const known = at + b;
  const next = q.block(0, known, n, b);
  yield* multiply(problem, q.block(0, at, n, b), next);
  // The large parts lie along the nearest blocks; taking those first leaves one full pass enough.
  projectOut(q.block(0, first, n, known - first), next, parts.block(first, 0));
  const lengths = Array.from({ length: b }, (_, j) => lengthOf(n, next.offset(0, j)));
  projectOut(
    q.block(0, 0, n, known),
    next,
    parts,
    lengths.map((length) => negligible * length),
  );
  for (let j = 0; j < b; j++) {
    const length = orthonormalizeColumn(q, known + j, known, lengths[j], parts.offset(0, j), problem.random);
    heap.f64[parts.offset(known + j, j)] = length;
  }
  // Parts along earlier vectors are rounding error, which would put a floor under the residuals if kept.
  parts.block(0, 0, first).fill(0);
}

/** The length of S·y − θ·y for each of the first k Ritz vectors y. It lies in the newest block. */
function residualLengths(projected: View, vectors: View, b: number, k: number): number[] {
  const size = vectors.rows;
  const residuals = View.byColumns(b, k);
  gemm(1, projected.block(size, size - b, b, b), vectors.block(size - b, 0, b, k), 0, residuals);
  return Array.from({ length: k }, (_, j) => lengthOf(b, residuals.offset(0, j)));
}

/** Sorts values into falling order, and the columns of `vectors` with them. */
function sortPairs(values: readonly number[], vectors: View): Float64Array {
  const order = sortedIndices(Float64Array.from(values), 0, values.length, -1);
  permuteColumns(vectors, order);
  return Float64Array.from(order, (j) => values[j]);
}

/**
 * Finds k pairs orthogonal to the first `locked` columns of `q`, and leaves the vectors after those. Leading pairs
 * that are exact to rounding are locked too at each restart, which makes the later restarts cheaper.
 */
function* search(
  problem: SteppedProblem,
  q: View,
  locked: number,
  k: number,
  floor: number,
): Method<Eigenpairs> {
  const { blockSize: b, settings, epsilon = EPSILON } = problem;
  const n = q.rows;
  const end = locked + basisSize(k, b);
  if (end >= n) return yield* solveWhole(problem, q, locked, k);
  // QᵀSQ. The rows and columns of locked vectors are not used.
  const parts = View.byColumns(end, end).fill(0);
  fillRandom(q, locked, locked + b, problem.random);
  // About half of the parts are no larger than the rounding errors that taking them out would leave. They may stay only
  // if no eigenvalue is far larger in size than those sought, since that would magnify them.
  const negligible = problem.semidefinite && locked === 0 ? 4 * EPSILON : 0;
  const exact: number[] = [];
  for (let kept = 0; ; ) {
    const first = locked + exact.length;
    const wanted = k - exact.length;
    const [basis, projected] = [q.block(0, first), parts.block(first, first)];
    let size = kept;
    for (; first + size + 2 * b <= end; size += b)
      yield* extend(
        problem,
        q,
        first + size,
        size === kept ? first : first + size - b,
        parts.block(0, first + size, end, b),
        negligible,
      );
    const result = withWorkspace((): Eigenpairs | undefined => {
      const { values, vectors } = ritzPairs(projected, size);
      const norm = Math.max(maxAbs(values), Math.abs(exact[0] ?? 0));
      const lengths = residualLengths(projected, vectors, b, wanted);
      const missing = lengths.filter(
        (length, j) => !(length <= Math.max(settings.tolerance * Math.abs(values[j]), epsilon * norm, floor)),
      ).length;
      problem.iterations++;
      const objective = lengths.reduce((x, y) => Math.max(x, y)) / (norm || 1);
      settings.onProgress?.({ iteration: problem.iterations, objective, done: 1 - missing / k });
      const finished = missing === 0 || problem.iterations >= settings.maxIterations;
      kept = finished ? wanted : Math.min(size - 2 * b, wanted + Math.floor((size - wanted) / 3));
      multiplyInPlace(basis, vectors.block(0, 0, size, kept));
      if (finished)
        return {
          values: sortPairs([...exact, ...values.subarray(0, wanted)], q.block(0, locked)),
          converged: missing === 0,
        };
      basis.block(0, kept, n, b).copy(basis.block(0, size, n, b));
      parts.fill(0);
      for (let j = 0; j < kept; j++) heap.f64[projected.offset(j, j)] = values[j];
      for (let j = 0; lengths[j] <= epsilon * norm; j++, kept--) exact.push(values[j]);
      return undefined;
    });
    if (result) return result;
  }
}

/** Columns that the `q` of {@link largestEigenpairs} needs for k pairs in all. */
export function basisColumns(n: number, k: number, blockSize: number): number {
  return Math.min(n, Math.max(basisSize(k, blockSize), k + basisSize(Math.min(k, blockSize), blockSize)) + k);
}

/**
 * Finds the k largest pairs orthogonal to the first `locked` columns of `q`, which has contiguous columns, and
 * leaves their vectors in the next k.
 *
 * @param floor - A residual that is small enough for any pair.
 */
export function* findLargestEigenpairs(
  problem: SteppedProblem,
  q: View,
  locked: number,
  k: number,
  floor = 0,
): Method<Eigenpairs> {
  const { blockSize: b, epsilon = EPSILON } = problem;
  let { values, converged } = yield* inScope(() => search(problem, q, locked, k, floor));
  if (locked + basisSize(k, b) >= q.rows) return { values, converged };
  const norm = maxAbs(values);
  const noise = Math.max(floor, 100 * epsilon * norm);
  const alike = (x: number, y: number): boolean =>
    x - y <= Math.max(noise, 1e4 * problem.settings.tolerance * Math.abs(x));
  const mayHaveMore = values.some(
    (value, j) => j + b <= k && alike(value, values[j + b - 1]) && value - values[k - 1] > noise,
  );
  for (let again = mayHaveMore; again && converged; ) {
    const more = yield* inScope(() =>
      search(problem, q, locked + k, Math.min(k, b), Math.max(floor, epsilon * norm)),
    );
    again = more.values[0] > values[k - 1] + noise;
    converged = more.converged;
    values = sortPairs([...values, ...more.values], q.block(0, locked)).slice(0, k);
  }
  return { values, converged };
}

/** As {@link findLargestEigenpairs}, for an operator whose products are at hand. */
export function largestEigenpairs(
  problem: LanczosProblem,
  q: View,
  locked: number,
  k: number,
  floor = 0,
): Eigenpairs {
  const stepped: SteppedProblem = {
    ...problem,
    apply: (x, y) => immediately(problem.apply(x, y)),
  };
  // No step is asked for, so the first turn of the generator is its last.
  const pairs = findLargestEigenpairs(stepped, q, locked, k, floor).next().value as Eigenpairs;
  problem.iterations = stepped.iterations;
  return pairs;
}
