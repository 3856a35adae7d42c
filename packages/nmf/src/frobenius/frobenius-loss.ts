// The loss ½‖A − W·Hᵀ‖². A round costs two products with the data and O((m + n)·k²), in one pass: each block's rows of
// W are updated as it passes, and at once add their share to the next update of H.

import { askStep, type Method, type Step, withLoaded, withState } from '@mx/compute';
import {
  addArrays,
  immediately,
  loadRows,
  plainOf,
  type Rows,
  type RowsFrame,
  viewOf,
} from '@mx/compute/engine';
import type { PlainMatrix } from '@mx/core';
import { dotRuns, gram, View, withWorkspace } from '@mx/core/engine';
import { type Loss, type Problem, penalty, rowsOfW, type UpdateRule } from '../factors.js';
import { extrapolate, Momentum } from './momentum.js';
import { updateFactor } from './update-factor.js';

export const rowsLoader: Step<RowsFrame, Rows> = {
  name: 'nmf.loadRows',
  run: ({ block }, frame) => loadRows(block, frame),
};

/** The name of the state that holds W as it was before the latest round. Only extrapolation needs it. */
const PREVIOUS_W = 'nmf.previousW';

interface RowUpdate {
  readonly h: PlainMatrix;
  /** HᵀH and the rule for updating W. Without them, W is left as it is. */
  readonly update?: { readonly gramH: PlainMatrix; readonly rule: UpdateRule };
  /** The weights of extrapolation for this round and the next. */
  readonly momentum?: { readonly now: number; readonly next: number };
}

export interface RowSums {
  /** WᵀW. */
  readonly gramW: Float64Array;
  /** YᵀY, where Y is the W from which the next round starts. */
  readonly gramStart: Float64Array;
  /** ⟨A·H, W⟩. */
  readonly fit: number;
  readonly penalty: number;
}

function overlap(x: View, y: View): number {
  return dotRuns(x.rows * x.cols, x.at, y.at);
}

function gramOf(x: View): Float64Array {
  const products = View.byRows(x.cols, x.cols);
  gram(x, products);
  return products.toFloats();
}

/** Measures W against H if that is given, after any update. The total, if there is one, is Aᵀ·Y. */
export const frobeniusRowsStep: Step<RowUpdate | undefined, RowSums, Rows> = {
  name: 'nmf.frobeniusRows',
  run(part, input) {
    const w = rowsOfW(part);
    const hasTotal = part.total.cols > 0;
    let start = w;
    let fit = 0;
    if (input) {
      const { update, momentum } = input;
      const cross = View.byRows(w.rows, w.cols);
      part.loaded.times(viewOf(input.h), cross);
      if (momentum) extrapolate(w, viewOf(part.floats(PREVIOUS_W)), momentum.now, w);
      if (update) updateFactor(w, cross, viewOf(update.gramH), update.rule);
      fit = overlap(w, cross);
      if (momentum?.next && hasTotal)
        start = extrapolate(w, viewOf(part.floats(PREVIOUS_W)), momentum.next, cross);
    }
    if (hasTotal) part.loaded.transposeTimes(start, viewOf(part.total));
    const gramW = gramOf(w);
    return {
      gramW,
      gramStart: start === w ? gramW.slice() : gramOf(start),
      fit,
      penalty: input?.update ? penalty(w, input.update.rule) : 0,
    };
  },
  add: (sum, next) => ({
    gramW: addArrays(sum.gramW, next.gramW),
    gramStart: addArrays(sum.gramStart, next.gramStart),
    fit: sum.fit + next.fit,
    penalty: sum.penalty + next.penalty,
  }),
};

/** Returns W to what it was before the latest round. */
export const undoStep: Step<undefined, void> = {
  name: 'nmf.undo',
  stateOnly: true,
  run(part): void {
    rowsOfW(part).copy(viewOf(part.floats(PREVIOUS_W)));
  },
};

/** ‖A‖² − 2⟨A·H, W⟩ + ⟨WᵀW, HᵀH⟩, from products that the updates need anyway. */
function expandedSquare({ squares }: Problem, { fit, gramW }: RowSums, gramH: View): number {
  const product = withWorkspace(() => overlap(View.byRows(gramH.rows, gramH.cols).load(gramW), gramH));
  return Math.max(0, squares - 2 * fit + product);
}

/** The rounds on data that has been loaded, valid in the current scope. */
function* frobeniusLoss(problem: Problem): Method<Loss> {
  const { h, rule } = problem;
  const [crossH, gramStart, gramH] = [h.rows, h.cols, h.cols].map((rows) => View.byRows(rows, h.cols));
  const momentum = problem.extrapolate ? new Momentum() : undefined;
  const previousH = momentum ? View.byRows(h.rows, h.cols).copy(h) : h;
  let sums = yield* askStep(frobeniusRowsStep, undefined, plainOf(crossH));
  let measured = { value: Infinity, penaltyOfW: 0, extrapolated: false };
  let objective = Infinity;

  function* updateBoth(isLast: boolean): Method<void> {
    if (momentum) extrapolate(h, previousH, momentum.now, h);
    updateFactor(h, crossH, gramStart.load(sums.gramStart), rule);
    gram(h, gramH);
    const input: RowUpdate = {
      h: plainOf(h),
      update: { gramH: plainOf(gramH), rule },
      momentum: momentum && { now: momentum.now, next: momentum.next },
    };
    sums = yield* askStep(frobeniusRowsStep, input, isLast ? undefined : plainOf(crossH));
    const value = expandedSquare(problem, sums, gramH) / 2;
    measured = { value, penaltyOfW: sums.penalty, extrapolated: Boolean(momentum?.now) };
    objective = value + (sums.penalty + penalty(h, rule));
  }

  return {
    testEvery: 1,
    *round(isLast): Method<void> {
      const before = objective;
      yield* updateBoth(isLast);
      if (measured.extrapolated && !(objective < before)) {
        momentum?.fail();
        h.copy(previousH);
        yield* askStep(undoStep, undefined);
        sums = yield* askStep(frobeniusRowsStep, undefined, plainOf(crossH));
        yield* updateBoth(isLast);
      }
      momentum?.succeed();
    },
    measure: () => immediately(measured),
  };
}

export function withFrobeniusLoss<Result>(
  problem: Problem,
  use: (loss: Loss) => Method<Result>,
): Method<Result> {
  const { resident, precision, factor, h } = problem;
  const states = problem.extrapolate ? [{ name: PREVIOUS_W, width: h.cols }] : [];
  return withLoaded(rowsLoader, { where: 'nmf', precision, factor, withTranspose: resident }, () =>
    withState('nmf', states, function* (): Method<Result> {
      return yield* use(yield* frobeniusLoss(problem));
    }),
  );
}

/** ‖A − W·Hᵀ‖² by the expansion of the square, for a fit that used another loss. */
export function estimateSquaredError(problem: Problem): Method<number> {
  const { precision, factor, h } = problem;
  return withLoaded(rowsLoader, { where: 'nmf', precision, factor }, function* (): Method<number> {
    const sums = yield* askStep(frobeniusRowsStep, { h: plainOf(h) });
    const gramH = View.byRows(h.cols, h.cols);
    gram(h, gramH);
    return expandedSquare(problem, sums, gramH);
  });
}
