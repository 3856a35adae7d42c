import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { JobName, JobReport } from './job.js';

export function runJob(name: JobName, argument: string | number): JobReport {
  const script = fileURLToPath(new URL('./job.js', import.meta.url));
  // A child inherits its parent's record of peak memory unless something small stands between them.
  const command = ['-c', '"$@"; exit $?', 'sh', process.execPath, script, name, String(argument)];
  return JSON.parse(execFileSync('sh', command, { encoding: 'utf8' }));
}
