import { askStep, type DataShape, type Method, runMethod, withState } from '@mx/compute';
import { asDataSet, factorFor, type HeldRows, readHeld, surveyStep } from '@mx/compute/engine';
import type {
  DenseMatrix,
  Factorization,
  Factorizer,
  IterationOptions,
  IterationReport,
  MatrixLike,
  PrecisionOptions,
  RowBlocks,
} from '@mx/core';
import {
  checkChoice,
  checkInteger,
  checkNonNegative,
  type IterationSettings,
  iterationSettings,
  precisionOf,
  reserve,
  View,
  wrapDense,
} from '@mx/core/engine';
import {
  evenScale,
  type LossName,
  type Problem,
  scaledPenalties,
  type UpdateRule,
  unscaledObjective,
  W,
} from './factors.js';
import { finishFactors } from './finish.js';
import { iterate, totalsStep } from './fit.js';
import { estimateSquaredError, withFrobeniusLoss } from './frobenius/frobenius-loss.js';
import { accurateError } from './frobenius/precise-error.js';
import { withKullbackLeiblerLoss } from './kullback-leibler/kullback-leibler-loss.js';
import { fitRows, type NmfModel } from './model.js';
import { startFromGiven, startFromSvd, startRandomly } from './start.js';

export interface NmfOptions extends IterationOptions, PrecisionOptions {
  /** ½‖A − W·H‖² (the default), or the generalised Kullback–Leibler divergence, which suits counts. */
  readonly loss?: 'frobenius' | 'kullback-leibler';
  /** Default `'hals'`, which converges far sooner but serves only the Frobenius loss. */
  readonly solver?: 'hals' | 'multiplicative';
  /**
   * Whether HALS starts each round further along its last move, which takes about a third as many rounds. Default true,
   * unless `init` gives the factors.
   */
  readonly extrapolate?: boolean;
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
  /** What {@link applyNmf} needs to do the same as `transform`. */
  readonly model: NmfModel;
  /** The best W for new rows, with H held fixed. */
  transform(rows: MatrixLike | RowBlocks): DenseMatrix;
}

interface FitSettings extends IterationSettings {
  readonly loss: LossName;
  readonly extrapolate: boolean;
  /** With the penalties in the user's units. */
  readonly rule: UpdateRule;
}

function settingsOf(options: NmfOptions): FitSettings {
  const {
    loss = 'frobenius',
    solver = loss === 'frobenius' ? 'hals' : 'multiplicative',
    extrapolate = solver === 'hals' && typeof options.init !== 'object',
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
  checkChoice('nmf', 'extrapolate', extrapolate, [true, false]);
  if (extrapolate && solver !== 'hals')
    throw new RangeError('nmf: extrapolate needs the solver "hals", but the solver is "multiplicative"');
  checkInteger('nmf', 'innerIterations', innerIterations, 1);
  checkNonNegative('nmf', 'l1', l1);
  checkNonNegative('nmf', 'l2', l2);
  return {
    ...iterationSettings('nmf', options, { maxIterations: 500, tolerance: 1e-6 }),
    loss,
    extrapolate,
    rule: { solver, sweeps: innerIterations, l1, l2 },
  };
}

/** An NMF whose W is with the blocks. */
export interface HeldNmf extends Omit<NmfResult, 'w' | 'dataClasses' | 'transform'> {
  /** W. */
  readonly factors: HeldRows;
}

/** Fits an NMF, and leaves W with the blocks while `use` runs. */
export function* withNmf<Result>(
  shape: DataShape,
  k: number,
  options: NmfOptions,
  use: (fit: HeldNmf) => Method<Result>,
): Method<Result> {
  checkInteger('nmf', 'k', k, 1);
  const settings = settingsOf(options);
  const { loss, rule } = settings;
  const { rows, cols, resident } = shape;
  const most = Math.min(rows, cols);
  const { init = k <= most ? 'nndsvd' : 'random', seed = 0, precision = 'double' } = options;
  if (typeof init !== 'object') checkChoice('nmf', 'init', init, ['nndsvd', 'random']);
  if (init === 'nndsvd') checkInteger('nmf', 'k, with the nndsvd start,', k, 1, most);
  checkInteger('nmf', 'seed', seed, Number.MIN_SAFE_INTEGER);

  const { largest } = yield* askStep(surveyStep, { where: 'nmf', nonNegative: true, precision });
  const factor = evenScale(factorFor(largest, precision));
  const totals = yield* askStep(totalsStep, factor);
  return yield* withState('nmf', [{ name: W, width: k }], function* (): Method<Result> {
    reserve('nmf', 2 * (cols + k) * k);
    const scaledRule = { ...rule, ...scaledPenalties(loss, factor, rule.l1, rule.l2) };
    const problem: Problem = {
      rows,
      resident,
      precision,
      factor,
      ...totals,
      rule: scaledRule,
      extrapolate: settings.extrapolate,
      h: View.byRows(cols, k),
    };
    if (init === 'random') yield* startRandomly(problem, seed);
    else if (init === 'nndsvd') yield* startFromSvd(problem, shape, seed, settings.signal);
    else yield* startFromGiven(problem, init);

    const withLoss = loss === 'frobenius' ? withFrobeniusLoss : withKullbackLeiblerLoss;
    const fit = yield* withLoss(problem, (updates) => iterate(problem, loss, updates, settings));
    const estimate = loss === 'frobenius' ? 2 * fit.loss : yield* estimateSquaredError(problem);
    const error = (yield* accurateError(problem, estimate)) / factor;
    const objective = fit.loss + (yield* finishFactors(problem));
    const h = wrapDense(problem.h.t.toStorage());
    const model: NmfModel = {
      kind: 'nmf',
      version: 1,
      precision,
      loss,
      l1: rule.l1,
      l2: rule.l2,
      h: { rows: k, cols, data: h.data },
    };
    return yield* use({
      factors: { name: W, cols: k },
      h,
      classFeatures: h,
      error,
      objective: unscaledObjective(loss, factor, objective),
      iterations: fit.iterations,
      converged: fit.converged,
      model,
    });
  });
}

/** {@link nmf} as a method, for any driver. */
export function nmfMethod(shape: DataShape, k: number, options: NmfOptions): Method<NmfResult> {
  return withNmf(shape, k, options, function* ({ factors, ...fit }): Method<NmfResult> {
    const { model } = fit;
    const w = yield* readHeld(shape, factors);
    return { w, dataClasses: w, ...fit, transform: (more) => fitRows('transform', model, more) };
  });
}

/**
 * Finds non-negative W (m×k) and H (k×n) with A ≈ W·H, for dense data, sparse data or data in blocks.
 * The objective never rises from one round to the next. Empty rows and columns give zeros.
 *
 * @throws {@link NegativeEntryError} or {@link NonFiniteError}, with the entry's position.
 */
export function nmf(a: MatrixLike | RowBlocks, k: number, options: NmfOptions = {}): NmfResult {
  const precision = precisionOf('nmf', a, options);
  const data = asDataSet('nmf', a);
  return runMethod(data, nmfMethod(data, k, { ...options, precision }));
}

/** NMF as a `Factorizer`. */
export function nmfFactorizer(options?: NmfOptions): Factorizer {
  return { factorize: (a, k) => nmf(a, k, options) };
}
