// Views of the whole result: the tree of the clusters, the topics, and the map of the rows.

import { linkage } from '@mx/cluster';
import { DenseMatrix, type Matrix } from '@mx/core';
import { umap } from '@mx/umap';
import type { ClusterMerge, Topic } from '../analysis.js';
import { columnLabel } from '../input/columns.js';
import { complement, coordinatesByBlock, forEachRow, rowsExcept, spreadRows } from '../input/rows.js';
import type { Sample } from '../methods/sample.js';
import type { Settings } from '../methods/settings.js';
import type { Forms, Placing } from '../model/placing.js';
import { Leaders } from './leaders.js';

const TOPIC_TERMS = 10;

function meansOf(points: Matrix, labels: Int32Array, clusters: number): DenseMatrix {
  const means = DenseMatrix.zeros(clusters, points.cols);
  const sizes = new Int32Array(clusters);
  for (const label of labels) if (label >= 0) sizes[label]++;
  const { data, cols } = means;
  forEachRow('analyze', points, (row, values, columns) => {
    const cluster = labels[row];
    if (cluster < 0) return;
    for (let p = 0; p < values.length; p++)
      data[cluster * cols + (columns ? columns[p] : p)] += values[p] / sizes[cluster];
  });
  return means;
}

/** Average linkage of the clusters' centres. */
export function treeOf(placing: Placing, sample: Sample, clusters: number): ClusterMerge[] {
  const centres =
    placing.among === 'neighbors'
      ? meansOf(sample.rows.points, placing.labels, clusters)
      : DenseMatrix.fromRowMajor(clusters, placing.model.centroids.cols, placing.model.centroids.data);
  const metric = sample.rows.directional || placing.among === 'weighted' ? 'cosine' : 'euclidean';
  const { merges } = linkage(centres, { method: 'average', metric });
  return merges.map(({ left, right, height }) => ({ left, right, height }));
}

export function topicsOf(components: DenseMatrix, colLabels: readonly string[] | undefined): Topic[] {
  const topics = Array.from({ length: components.rows }, () => new Leaders(TOPIC_TERMS));
  components.forEachNonZero((topic, column, weight) => topics[topic].offer(column, weight));
  return topics.map(({ list }) => ({
    terms: list.map(({ index, score }) => ({
      column: index,
      label: columnLabel(colLabels, index),
      weight: score,
    })),
  }));
}

/**
 * Points with one or two coordinates are their own map. Otherwise the sample is laid out by UMAP, on the neighbours
 * that its clustering used, and the other rows are placed among it.
 */
export function layoutOf(
  placing: Placing,
  sample: Sample,
  sampled: Int32Array,
  forms: Forms,
  settings: Settings,
): DenseMatrix {
  const where = 'analyze';
  const { points } = forms;
  if (points.cols <= 2)
    return coordinatesByBlock(where, points, (block) => block.toDense().resize(block.rows, 2));
  if (sampled.length === 1) return DenseMatrix.zeros(points.rows, 2);
  const form = placing.among === 'weighted' ? 'weighted' : 'points';
  const neighbors = form === 'weighted' ? sample.directionNeighbors : sample.neighbors;
  const { embedding, transform } = umap(sample.rows[form], 2, { ...settings, neighbors });
  const layout = spreadRows(embedding, sampled, points.rows);
  if (sampled.length < points.rows) {
    const others = coordinatesByBlock(where, rowsExcept(where, forms[form], sampled), transform);
    layout.setSubmatrix(complement(sampled, points.rows), {}, others);
  }
  return layout;
}
