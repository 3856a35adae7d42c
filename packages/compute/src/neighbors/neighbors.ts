// Lists of nearest neighbours: their layout, and the options of every search that fills them.

import type { IterationOptions, Metric } from '@mx/core';
import { heap, newFloats } from '@mx/core/engine';
import type { MetricOptions } from '../pairwise/distances.js';

/** The nearest other rows of each row. Those of row i are at places i·k up to (i + 1)·k, the nearest first. */
export interface Neighbors {
  readonly rows: number;
  /** The number of neighbours of each row: the k that was asked for, or all other rows if there are fewer. */
  readonly k: number;
  /** A place is −1 only if no further row lies at a finite distance. */
  readonly indices: Int32Array;
  readonly distances: Float64Array;
  /** The metric of the distances. Every search sets it, and a method that is given these neighbours adopts it. */
  readonly metric?: Metric;
}

/** Neighbours whose metric is known. */
export type MeasuredNeighbors = Neighbors & { readonly metric: Metric };

export interface SearchOptions extends Pick<IterationOptions, 'onProgress' | 'signal'> {
  /**
   * Whether the search may miss a few of the nearest rows, which makes it much faster on large data. The distances
   * to the rows that it finds are still the true ones.
   */
  readonly approximate?: boolean;
  /** Decides the random choices of the approximate search. Default 0. */
  readonly seed?: number;
}

export interface NeighborOptions extends MetricOptions, SearchOptions {}

/** Lists in which no neighbour has been found yet. */
export function emptyNeighbors(where: string, rows: number, k: number): Neighbors {
  const distances = newFloats(where, rows * k).fill(Infinity);
  return { rows, k, indices: new Int32Array(rows * k).fill(-1), distances };
}

/** Lists whose indices and distances lie at the given offsets of the workspace. */
export function listsInWorkspace(rows: number, k: number, indices: number, distances: number): Neighbors {
  return {
    rows,
    k,
    indices: heap.i32.subarray(indices, indices + rows * k),
    distances: heap.f64.subarray(distances, distances + rows * k),
  };
}

/** Empties row i's list. */
export function clearList({ k, indices, distances }: Neighbors, i: number): void {
  distances.fill(Infinity, i * k, (i + 1) * k);
  indices.fill(-1, i * k, (i + 1) * k);
}

/** Puts row j among row i's neighbours if it is near enough. Ties go to the lower index. */
export function offer({ k, indices, distances }: Neighbors, i: number, j: number, distance: number): void {
  let p = (i + 1) * k - 1;
  if (!(distance < distances[p] || (distance === distances[p] && j < indices[p]))) return;
  for (; p > i * k; p--) {
    if (distance > distances[p - 1] || (distance === distances[p - 1] && j >= indices[p - 1])) break;
    distances[p] = distances[p - 1];
    indices[p] = indices[p - 1];
  }
  distances[p] = distance;
  indices[p] = j;
}
