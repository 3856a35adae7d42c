import { dotRuns, gram, View, withWorkspace } from '@mx/core/engine';
import { loadOperand } from '@mx/sparse/engine';
import type { Loss, Model } from '../loss.js';
import { preciseSquaredError } from './precise-error.js';
import { updateFactor } from './update-factor.js';

/** Below this share of ‖A‖², the expanded square has lost more digits than a reported error may. */
const CLOSE_FIT = 1e-4;

/** ‖A‖² − 2⟨A·H, W⟩ + ⟨WᵀW, HᵀH⟩, from products that the updates need anyway. */
function expandedSquare({ squares, w }: Model, crossW: View, gramW: View, gramH: View): number {
  return Math.max(
    0,
    squares - 2 * dotRuns(w.rows * w.cols, w.at, crossW.at) + dotRuns(w.cols ** 2, gramW.at, gramH.at),
  );
}

/** ½‖A − W·Hᵀ‖². A round costs two products with the data and O((m + n)·k²). */
export function frobeniusLoss(model: Model, fixedH: boolean): Loss {
  const { source, factor, w, h, rule } = model;
  const k = w.cols;
  const data = loadOperand(source, { factor, withTranspose: !fixedH });
  const [crossW, crossH, gramW, gramH] = [w.rows, fixedH ? 0 : h.rows, k, k].map((rows) =>
    View.byRows(rows, k),
  );
  gram(w, gramW);
  let hChanged = true;
  return {
    testEvery: 1,
    updateH(): void {
      data.transposeTimes(w, crossH);
      updateFactor(h, crossH, gramW, rule);
      hChanged = true;
    },
    updateW(): void {
      if (hChanged) {
        gram(h, gramH);
        data.times(h, crossW);
        hChanged = false;
      }
      updateFactor(w, crossW, gramH, rule);
      gram(w, gramW);
    },
    value: () => expandedSquare(model, crossW, gramW, gramH) / 2,
  };
}

/** ‖A − W·Hᵀ‖, accurate however close the fit. `squared` is its square by the expansion, if that is known. */
export function frobeniusError(model: Model, squared?: number): number {
  const { source, factor, w, h } = model;
  const estimate =
    squared ??
    withWorkspace(() => {
      const [crossW, gramW, gramH] = [w.rows, w.cols, w.cols].map((rows) => View.byRows(rows, w.cols));
      loadOperand(source, { factor }).times(h, crossW);
      gram(w, gramW);
      gram(h, gramH);
      return expandedSquare(model, crossW, gramW, gramH);
    });
  return Math.sqrt(estimate < CLOSE_FIT * model.squares ? preciseSquaredError(model) : estimate);
}
