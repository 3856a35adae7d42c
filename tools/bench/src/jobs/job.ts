/** Runs the part of a job that counts as its time. */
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
}
