import type { IterationOptions, IterationReport } from '@mx/core';
import type { FitFlags } from './flags.js';
import { brief, counted, warn } from './output.js';

const REDRAW_MS = 100;
const WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';

/**
 * Runs an iterative method under the common flags, and warns if it does not converge. On a terminal it shows a
 * bar that sweeps to and fro, since the number of iterations is not known ahead.
 */
export function iterate<Result extends IterationReport>(
  name: string,
  { seed, maxIterations, tolerance }: FitFlags,
  run: (options: IterationOptions & FitFlags) => Result,
): Result {
  let drawn = performance.now();
  let frame = 0;
  const draw: IterationOptions['onProgress'] = ({ iteration, objective }) => {
    if (performance.now() - drawn < REDRAW_MS) return;
    drawn = performance.now();
    const place = WIDTH - Math.abs((frame++ % (2 * WIDTH)) - WIDTH);
    const bar = `${' '.repeat(place)}===${' '.repeat(WIDTH - place)}`;
    process.stderr.write(`${CLEAR_LINE}${name} [${bar}] iteration ${iteration}, ${brief(objective)}`);
  };
  let result: Result;
  try {
    result = run({ seed, maxIterations, tolerance, onProgress: process.stderr.isTTY ? draw : undefined });
  } finally {
    if (frame > 0) process.stderr.write(CLEAR_LINE);
  }
  if (!result.converged)
    warn(`not converged after ${counted(result.iterations, 'iteration')}; raise --max-iterations`);
  return result;
}
