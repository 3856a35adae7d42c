// Runs one job in a process of its own, so that its peak memory can be measured.

import { fileJobs } from './jobs/files.js';
import type { Job, JobReport } from './jobs/job.js';
import { linkageJobs } from './jobs/linkage.js';
import { methodJobs } from './jobs/methods.js';
import { unknownKJobs } from './jobs/unknown-k.js';
import { wholeJobs } from './jobs/whole-job.js';

const jobs = { ...fileJobs, ...linkageJobs, ...methodJobs, ...unknownKJobs, ...wholeJobs };

export type JobName = keyof typeof jobs;

let workMs: number | undefined;
const startBytes = process.memoryUsage.rss();
const job: Job = jobs[process.argv[2] as JobName];
const answer = await job(process.argv[3], (work) => {
  const start = performance.now();
  const result = work();
  workMs = performance.now() - start;
  return result;
});
const report: JobReport = { answer, workMs, startBytes, peakBytes: 1024 * process.resourceUsage().maxRSS };
console.log(JSON.stringify(report));
