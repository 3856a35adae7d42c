// The only code that a worker runs on a caller's behalf.

import type { AnyStep, Block, Step } from '@mx/compute';
import { type HeldRows, heldBlock, stepsByName } from '@mx/compute/engine';
import { analysisSteps } from '@mx/pipeline/engine';

/** Results with a row for each row of the data, where the shards' holders keep them. */
export interface HeldResults {
  readonly labels?: HeldRows;
  readonly factors?: HeldRows;
  /** Whether the rows themselves, as they are weighted, are a result. */
  readonly weighted?: boolean;
}

/** One shard's part of those results. */
export interface ShardResults {
  readonly labels?: Int32Array;
  readonly factors?: Block;
  readonly weighted?: Block;
}

/** Hands a shard's results to its thread, which writes them and puts the files' names in their place. */
export const saveStep: Step<HeldResults, ShardResults | string[], unknown> = {
  name: 'shards.save',
  run: (part, { labels, factors, weighted }) => ({
    labels: labels && part.integers(labels.name),
    factors: factors && heldBlock(part, factors),
    weighted: weighted ? part.block : undefined,
  }),
  add: (sum, next) => (sum as string[]).concat(next as string[]),
};

export const STEPS: readonly AnyStep[] = [...analysisSteps, saveStep];

const BY_NAME = stepsByName(STEPS);

/** A step that a holder has run, and which therefore exists. */
export function stepNamed(name: string): AnyStep {
  return BY_NAME.get(name) as AnyStep;
}
