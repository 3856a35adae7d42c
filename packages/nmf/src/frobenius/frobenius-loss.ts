// The loss ½‖A − W·Hᵀ‖². A round costs two products with the data and O((m + n)·k²), in one pass: each block's rows of
// W are updated as it passes, and at once add their share to the next update of H.

import { askStep, type Method, type Step, withLoaded } from '@mx/compute';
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
import { dotRuns, gram, View } from '@mx/core/engine';
import { type Loss, type Problem, penalty, rowsOfW, type UpdateRule } from '../factors.js';
import { updateFactor } from './update-factor.js';

export const rowsLoader: Step<RowsFrame, Rows> = {
  name: 'nmf.loadRows',
  run: ({ block }, frame) => loadRows(block, frame),
};

interface RowUpdate {
  readonly h: PlainMatrix;
  /** HᵀH and the rule for updating W. Without them, W is left as it is. */
  readonly update?: { readonly gramH: PlainMatrix; readonly rule: UpdateRule };
}

export interface RowSums {
  /** WᵀW. */
  readonly gramW: Float64Array;
  /** ⟨A·H, W⟩. */
  readonly fit: number;
  readonly penalty: number;
}

function overlap(x: View, y: View): number {
  return dotRuns(x.rows * x.cols, x.at, y.at);
}

/** Measures W against H if that is given, after any update. The total, if there is one, is Aᵀ·W. */
export const frobeniusRowsStep: Step<RowUpdate | undefined, RowSums, Rows> = {
  name: 'nmf.frobeniusRows',
  run(part, input) {
    const w = rowsOfW(part);
    let fit = 0;
    if (input) {
      const cross = View.byRows(w.rows, w.cols);
      part.loaded.times(viewOf(input.h), cross);
      if (input.update) updateFactor(w, cross, viewOf(input.update.gramH), input.update.rule);
      fit = overlap(w, cross);
    }
    if (part.total.cols > 0) part.loaded.transposeTimes(w, viewOf(part.total));
    const gramW = View.byRows(w.cols, w.cols);
    gram(w, gramW);
    return { gramW: gramW.toFloats(), fit, penalty: input?.update ? penalty(w, input.update.rule) : 0 };
  },
  add: (sum, next) => ({
    gramW: addArrays(sum.gramW, next.gramW),
    fit: sum.fit + next.fit,
    penalty: sum.penalty + next.penalty,
  }),
};

/** ‖A‖² − 2⟨A·H, W⟩ + ⟨WᵀW, HᵀH⟩, from products that the updates need anyway. */
function expandedSquare({ squares }: Problem, fit: number, gramW: View, gramH: View): number {
  return Math.max(0, squares - 2 * fit + overlap(gramW, gramH));
}

export function withFrobeniusLoss<Result>(
  problem: Problem,
  use: (loss: Loss) => Method<Result>,
): Method<Result> {
  const { resident, precision, factor, h, rule } = problem;
  return withLoaded(
    rowsLoader,
    { where: 'nmf', precision, factor, withTranspose: resident },
    function* (): Method<Result> {
      const [crossH, gramW, gramH] = [h.rows, h.cols, h.cols].map((rows) => View.byRows(rows, h.cols));
      const input = { h: plainOf(h), update: { gramH: plainOf(gramH), rule } };
      let sums = yield* askStep(frobeniusRowsStep, undefined, plainOf(crossH));
      gramW.load(sums.gramW);
      return yield* use({
        testEvery: 1,
        *round(isLast): Method<void> {
          updateFactor(h, crossH, gramW, rule);
          gram(h, gramH);
          sums = yield* askStep(frobeniusRowsStep, input, isLast ? undefined : plainOf(crossH));
          gramW.load(sums.gramW);
        },
        measure: () =>
          immediately({
            value: expandedSquare(problem, sums.fit, gramW, gramH) / 2,
            penaltyOfW: sums.penalty,
          }),
      });
    },
  );
}

/** ‖A − W·Hᵀ‖² by the expansion of the square, for a fit that used another loss. */
export function estimateSquaredError(problem: Problem): Method<number> {
  const { precision, factor, h } = problem;
  return withLoaded(rowsLoader, { where: 'nmf', precision, factor }, function* (): Method<number> {
    const { gramW, fit } = yield* askStep(frobeniusRowsStep, { h: plainOf(h) });
    const gramH = View.byRows(h.cols, h.cols);
    gram(h, gramH);
    return expandedSquare(problem, fit, View.byRows(h.cols, h.cols).load(gramW), gramH);
  });
}
