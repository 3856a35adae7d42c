import type { Job } from './job.js';

export const unknownKJobs = {} satisfies Record<string, Job>;
