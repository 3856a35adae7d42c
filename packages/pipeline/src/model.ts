import type { Model } from '@mx/core';

/** The whole chain that {@link analyze} has fitted. */
export interface PipelineModel extends Model {
  readonly kind: 'pipeline';
  readonly version: 1;
  /** Whether the model places texts or the rows of a matrix. */
  readonly input: 'texts' | 'matrix';
  readonly cols: number;
  readonly colLabels?: readonly string[];
  readonly clusters: number;
  /** Each cluster's one-line description. */
  readonly summaries: readonly string[];
  readonly stages: readonly Model[];
}
