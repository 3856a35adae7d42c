import type { IterationReport } from '@mx/core';
import type { IterationSettings, View } from '@mx/core/engine';
import { Assignment } from './assignment.js';
import { Centres } from './centres.js';
import type { Points } from './points.js';

export interface LloydSettings extends IterationSettings {
  readonly spherical: boolean;
  /** A total squared move of the centres that counts as standing still. */
  readonly stillness: number;
  /** Converts a squared distance in the workspace to the user's units. */
  readonly unscale: (squared: number) => number;
}

export interface LloydResult extends IterationReport {
  readonly labels: Int32Array;
  /** One a column; valid until the enclosing workspace scope ends. */
  readonly centres: View;
  readonly inertia: number;
}

/** Gives each empty cluster the row that lies farthest from its centre, while any lies off its centre. */
function refillEmpty(centres: Centres, assignment: Assignment): number {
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
    centres.transfer(farthest, labels[farthest], c);
    assignment.reassign(farthest, c);
    refilled++;
  }
  return refilled;
}

/**
 * Lloyd's iteration: move each centre to the mean of its rows, then each row to its nearest centre.
 * Sums follow the rows that change; the last move is always made from sums added up afresh.
 */
export function lloyd(points: Points, seeds: readonly number[] | View, settings: LloydSettings): LloydResult {
  const { maxIterations, spherical, stillness, onProgress, signal } = settings;
  const centres = new Centres(points, 'rows' in seeds ? seeds.rows : seeds.length, spherical);
  centres.start(seeds);
  const assignment = new Assignment(points, centres);
  const { labels } = assignment;
  const transfer = centres.transfer.bind(centres);
  assignment.update(transfer);

  let iterations = 0;
  let settled = false;
  let converged = false;
  while (!converged && iterations < maxIterations) {
    signal?.throwIfAborted();
    iterations++;
    const refilled = refillEmpty(centres, assignment);
    const fresh = settled || iterations === 1 || iterations === maxIterations;
    if (fresh && iterations > 1) centres.recount(labels);
    const shift = centres.move();
    const changed = assignment.update(transfer);
    const emptied = changed > 0 && centres.sizes.includes(0);
    settled = refilled === 0 && !emptied && (changed === 0 || shift <= stillness);
    converged = settled && fresh;
    onProgress?.({
      iteration: iterations,
      objective: settings.unscale(points.inertia(labels, centres.positions)),
    });
  }
  return {
    labels,
    centres: centres.positions,
    inertia: points.inertia(labels, centres.positions),
    iterations,
    converged,
  };
}
