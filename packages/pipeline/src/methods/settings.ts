// What every stage of an analysis is given besides its data.

import type { IterationOptions, Precision } from '@mx/core';
import type { AnalyzeOptions } from '../options.js';

export interface Settings extends Pick<IterationOptions, 'onProgress' | 'signal'> {
  readonly seed: number;
  readonly precision: Precision;
}

/** Reports that a stage starts, and returns the listeners to hand to the methods that run in it. */
export function startStage(
  { onProgress, signal }: AnalyzeOptions,
  stage: string,
): Pick<Settings, 'onProgress' | 'signal'> {
  signal?.throwIfAborted();
  onProgress?.({ stage, iteration: 0, objective: 0 });
  signal?.throwIfAborted();
  // A stage runs several methods, so the share of one method that is done would jump back and forth.
  return {
    signal,
    onProgress:
      onProgress && (({ iteration, objective }): void => onProgress({ stage, iteration, objective })),
  };
}
