// Work that runs in a process of its own, so that its peak memory can be measured.

import { linkage } from '@mx/cluster';
import type { DenseMatrix, Float32Matrix, Matrix, RowBlocks } from '@mx/core';
import { truncatedSvd } from '@mx/decomp';
import { openRowBlocks, readMatrix } from '@mx/io/node';
import { nmf } from '@mx/nmf';
import { blobs } from '@mx/testkit';
import { createTransform } from '@mx/transform';
import { type DenseRequest, denseWork } from './dense-work.js';

function factorize(counts: Matrix | RowBlocks): number[] {
  const weighted = createTransform('tfidf')
    .fit(counts)
    .transform(counts as RowBlocks);
  return [...truncatedSvd(weighted, 20).s, nmf(weighted, 20).error];
}

let workMs: number | undefined;

const jobs = {
  async dense(request: string): Promise<number[]> {
    const { file, work, precision, k, seed }: DenseRequest = JSON.parse(request);
    const { matrix } = await readMatrix(file, { precision });
    const start = performance.now();
    const answer = denseWork[work](matrix as DenseMatrix | Float32Matrix, k, seed);
    workMs = performance.now() - start;
    return answer;
  },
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
  /** The time of the work alone, for a job that first reads its input. */
  readonly workMs?: number;
}

const startBytes = process.memoryUsage.rss();
const answer = await jobs[process.argv[2] as JobName](process.argv[3]);
const report: JobReport = { answer, workMs, startBytes, peakBytes: 1024 * process.resourceUsage().maxRSS };
console.log(JSON.stringify(report));
