// What an analysis keeps for every row of the input, and the way there from the rows that could be used.

import {
  askStep,
  type DataShape,
  type Method,
  readState,
  type StateColumn,
  type Step,
  withState,
} from '@mx/compute';
import { type HeldRows, heldBlock } from '@mx/compute/engine';

/** Each row's cluster, or −1. */
export const LABELS: HeldRows = { name: 'analysis.labels', cols: 1, integers: true };
/** 1 for each row that can be used. */
export const USED: HeldRows = { name: 'analysis.used', cols: 1, integers: true };

export function columnOf({ name, cols, integers }: HeldRows): StateColumn {
  return { name, width: cols, integers };
}

/** Puts the results of the used rows in their places among all rows. The other places get −1, or NaN. */
export const spreadStep: Step<{ from: HeldRows; to: HeldRows }, void> = {
  name: 'analysis.spread',
  stateOnly: true,
  run(part, { from, to }): void {
    const used = part.integers(USED.name);
    const values = from.integers ? part.integers(from.name) : heldBlock(part, from).data;
    const all = to.integers ? part.integers(to.name).fill(-1) : part.floats(to.name).data.fill(Number.NaN);
    const { cols } = to;
    for (let i = 0, p = 0; i < used.length; i++)
      if (used[i]) for (let j = 0; j < cols; j++) all[i * cols + j] = values[p++];
  },
};

/** While the data is all rows, gives `use` coordinates that have a place for each of them. */
export function withAllCoordinates<Result>(
  where: string,
  all: DataShape,
  used: DataShape,
  from: HeldRows | undefined,
  use: (coordinates: HeldRows | undefined) => Method<Result>,
): Method<Result> {
  if (!from || used.rows === all.rows) return use(from);
  const to = { name: `${from.name}.all`, cols: from.cols };
  return withState(where, [columnOf(to)], function* (): Method<Result> {
    yield* askStep(spreadStep, { from, to });
    return yield* use(to);
  });
}

/** Fetches the indices of the `count` rows that could not be used. */
export function* readSkipped(count: number): Method<Int32Array> {
  const skipped = new Int32Array(count);
  const used = yield* readState<Int32Array>(USED.name);
  for (let i = 0, r = 0; r < count; i++) if (!used[i]) skipped[r++] = i;
  return skipped;
}
