import {
  type DenseMatrix,
  type Factorization,
  type IterationOptions,
  type IterationReport,
  type MatrixLike,
  Random,
} from '@mx/core';
import {
  checkChoice,
  checkFinite,
  checkInteger,
  checkNoNegatives,
  dot,
  gram,
  heap,
  iterationSettings,
  reserve,
  safeScale,
  scale,
  storedValues,
  View,
  withWorkspace,
  wrapDense,
} from '@mx/core/engine';
import { asStored, loadOperand, operandSize } from '@mx/sparse/engine';
import { preciseSquaredError } from './frobenius/precise-error.js';
import { type Solver, updateFactor } from './frobenius/update-factor.js';

export interface NmfOptions extends IterationOptions {
  /** Default `'hals'`. */
  readonly solver?: Solver;
  readonly seed?: number;
}

export interface NmfResult extends Factorization, IterationReport {
  readonly w: DenseMatrix;
  readonly h: DenseMatrix;
  /** ‖A − W·H‖, in the Frobenius norm. */
  readonly error: number;
}

/** Finds non-negative W (m×k) and H (k×n) with A ≈ W·H. */
export function nmf(a: MatrixLike, k: number, options: NmfOptions = {}): NmfResult {
  const { solver = 'hals', seed = 0 } = options;
  checkInteger('nmf', 'k', k, 1);
  checkChoice('nmf', 'solver', solver, ['hals', 'multiplicative']);
  const { maxIterations, tolerance, onProgress, signal } = iterationSettings('nmf', options, {
    maxIterations: 500,
    tolerance: 1e-6,
  });
  const random = new Random(seed);
  const stored = asStored('nmf', a);
  const factor = safeScale(checkFinite('nmf', stored));
  checkNoNegatives('nmf', stored);
  const { rows, cols } = stored;
  let total = 0;
  let squares = 0;
  for (const value of storedValues(stored)) {
    total += factor * value;
    squares += (factor * value) ** 2;
  }
  return withWorkspace(() => {
    const loading = { factor, withTranspose: true };
    reserve('nmf', operandSize(stored, loading) + 2 * (rows + cols + 2 * k) * k);
    const data = loadOperand(stored, loading);
    const [w, crossW, h, crossH] = [rows, rows, cols, cols].map((length) => View.byRows(length, k));
    const [gramW, gramH] = [View.byRows(k, k), View.byRows(k, k)];
    const size = 2 * Math.sqrt(total / Math.max(1, rows * cols * k));
    for (const x of [w, h]) for (let p = 0; p < x.rows * k; p++) heap.f64[x.at + p] = size * random.next();
    const rule = { solver, sweeps: 1, l1: 0, l2: 0 };
    let error = Infinity;
    let iterations = 0;
    let converged = false;
    gram(w, gramW);
    while (!converged && iterations < maxIterations) {
      signal?.throwIfAborted();
      data.transposeTimes(w, crossH);
      updateFactor(h, crossH, gramW, rule);
      gram(h, gramH);
      data.times(h, crossW);
      updateFactor(w, crossW, gramH, rule);
      gram(w, gramW);
      const next = Math.sqrt(
        Math.max(0, squares - 2 * dot(rows * k, w.at, crossW.at) + dot(k * k, gramW.at, gramH.at)),
      );
      converged = error - next <= tolerance * next;
      error = Math.min(error, next);
      onProgress?.({ iteration: iterations + 1, objective: error / factor });
      iterations++;
    }
    if (error ** 2 < 1e-4 * squares) error = Math.sqrt(preciseSquaredError(stored, factor, w, h));
    scale(rows * k, 1 / Math.sqrt(factor), w.at);
    scale(cols * k, 1 / Math.sqrt(factor), h.at);
    const [left, right] = [wrapDense(w.toStorage()), wrapDense(h.t.toStorage())];
    return {
      w: left,
      h: right,
      dataClasses: left,
      classFeatures: right,
      error: error / factor,
      iterations,
      converged,
    };
  });
}
