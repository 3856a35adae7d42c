// Work that runs in a process of its own, so that its peak memory can be measured.

import { linkage } from '@mx/cluster';
import type { Matrix, RowBlocks } from '@mx/core';
import { truncatedSvd } from '@mx/decomp';
import { openRowBlocks, readMatrix } from '@mx/io/node';
import { nmf } from '@mx/nmf';
import { blobs } from '@mx/testkit';
import { createTransform } from '@mx/transform';

function factorize(counts: Matrix | RowBlocks): number[] {
  const weighted = createTransform('tfidf')
    .fit(counts)
    .transform(counts as RowBlocks);
  return [...truncatedSvd(weighted, 20).s, nmf(weighted, 20).error];
}

const jobs = {
  linkage(rows: string): number[] {
    const { points } = blobs(Number(rows), 50, 20, 1);
    return [linkage(points, { method: 'average', metric: 'euclidean' }).leaves];
  },
  async read(file: string): Promise<number[]> {
    return [(await readMatrix(file)).matrix.rows];
  },
  async factorizeWhole(file: string): Promise<number[]> {
    return factorize((await readMatrix(file)).matrix);
  },
  async factorizeInBlocks(file: string): Promise<number[]> {
    return factorize((await openRowBlocks(file)).matrix);
  },
};

export type JobName = keyof typeof jobs;

export interface JobReport {
  readonly answer: number[];
  /** Resident memory once the modules are loaded. */
  readonly startBytes: number;
  readonly peakBytes: number;
}

const startBytes = process.memoryUsage.rss();
const answer = await jobs[process.argv[2] as JobName](process.argv[3]);
const report: JobReport = { answer, startBytes, peakBytes: 1024 * process.resourceUsage().maxRSS };
console.log(JSON.stringify(report));
