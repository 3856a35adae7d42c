import type { Job } from './job.js';

export const wholeJobs = {} satisfies Record<string, Job>;
