// The two factors during a fit. W stays with the blocks. The method holds H, transposed, so that both factors have k
// contiguous values a row.

import type { Method, Part } from '@mx/compute';
import { viewOf } from '@mx/compute/engine';
import type { Precision } from '@mx/core';
import { dotRuns, heap, type View } from '@mx/core/engine';

export type Solver = 'hals' | 'multiplicative';
export type LossName = 'frobenius' | 'kullback-leibler';

export interface UpdateRule {
  readonly solver: Solver;
  /** The number of updates of one factor before the other's turn. */
  readonly sweeps: number;
  readonly l1: number;
  readonly l2: number;
}

/** The name of the state that holds W. */
export const W = 'nmf.w';

/** A block's rows of W. */
export function rowsOfW(part: Part<unknown>): View {
  return viewOf(part.floats(W));
}

/** What the method knows of the data, and its own factor. */
export interface Problem {
  readonly rows: number;
  readonly resident: boolean;
  readonly precision: Precision;
  /** The factors fit `factor` times the data, which keeps their products in range. */
  readonly factor: number;
  /** The sum of the scaled data's entries, and of their squares. */
  readonly total: number;
  readonly squares: number;
  readonly h: View;
  /** Its penalties are scaled to match the data. */
  readonly rule: UpdateRule;
  /** Whether HALS starts each round further along its last move. */
  readonly extrapolate: boolean;
}

/** A loss's alternating updates, neither of which raises the objective. */
export interface Loss {
  /** Updates H and then W. */
  round(isLast: boolean): Method<void>;
  /** The loss without penalties after a round, the penalty on W, and whether the round was extrapolated. */
  measure(): Method<{ value: number; penaltyOfW: number; extrapolated?: boolean }>;
  /** The number of rounds between tests for convergence, which is above 1 where `measure` is costly. */
  readonly testEvery: number;
}

/** Multiplicative updates shrink entries geometrically; they end at zero here, before subnormals slow them. */
export const MULTIPLICATIVE_FLOOR = 1e-140;

/** l1·ΣX + ½·l2·‖X‖². */
export function penalty({ at, rows, cols }: View, { l1, l2 }: UpdateRule): number {
  const sum = l1 === 0 ? 0 : heap.f64.subarray(at, at + rows * cols).reduce((x, y) => x + y, 0);
  return l1 * sum + (l2 === 0 ? 0 : (l2 / 2) * dotRuns(rows * cols, at, at));
}

export function columnSums({ at, rows, cols }: View): Float64Array {
  const sums = new Float64Array(cols);
  const { f64 } = heap;
  for (let i = 0; i < rows; i++) for (let t = 0; t < cols; t++) sums[t] += f64[at + i * cols + t];
  return sums;
}

/** An even power of two near `wanted`, so that each factor takes an exact half of the scaling. */
export function evenScale(wanted: number): number {
  return 4 ** Math.trunc(Math.log2(wanted) / 2);
}

/** The penalties for data that has been multiplied by `factor`. */
export function scaledPenalties(
  loss: LossName,
  factor: number,
  l1: number,
  l2: number,
): { l1: number; l2: number } {
  const gain = loss === 'frobenius' ? factor : 1;
  return { l1: l1 * gain * Math.sqrt(factor), l2: l2 * gain };
}

/** An objective on data that has been multiplied by `factor`, in the user's units. */
export function unscaledObjective(loss: LossName, factor: number, objective: number): number {
  return (loss === 'frobenius' ? objective / factor : objective) / factor;
}
