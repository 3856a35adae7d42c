import { MIN_RUNS, ONCE_MS } from '../protocol.js';

/** Runs the part of a job that counts as its time. If it is called several times, the first call is a warm-up. */
export type Timed = <Result>(work: () => Result) => Result;

/** Work for a process of its own. It returns the numbers by which its result is compared. */
export type Job = (argument: string, timed: Timed) => number[] | Promise<number[]>;

export interface JobReport {
  readonly answer: number[];
  /** Resident memory once the modules are loaded. */
  readonly startBytes: number;
  readonly peakBytes: number;
  /** The time of the part that the job passed to `timed`. */
  readonly workMs?: number;
  readonly firstMs?: number;
}

/** Times work as the peers' is timed. A contender for such a job sets `repeatsItself`. */
export function repeatedly<Result>(timed: Timed, work: () => Result): Result {
  const start = performance.now();
  const result = timed(work);
  if (performance.now() - start <= ONCE_MS) for (let run = 0; run < MIN_RUNS; run++) timed(work);
  return result;
}
