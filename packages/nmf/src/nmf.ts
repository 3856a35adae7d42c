import {
  type DenseMatrix,
  type Factorization,
  type Factorizer,
  type IterationOptions,
  type IterationReport,
  type MatrixLike,
  Random,
  type RowBlocks,
} from '@mx/core';
import {
  checkChoice,
  checkFittedColumns,
  checkInteger,
  checkNonNegative,
  iterationSettings,
  maxAbs,
  type RowMajor,
  scale,
  type View,
  withWorkspace,
  wrapDense,
} from '@mx/core/engine';
import { asSource } from '@mx/sparse/engine';
import { allocateModel, type FitSettings, iterate } from './fit.js';
import { frobeniusError } from './frobenius/frobenius-loss.js';
import type { Model } from './loss.js';
import { startFromGiven, startFromSvd, startRandomly, typicalEntry } from './start.js';

export interface NmfOptions extends IterationOptions {
  /** ½‖A − W·H‖² (the default), or the generalised Kullback–Leibler divergence, which suits counts. */
  readonly loss?: 'frobenius' | 'kullback-leibler';
  /** Default `'hals'`, which converges far sooner but serves only the Frobenius loss. */
  readonly solver?: 'hals' | 'multiplicative';
  /** Default `'nndsvd'`, or `'random'` when k exceeds the rows or columns. */
  readonly init?: 'nndsvd' | 'random' | { readonly w: MatrixLike; readonly h: MatrixLike };
  /** Rounds, each of which updates H and then W. Default 500. */
  readonly maxIterations?: number;
  /** Updates of a factor within a round. Default 1. */
  readonly innerIterations?: number;
  /** It stops when a round lowers the objective by no more than this share. Default 1e-6. */
  readonly tolerance?: number;
  /** Adds l1·(ΣW + ΣH) to the objective, which makes the factors sparser. Default 0. */
  readonly l1?: number;
  /** Adds ½·l2·(‖W‖² + ‖H‖²). Default 0. */
  readonly l2?: number;
  readonly seed?: number;
}

export interface NmfResult extends Factorization, IterationReport {
  /** m×k; the same matrix as `dataClasses`. */
  readonly w: DenseMatrix;
  /** k×n; the same matrix as `classFeatures`. */
  readonly h: DenseMatrix;
  /** ‖A − W·H‖ in the Frobenius norm, whatever the loss. */
  readonly error: number;
  /** The loss plus the penalties. */
  readonly objective: number;
  /** The best W for new rows, with H held fixed. */
  transform(rows: MatrixLike | RowBlocks): DenseMatrix;
}

function settingsOf(options: NmfOptions): FitSettings {
  const {
    loss = 'frobenius',
    solver = loss === 'frobenius' ? 'hals' : 'multiplicative',
    innerIterations = 1,
    l1 = 0,
    l2 = 0,
  } = options;
  checkChoice('nmf', 'loss', loss, ['frobenius', 'kullback-leibler']);
  checkChoice(
    'nmf',
    `the solver for the ${loss} loss`,
    solver,
    loss === 'frobenius' ? ['hals', 'multiplicative'] : ['multiplicative'],
  );
  checkInteger('nmf', 'innerIterations', innerIterations, 1);
  checkNonNegative('nmf', 'l1', l1);
  checkNonNegative('nmf', 'l2', l2);
  return {
    ...iterationSettings('nmf', options, { maxIterations: 500, tolerance: 1e-6 }),
    loss,
    rule: { solver, sweeps: innerIterations, l1, l2 },
  };
}

function unscaled(x: View, { factor }: Model): RowMajor {
  scale(x.rows * x.cols, 1 / Math.sqrt(factor), x.at);
  return x.toStorage();
}

function fitRows(h: RowMajor, rows: MatrixLike | RowBlocks, fitted: FitSettings): DenseMatrix {
  const source = asSource('transform', rows);
  checkFittedColumns('transform', h.cols, source);
  // This problem is convex and its rounds are cheap, so it is solved closely whatever the fit's own limits were.
  const settings = {
    loss: fitted.loss,
    rule: { ...fitted.rule, solver: 'hals', sweeps: 4 },
    maxIterations: 500,
    tolerance: fitted.loss === 'frobenius' ? 1e-13 : 1e-8,
  } as const;
  return withWorkspace(() => {
    const model = allocateModel(
      'transform',
      source,
      h.rows,
      settings,
      Math.min(Number.MAX_VALUE, maxAbs(h.data) ** 2),
    );
    scale(h.data.length, Math.sqrt(model.factor), model.h.t.load(h.data).at);
    model.w.fill(settings.loss === 'frobenius' ? 0 : typicalEntry(model));
    iterate(model, settings, true);
    return wrapDense(unscaled(model.w, model));
  });
}

/**
 * Finds non-negative W (m×k) and H (k×n) with A ≈ W·H, for dense data, sparse data or data in blocks.
 * The objective never rises from one round to the next. Empty rows and columns give zeros.
 *
 * @throws {@link NegativeEntryError} or {@link NonFiniteError}, with the entry's position.
 */
export function nmf(a: MatrixLike | RowBlocks, k: number, options: NmfOptions = {}): NmfResult {
  checkInteger('nmf', 'k', k, 1);
  const settings = settingsOf(options);
  const source = asSource('nmf', a);
  const most = Math.min(source.rows, source.cols);
  const { init = k <= most ? 'nndsvd' : 'random', seed = 0 } = options;
  if (typeof init !== 'object') checkChoice('nmf', 'init', init, ['nndsvd', 'random']);
  if (init === 'nndsvd') checkInteger('nmf', 'k, with the nndsvd start,', k, 1, most);
  const random = new Random(seed);
  return withWorkspace(() => {
    const model = allocateModel('nmf', source, k, settings);
    if (init === 'random') startRandomly(model, random);
    else if (init === 'nndsvd') startFromSvd(model, a, seed, random, settings.signal);
    else startFromGiven(model, init);
    const { loss, objective, iterations, converged } = withWorkspace(() => iterate(model, settings, false));
    const error = frobeniusError(model, settings.loss === 'frobenius' ? 2 * loss : undefined) / model.factor;
    const features = unscaled(model.h.t, model);
    const [w, h] = [wrapDense(unscaled(model.w, model)), wrapDense(features)];
    return {
      w,
      h,
      dataClasses: w,
      classFeatures: h,
      error,
      objective,
      iterations,
      converged,
      transform: (rows) => fitRows(features, rows, settings),
    };
  });
}

/** NMF as a `Factorizer`. */
export function nmfFactorizer(options?: NmfOptions): Factorizer {
  return { factorize: (a, k) => nmf(a, k, options) };
}
