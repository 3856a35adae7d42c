// The alternating iteration.

import type { Method, Step } from '@mx/compute';
import { valuesOf } from '@mx/compute/engine';
import type { IterationReport } from '@mx/core';
import type { IterationSettings } from '@mx/core/engine';
import { type Loss, type LossName, type Problem, penalty, unscaledObjective } from './factors.js';

/** The sum of the scaled entries, and of their squares. */
export const totalsStep: Step<number, { total: number; squares: number }> = {
  name: 'nmf.totals',
  run({ block }, factor) {
    const values = valuesOf(block);
    let total = 0;
    let squares = 0;
    for (let p = 0; p < values.length; p++) {
      total += factor * values[p];
      squares += factor * values[p] * (factor * values[p]);
    }
    return { total, squares };
  },
  add: (sum, next) => ({ total: sum.total + next.total, squares: sum.squares + next.squares }),
};

export interface Fit extends IterationReport {
  /** The loss without penalties, in the units of the scaled data. */
  readonly loss: number;
}

export function* iterate(
  { h, rule, factor }: Problem,
  name: LossName,
  loss: Loss,
  settings: IterationSettings,
): Method<Fit> {
  const { maxIterations, tolerance, onProgress, signal } = settings;
  let value = 0;
  let tested = Infinity;
  let iterations = 0;
  let converged = false;
  let stalled = false;
  while (!converged && iterations < maxIterations) {
    signal?.throwIfAborted();
    iterations++;
    yield* loss.round(iterations === maxIterations);
    const testing = iterations % loss.testEvery === 0;
    if (!(testing || onProgress || iterations === maxIterations)) continue;
    const measured = yield* loss.measure();
    value = measured.value;
    const objective = value + (measured.penaltyOfW + penalty(h, rule));
    onProgress?.({ iteration: iterations, objective: unscaledObjective(name, factor, objective) });
    if (!testing) continue;
    // An extrapolated round can gain little by overshooting, far from the minimum, so it takes two of those to stop.
    const conclusive: boolean = stalled || !measured.extrapolated;
    stalled = tested - objective <= loss.testEvery * tolerance * objective;
    converged = stalled && conclusive;
    tested = objective;
  }
  return { loss: value, iterations, converged };
}
