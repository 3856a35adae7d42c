import { readMatrix } from '@mx/io/node';
import { analyze } from '@mx/pipeline';
import type { Job } from './job.js';

export const wholeJobs = {
  /** From a file of ten classes to its labels. The time is that of the whole process. */
  async analyzeFile(file) {
    const { matrix } = await readMatrix(file, { precision: 'single' });
    return [...analyze(matrix, { k: 10 }).labels];
  },
} satisfies Record<string, Job>;
