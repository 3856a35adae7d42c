import { dotRuns, gram, View, withWorkspace } from '@mx/core/engine';
import { loadOperand } from '@mx/sparse/engine';
import type { Loss, Model } from '../loss.js';
import { preciseSquaredError } from './precise-error.js';
import { updateFactor } from './update-factor.js';

/** Below this share of ‖A‖², the expanded square has lost more digits than a reported error may. */
const CLOSE_FIT = 1e-4;

function overlap(x: View, y: View): number {
  return dotRuns(x.rows * x.cols, x.at, y.at);
}

/** ‖A‖² − 2⟨A·H, W⟩ + ⟨WᵀW, HᵀH⟩, from products that the updates need anyway. */
function expandedSquare({ squares }: Model, fit: number, gramW: View, gramH: View): number {
  return Math.max(0, squares - 2 * fit + overlap(gramW, gramH));
}

/**
 * ½‖A − W·Hᵀ‖². A round costs two products with the data and O((m + n)·k²). Data in blocks is read once a round:
 * each block's rows of W are updated as it passes, and at once add their share to the next update of H.
 */
export function frobeniusLoss(model: Model, fixedH: boolean): Loss {
  const { source, factor, w, h, rule } = model;
  const k = w.cols;
  const data = loadOperand(source, { factor, withTranspose: !fixedH });
  const roundTrip = fixedH ? undefined : data.roundTrip;
  const [crossW, crossH, gramW, gramH] = [roundTrip ? 0 : w.rows, fixedH ? 0 : h.rows, k, k].map((rows) =>
    View.byRows(rows, k),
  );
  gram(w, gramW);
  let hChanged = true;
  let hasCrossH = false;
  /** ⟨A·H, W⟩. */
  let fit = 0;
  const updateRows = (cross: View, first: number): View => {
    const rows = w.block(first, 0, cross.rows);
    updateFactor(rows, cross, gramH, rule);
    fit += overlap(rows, cross);
    return rows;
  };
  return {
    testEvery: 1,
    updateH(): void {
      if (!hasCrossH) data.transposeTimes(w, crossH);
      updateFactor(h, crossH, gramW, rule);
      hChanged = true;
    },
    updateW(): void {
      if (hChanged) gram(h, gramH);
      fit = 0;
      if (roundTrip) roundTrip(h, updateRows, crossH);
      else {
        if (hChanged) data.times(h, crossW);
        updateRows(crossW, 0);
      }
      hChanged = false;
      hasCrossH = roundTrip !== undefined;
      gram(w, gramW);
    },
    value: () => expandedSquare(model, fit, gramW, gramH) / 2,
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
      return expandedSquare(model, overlap(w, crossW), gramW, gramH);
    });
  return Math.sqrt(estimate < CLOSE_FIT * model.squares ? preciseSquaredError(model) : estimate);
}
