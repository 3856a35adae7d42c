import type { IterationReport } from '@mx/core';
import type { IterationSettings, View } from '@mx/core/engine';
import { Assignment } from './assignment.js';
import { Centres } from './centres.js';
import type { Dataset } from './dataset.js';

export interface LloydSettings extends IterationSettings {
  readonly spherical: boolean;
  /** The sum of the rows' squared lengths. */
  readonly squares: number;
  /** A total squared move of the centres that counts as standing still. */
  readonly stillness: number;
  /** Converts a squared distance in the workspace to the user's units. */
  readonly unscale: (squared: number) => number;
}

export interface LloydResult extends IterationReport {
  /** This and the next are valid until the enclosing workspace scope ends. */
  readonly labels: Int32Array;
  /** One a column. */
  readonly centres: View;
  readonly inertia: number;
}

/** Gives each empty cluster the row that lies farthest from its centre, while any lies off its centre. */
function refillEmpty(data: Dataset, centres: Centres, assignment: Assignment): number {
  if (!centres.sizes.includes(0)) return 0;
  const { labels } = assignment;
  const distances = assignment.distances();
  let refilled = 0;
  for (let c = 0; c < centres.count; c++) {
    if (centres.sizes[c] > 0) continue;
    let farthest = -1;
    for (let i = 0; i < labels.length; i++) {
      if (centres.sizes[labels[i]] > 1 && distances[i] > (farthest < 0 ? 0 : distances[farthest]))
        farthest = i;
    }
    if (farthest < 0) break;
    centres.sizes[labels[farthest]]--;
    centres.sizes[c]++;
    assignment.reassign(farthest, c);
    refilled++;
  }
  if (refilled > 0) centres.recount(data, labels);
  return refilled;
}

/**
 * Lloyd's iteration: move each centre to the mean of its rows, then each row to its nearest centre.
 * Sums follow the rows that change; the last move is always made from sums added up afresh.
 *
 * @param done - The share of the caller's work that came before, for progress reports.
 */
export function lloyd(data: Dataset, seeds: View, settings: LloydSettings, done?: number): LloydResult {
  const { maxIterations, spherical, stillness, onProgress, signal } = settings;
  const centres = new Centres(data.cols, seeds.rows, spherical);
  centres.start(seeds);
  const assignment = new Assignment(data, centres);
  const { labels } = assignment;
  assignment.update();

  const inertia = (): number => centres.inertia(data, labels, settings.squares);
  let iterations = 0;
  let settled = false;
  let converged = false;
  while (!converged && iterations < maxIterations) {
    signal?.throwIfAborted();
    iterations++;
    const refilled = refillEmpty(data, centres, assignment);
    const fresh = settled || iterations === 1 || iterations === maxIterations;
    if (fresh && iterations > 1) centres.recount(data, labels);
    const shift = centres.move();
    const changed = assignment.update();
    const emptied = changed > 0 && centres.sizes.includes(0);
    settled = refilled === 0 && !emptied && (changed === 0 || shift <= stillness);
    converged = settled && fresh;
    onProgress?.({
      iteration: iterations,
      objective: settings.unscale(inertia()),
      ...(done !== undefined && { done }),
    });
  }
  return {
    labels,
    centres: centres.positions,
    inertia: inertia(),
    iterations,
    converged,
  };
}
