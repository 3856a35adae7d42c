// One method on one prepared input.

import { kmeans } from '@mx/cluster';
import { nearestNeighbors } from '@mx/compute';
import { DenseMatrix, Float32Matrix, type Matrix, type Precision } from '@mx/core';
import { truncatedSvd } from '@mx/decomp';
import { readMatrix } from '@mx/io/node';
import { nmf } from '@mx/nmf';
import type { Job } from './job.js';

export const NEIGHBOR_ROWS = 20_000;

function firstRows(a: DenseMatrix | Float32Matrix, rows: number): Matrix {
  return a instanceof Float32Matrix
    ? Float32Matrix.fromRowMajor(rows, a.cols, a.data.subarray(0, rows * a.cols))
    : DenseMatrix.fromRowMajor(rows, a.cols, a.data.subarray(0, rows * a.cols));
}

const methods = {
  pca: (a, k, options) => [...truncatedSvd(a, k, { center: true, ...options }).s],
  svd: (a, k, options) => [...truncatedSvd(a, k, options).s],
  kmeans: (a, k, options) => [kmeans(a, k, { restarts: 1, ...options }).inertia],
  nmf: (a, k, options) => [nmf(a, k, options).error],
  neighbors(a, k) {
    const { distances } = nearestNeighbors(firstRows(a as DenseMatrix | Float32Matrix, NEIGHBOR_ROWS), k);
    return [distances.reduce((sum, distance) => sum + distance ** 2, 0)];
  },
} satisfies Record<string, (a: Matrix, k: number, options?: object) => number[]>;

export interface MethodRequest {
  readonly file: string;
  readonly method: keyof typeof methods;
  readonly precision: Precision;
  readonly k: number;
  readonly options?: object;
}

export const methodJobs = {
  async method(request, timed) {
    const { file, method, precision, k, options }: MethodRequest = JSON.parse(request);
    const { matrix } = await readMatrix(file, { precision });
    return timed(() => methods[method](matrix, k, options));
  },
} satisfies Record<string, Job>;
