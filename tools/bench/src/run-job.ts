import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Contender } from './case.js';
import type { JobName } from './job.js';
import type { JobReport } from './jobs/job.js';

export function runJob(name: JobName, argument: string | number): JobReport {
  const script = fileURLToPath(new URL('./job.js', import.meta.url));
  // A child inherits its parent's record of peak memory unless something small stands between them.
  const command = ['-c', '"$@"; exit $?', 'sh', process.execPath, script, name, String(argument)];
  return JSON.parse(execFileSync('sh', command, { encoding: 'utf8' }));
}

export interface JobContender extends Contender<JobReport> {
  /** The process's peak resident memory in its latest run. */
  peakMegabytes(): number;
  /** The seconds of its first timed call, in which code is compiled and memory is fresh. */
  firstSeconds(): number;
}

/** A job that is timed in a new process for each run, as a user's program would meet it. */
export function jobContender(name: JobName, argument: string | number, repeatsItself = false): JobContender {
  let latest: JobReport | undefined;
  return {
    run() {
      latest = runJob(name, argument);
      return latest;
    },
    repeatsItself,
    answer: ({ answer }) => answer,
    reportedMs: ({ workMs }) => workMs as number,
    firstSeconds: () => (latest?.firstMs ?? Number.NaN) / 1000,
    peakMegabytes: () => (latest?.peakBytes ?? Number.NaN) / 1e6,
  };
}
