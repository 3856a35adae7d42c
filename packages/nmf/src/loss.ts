import { dotRuns, heap, type View } from '@mx/core/engine';
import type { Source } from '@mx/sparse/engine';

export type Solver = 'hals' | 'multiplicative';

export interface UpdateRule {
  readonly solver: Solver;
  /** Updates of one factor before the other's turn. */
  readonly sweeps: number;
  readonly l1: number;
  readonly l2: number;
}

/** The data and both factors, in the workspace. H is kept transposed, so both have k contiguous values a row. */
export interface Model {
  readonly source: Source;
  /** The factors fit `factor` times the data, which keeps their products in range. */
  readonly factor: number;
  /** The sum of the scaled data's entries, and of their squares. */
  readonly total: number;
  readonly squares: number;
  readonly w: View;
  readonly h: View;
  readonly rule: UpdateRule;
}

/** A loss's alternating updates. Neither raises the objective. */
export interface Loss {
  updateH(): void;
  updateW(): void;
  /** The loss without penalties, after `updateW`. */
  value(): number;
  /** Iterations between tests for convergence: more than 1 where `value` is costly. */
  readonly testEvery: number;
}

/** Multiplicative updates shrink entries geometrically; they end at zero here, before subnormals slow them. */
export const MULTIPLICATIVE_FLOOR = 1e-140;

/** l1·ΣX + ½·l2·‖X‖². */
export function penalty({ at, rows, cols }: View, { l1, l2 }: UpdateRule): number {
  const sum = l1 === 0 ? 0 : heap.f64.subarray(at, at + rows * cols).reduce((x, y) => x + y, 0);
  return l1 * sum + (l2 === 0 ? 0 : (l2 / 2) * dotRuns(rows * cols, at, at));
}
