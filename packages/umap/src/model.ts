// The model of UMAP, and the placing of new rows by it.

import type { NeighborIndex } from '@mx/compute';
import { checkIndexModel, searchIndex } from '@mx/compute/engine';
import type { DenseMatrix, MatrixLike, Model, PlainMatrix } from '@mx/core';
import {
  checkModelKind,
  checkModelPart,
  isFiniteMatrix,
  largestIn,
  newStorage,
  wrapDense,
} from '@mx/core/engine';
import { memberships } from './fuzzy-graph.js';
import { layOut } from './layout.js';

/** A new row is placed among its nearest fitted rows, so the model holds a copy of those rows. */
export interface UmapModel extends Model {
  readonly kind: 'umap';
  readonly version: 1;
  /** The fitted rows, prepared for searches. */
  readonly index: NeighborIndex;
  /** The position of each fitted row. */
  readonly embedding: PlainMatrix;
  /** The number of fitted rows that attract a new one. */
  readonly neighbors: number;
  /** Two points of the embedding at distance d have the similarity 1 / (1 + a·d²ᵇ). */
  readonly curve: { readonly a: number; readonly b: number };
  readonly seed: number;
}

const EPOCHS = 50;
const FIRST_STEP = 0.25;
/** A row equals a fitted row, but for rounding, if their distance is at most this share of its farthest neighbour's. */
const SAME_ROW = 1e-5;
/** Within these limits, which no fit comes near, the layout's float32 arithmetic cannot overflow. */
const MAX_COORDINATE = 1e6;
const CURVE_RANGE = [0.01, 2.5];

export function place(where: string, model: UmapModel, rows: MatrixLike): DenseMatrix {
  const { index, embedding, curve, seed } = model;
  const dims = embedding.cols;
  const neighbors = searchIndex(where, index, rows, model.neighbors, { seed });
  const graph = memberships(where, neighbors, embedding.rows);
  const { rowPointers, colIndices, values } = graph;
  const positions = newStorage(where, graph.rows, dims);
  for (let i = 0; i < graph.rows; i++) {
    const weights = values.subarray(rowPointers[i], rowPointers[i + 1]);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++)
      for (let d = 0; d < dims; d++)
        positions.data[i * dims + d] += (values[p] / total) * embedding.data[colIndices[p] * dims + d];
  }
  if (values.length > 0)
    layOut({
      where,
      graph,
      positions,
      anchors: embedding,
      curve,
      epochs: EPOCHS,
      firstStep: FIRST_STEP,
      seed,
    });

  const { k, indices, distances } = neighbors;
  for (let i = 0; i < graph.rows && k > 0; i++) {
    const farthest = distances.subarray(i * k, (i + 1) * k).findLast(Number.isFinite) ?? 0;
    if (distances[i * k] <= SAME_ROW * farthest)
      positions.data.set(
        embedding.data.subarray(indices[i * k] * dims, (indices[i * k] + 1) * dims),
        i * dims,
      );
  }
  return wrapDense(positions);
}

/**
 * The positions of new rows in the embedding that the `model` of a {@link umap} describes.
 *
 * Each row starts at the weighted mean of its nearest fitted rows and is then moved by the forces of the fit, while the
 * fitted rows stay where they are. A row that equals a fitted row gets that row's position. A row that has nothing in
 * common with any fitted row, such as an empty one under the cosine, is put at the origin.
 *
 * @example
 * const { model } = umap([[0, 0], [0, 1], [9, 9], [9, 8]], 2, { neighbors: 1 });
 * applyUmap(model, [[0, 0.2]]); // 1×2, beside the first two rows
 */
export function applyUmap(model: Model, rows: MatrixLike): DenseMatrix {
  const where = 'applyUmap';
  checkModelKind(where, model, ['umap'], 1);
  const { index, embedding, neighbors, curve, seed } = model as UmapModel;
  checkIndexModel(where, index);
  const fitsIndex = isFiniteMatrix(embedding) && embedding.rows === index.points.rows && embedding.cols > 0;
  checkModelPart(where, 'embedding', fitsIndex && largestIn(embedding.data) <= MAX_COORDINATE);
  checkModelPart(where, 'neighbors', Number.isSafeInteger(neighbors) && neighbors > 0);
  const isInRange = (x: number): boolean => Number.isFinite(x) && x >= CURVE_RANGE[0] && x <= CURVE_RANGE[1];
  checkModelPart(where, 'curve', isInRange(curve?.a) && isInRange(curve.b));
  checkModelPart(where, 'seed', Number.isSafeInteger(seed));
  return place(where, model as UmapModel, rows);
}
