import { linkage } from '@mx/cluster';
import { blobs } from '@mx/testkit';
import type { Job } from './job.js';

export const linkageJobs = {
  linkage(rows) {
    const { points } = blobs(Number(rows), 50, 20, 1);
    return [linkage(points, { method: 'average', metric: 'euclidean' }).leaves];
  },
} satisfies Record<string, Job>;
