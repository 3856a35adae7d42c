// A progress bar on standard error, if that is a terminal.

import type { IterationOptions, IterationReport, Progress } from '@mx/core';
import type { FitFlags } from './flags.js';
import { brief, counted, warn } from './output.js';
import { writeMessage } from './standard-streams.js';

const REDRAW_MS = 100;
const WIDTH = 24;
const SWEEPER = '===';
const CLEAR_LINE = '\r\x1b[K';

/** Work that has several stages names the current one. */
type StagedProgress = Partial<Progress & { readonly stage: string }>;

export class ProgressBar {
  private drawnAt = performance.now();
  private frames = 0;

  constructor(private readonly name: string) {}

  /** For the option of this name. Work that ends quickly shows nothing. */
  readonly onProgress = process.stderr.isTTY
    ? (progress: StagedProgress): void => this.draw(progress)
    : undefined;

  clear(): void {
    if (this.frames > 0) writeMessage(CLEAR_LINE);
  }

  private draw({ done, iteration, objective, stage = this.name }: StagedProgress): void {
    if (performance.now() - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = performance.now();
    // Where the end is not known ahead, the bar sweeps to and fro.
    const room = WIDTH - SWEEPER.length;
    const place = room - Math.abs((this.frames++ % (2 * room)) - room);
    const bar = done === undefined ? ' '.repeat(place) + SWEEPER : '='.repeat(Math.round(WIDTH * done));
    const share = done === undefined ? '' : ` ${Math.floor(100 * done)}%`;
    const state =
      objective === undefined || Number.isNaN(objective) ? '' : ` step ${iteration}, ${brief(objective)}`;
    writeMessage(`${CLEAR_LINE}${stage} [${bar.padEnd(WIDTH)}]${share}${state}`);
  }
}

export function withProgress<Result>(
  name: string,
  run: (onProgress: ProgressBar['onProgress']) => Result,
): Result {
  const bar = new ProgressBar(name);
  try {
    return run(bar.onProgress);
  } finally {
    bar.clear();
  }
}

/** Runs an iterative method under the common flags, and warns if it does not converge. */
export function iterate<Result extends IterationReport>(
  name: string,
  { seed, maxIterations, tolerance }: FitFlags,
  run: (options: IterationOptions & FitFlags) => Result,
): Result {
  const result = withProgress(name, (onProgress) => run({ seed, maxIterations, tolerance, onProgress }));
  warnUnlessConverged(result);
  return result;
}

export function warnUnlessConverged({ converged, iterations }: IterationReport): void {
  if (!converged) warn(`not converged after ${counted(iterations, 'iteration')}; raise --max-iterations`);
}
