import type { Neighbors, SearchOptions } from '@mx/compute';
import { asBlock } from '@mx/compute/engine';
import type { MatrixLike } from '@mx/core';
import { checkNoNegativesSparse, checkSameShape } from '@mx/core/engine';
import { type CsrMatrix, type GraphOptions, nearestNeighborGraph, thresholdGraph } from '@mx/sparse';
import { wrapCsr } from '@mx/sparse/engine';
import { checkSymmetricSparse, squareSparse } from '../sparse/sparse-system.js';

export interface AffinityOptions extends GraphOptions, SearchOptions {
  /** Join each row to this many nearest others, or to those that `nearestNeighbors` has found for the same rows. */
  readonly neighbors?: number | Neighbors;
  /** Instead, join all rows whose similarity is above this. */
  readonly threshold?: number;
  /** Instead, the graph itself: symmetric and non-negative, with a row and a column for each row. */
  readonly affinity?: MatrixLike;
}

/** The graph that the options describe. Negative weights in one that is built here count as 0. */
export function affinityGraph(
  where: string,
  a: MatrixLike,
  options: AffinityOptions,
  defaultNeighbors: number,
): CsrMatrix {
  const { neighbors, threshold, affinity } = options;
  if ([neighbors, threshold, affinity].filter((choice) => choice !== undefined).length > 1) {
    throw new RangeError(`${where}: give only one of neighbors, threshold and affinity`);
  }
  if (options.approximate && (affinity || threshold !== undefined))
    throw new RangeError(
      `${where}: approximate applies to a search for neighbors, not to threshold or affinity`,
    );
  if (!affinity) {
    const graph =
      threshold === undefined
        ? nearestNeighborGraph(a, neighbors ?? defaultNeighbors, { ...options, onProgress: undefined })
        : thresholdGraph(a, threshold, options);
    return graph.mapStored((weight) => Math.max(0, weight)).drop();
  }
  const name = `${where}: affinity`;
  const { rows } = asBlock(where, a);
  const graph = wrapCsr(checkSymmetricSparse(name, squareSparse(name, affinity)));
  checkSameShape(name, { rows, cols: rows }, graph);
  checkNoNegativesSparse(name, graph);
  return graph.drop();
}
