// The work on large dense inputs, each kind of which gives the numbers by which it is compared.

import { kmeans } from '@mx/cluster';
import { nearestNeighbors } from '@mx/compute';
import { DenseMatrix, Float32Matrix, type Precision } from '@mx/core';
import { truncatedSvd } from '@mx/decomp';
import { nmf } from '@mx/nmf';

type Dense = DenseMatrix | Float32Matrix;

export const NEIGHBOR_ROWS = 20_000;

function firstRows(a: Dense, rows: number): Dense {
  return a instanceof Float32Matrix
    ? Float32Matrix.fromRowMajor(rows, a.cols, a.data.subarray(0, rows * a.cols))
    : DenseMatrix.fromRowMajor(rows, a.cols, a.data.subarray(0, rows * a.cols));
}

export const denseWork = {
  pca: (a: Dense, k: number, seed: number): number[] => [...truncatedSvd(a, k, { center: true, seed }).s],
  kmeans: (a: Dense, k: number, seed: number): number[] => [kmeans(a, k, { restarts: 1, seed }).inertia],
  nmf: (a: Dense, k: number, seed: number): number[] => [nmf(a, k, { seed }).error],
  neighbors: (a: Dense, k: number): number[] => [
    nearestNeighbors(firstRows(a, NEIGHBOR_ROWS), k).distances.reduce(
      (sum, distance) => sum + distance ** 2,
      0,
    ),
  ],
};

export interface DenseRequest {
  readonly file: string;
  readonly work: keyof typeof denseWork;
  readonly precision: Precision;
  readonly k: number;
  readonly seed: number;
}
