import { askStep, type Method } from '@mx/compute';
import { addArrays, type PointsFrame, plainOf } from '@mx/compute/engine';
import type { IterationReport } from '@mx/core';
import type { IterationSettings } from '@mx/core/engine';
import { assignStep } from './assignment.js';
import type { Centres } from './centres.js';
import { unscaled } from './frame.js';
import { farthestStep, type Reassignment, type Slot } from './members.js';

export interface LloydSettings extends IterationSettings {
  readonly spherical: boolean;
  readonly frame: PointsFrame;
  /** The sum of the rows' squared lengths. */
  readonly squares: number;
  /** A total squared move of the centres up to this counts as standing still. */
  readonly leastShift: number;
}

export interface LloydResult extends IterationReport {
  /** In the frame's units. */
  readonly inertia: number;
}

/** Moves each row to its nearest centre, and returns how many changed. */
function* assign(centres: Centres, slot: Slot, isFirst: boolean): Method<number> {
  const input = { slot, centres: centres.plain, isFirst, orderTies: !isFirst };
  const { changed, growth } = yield* askStep(assignStep, input, plainOf(centres.sums));
  addArrays(centres.sizes, growth);
  return changed;
}

/** Gives each empty cluster the row that lies farthest from its centre, while any lies off its centre. */
function* refillEmpty(centres: Centres, slot: Slot): Method<number> {
  if (!centres.sizes.includes(0)) return 0;
  const sizes = centres.sizes.slice();
  // Each cluster that has members keeps one, and each empty one takes one, so this many rows are enough.
  const limit = centres.count;
  const farthest = yield* askStep(farthestStep, {
    slot,
    positions: plainOf(centres.positions),
    sizes,
    limit,
  });
  const reassigned: Reassignment[] = [];
  for (const { row, note: from } of farthest.rows) {
    const label = sizes.indexOf(0);
    if (label < 0 || sizes[from] === 1) continue;
    sizes[from]--;
    sizes[label]++;
    reassigned.push({ row, label });
  }
  if (reassigned.length > 0) yield* centres.recount(slot, reassigned);
  return reassigned.length;
}

/**
 * Lloyd's iteration: move each centre to the mean of its rows, then each row to its nearest centre.
 * Sums follow the rows that change; the last move is always made from sums added up afresh.
 *
 * @param done - Gives the share of the caller's work that is finished, for progress reports.
 */
export function* lloyd(
  centres: Centres,
  slot: Slot,
  settings: LloydSettings,
  done: () => number | undefined,
): Method<LloydResult> {
  const { maxIterations, leastShift, squares, frame, onProgress, signal } = settings;
  yield* assign(centres, slot, true);
  let iterations = 0;
  let settled = false;
  let converged = false;
  while (!converged && iterations < maxIterations) {
    signal?.throwIfAborted();
    iterations++;
    const refilled = yield* refillEmpty(centres, slot);
    const fresh = settled || iterations === 1 || iterations === maxIterations;
    if (fresh && iterations > 1) yield* centres.recount(slot);
    const shift = centres.move();
    const changed = yield* assign(centres, slot, false);
    const emptied = changed > 0 && centres.sizes.includes(0);
    settled = refilled === 0 && !emptied && (changed === 0 || shift <= leastShift);
    converged = settled && fresh;
    if (!onProgress) continue;
    const objective = unscaled(yield* centres.inertia(slot, squares), frame);
    const share = done();
    onProgress({ iteration: iterations, objective, ...(share !== undefined && { done: share }) });
  }
  return { inertia: yield* centres.inertia(slot, squares), iterations, converged };
}
