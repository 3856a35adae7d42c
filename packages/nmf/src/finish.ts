// The last steps of a fit, which tidy the factors and bring them to the user's units.

import { askStep, type Method, type Step } from '@mx/compute';
import { heap, scale, type View } from '@mx/core/engine';
import { type Problem, penalty, rowsOfW, type UpdateRule } from './factors.js';

/** 1 for each column that has an entry other than zero. */
function liveColumns({ at, rows, cols }: View): Uint8Array {
  const { f64 } = heap;
  return new Uint8Array(cols).map((_, t) => {
    for (let i = 0; i < rows; i++) if (f64[at + i * cols + t] !== 0) return 1;
    return 0;
  });
}

interface Finish {
  /** 1 for each component that is not zero in the other factor. */
  readonly live: Uint8Array;
  readonly rule: UpdateRule;
  readonly factor: number;
}

/**
 * A component that is zero in one factor adds nothing, whatever is left of it in the other, so that is cleared.
 *
 * @returns The factor's penalty in the units of the scaled data, and its own live columns.
 */
function finish(x: View, { live, rule, factor }: Finish): { penalty: number; live: Uint8Array } {
  for (let t = 0; t < x.cols; t++) if (!live[t]) x.block(0, t, x.rows, 1).fill(0);
  const result = { penalty: penalty(x, rule), live: liveColumns(x) };
  if (factor !== 1) scale(x.rows * x.cols, 1 / Math.sqrt(factor), x.at);
  return result;
}

export const finishStep: Step<Finish, { penalty: number; live: Uint8Array }> = {
  name: 'nmf.finish',
  stateOnly: true,
  run: (part, input) => finish(rowsOfW(part), input),
  add: (sum, next) => ({
    penalty: sum.penalty + next.penalty,
    live: sum.live.map((isLive, t) => isLive | next.live[t]),
  }),
};

/** Finishes both factors, and returns their penalties in the units of the scaled data. */
export function* finishFactors({ h, rule, factor }: Problem): Method<number> {
  const ofW = yield* askStep(finishStep, { live: liveColumns(h), rule, factor });
  return ofW.penalty + finish(h, { live: ofW.live, rule, factor }).penalty;
}
