// The weighted graph that UMAP lays out, made from each row's nearest neighbours.

import { type Compressed, type MeasuredNeighbors, transposeCompressed } from '@mx/compute/engine';
import { similarityFromDistance } from '@mx/core/engine';
import { RowBuilder } from '@mx/sparse/engine';

/** A row's bandwidth is at least this share of its greatest distance. */
const MIN_BANDWIDTH = 1e-3;
const MAX_NEWTON_STEPS = 50;
const SUM_TOLERANCE = 1e-4;

/**
 * Replaces the distances d from `start` up to `end` with exp(−(d − ρ)/σ), where ρ is the least positive distance and the
 * bandwidth σ makes the weights add up to `target`. `gaps` is scratch.
 */
function weighRow(
  values: Float64Array,
  start: number,
  end: number,
  target: number,
  gaps: Float64Array,
): void {
  const count = end - start;
  let nearest = Infinity;
  let farthest = 0;
  for (let p = start; p < end; p++) {
    if (values[p] > 0 && values[p] < nearest) nearest = values[p];
    if (values[p] > farthest) farthest = values[p];
  }
  for (let t = 0; t < count; t++)
    gaps[t] = values[start + t] > nearest ? (values[start + t] - nearest) / farthest : 0;
  // The logarithm of the sum is convex in 1/σ, so Newton's method rises to the root from 0 without passing it.
  for (let step = 0, decay = 0; step < MAX_NEWTON_STEPS; step++) {
    let sum = 0;
    let slope = 0;
    for (let t = 0; t < count; t++) {
      const weight = step === 0 ? 1 : Math.exp(-decay * gaps[t]);
      values[start + t] = weight;
      sum += weight;
      slope += weight * gaps[t];
    }
    if (sum <= target * (1 + SUM_TOLERANCE) || decay === 1 / MIN_BANDWIDTH) return;
    decay = Math.min(1 / MIN_BANDWIDTH, decay + (sum * Math.log(sum / target)) / slope);
  }
}

/**
 * How strongly each row is tied to each of its neighbours, from 0 to 1, among `cols` candidates. Each row's entries are
 * in the order of its neighbours, not of their columns. A neighbour with a similarity of 0 is left out, since it
 * has nothing in common with the row and was only the first among many such rows.
 */
export function memberships(where: string, neighbors: MeasuredNeighbors, cols: number): Compressed {
  const { rows, k, indices, distances, metric } = neighbors;
  const builder = new RowBuilder(where, rows, cols, rows * k);
  const gaps = new Float64Array(k);
  for (let i = 0; i < rows; i++) {
    const start = builder.count;
    for (let p = i * k; p < (i + 1) * k; p++)
      if (indices[p] >= 0 && similarityFromDistance(metric, distances[p]) !== 0)
        builder.push(indices[p], distances[p]);
    weighRow(builder.values, start, builder.count, Math.log2(k + 1), gaps);
    builder.endRow();
  }
  return builder.finish();
}

/** The symmetric graph that gives the weight x + y − x·y to two rows with the memberships x and y. Rows are unsorted. */
export function fuzzyGraph(where: string, neighbors: MeasuredNeighbors): Compressed {
  const { rows } = neighbors;
  const outward = memberships(where, neighbors, rows);
  const inward = transposeCompressed(outward);
  const builder = new RowBuilder(where, rows, rows, 2 * outward.values.length);
  const placeOf = new Int32Array(rows).fill(-1);
  for (let i = 0; i < rows; i++) {
    const start = builder.count;
    for (const { rowPointers, colIndices, values } of [outward, inward]) {
      for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) {
        const j = colIndices[p];
        // This form rounds alike for both directions, so that an edge is later dropped from both or from neither.
        if (placeOf[j] >= start)
          builder.values[placeOf[j]] = 1 - (1 - values[p]) * (1 - builder.values[placeOf[j]]);
        else {
          placeOf[j] = builder.count;
          builder.push(j, values[p]);
        }
      }
    }
    builder.endRow();
  }
  return builder.finish();
}

/**
 * The edges that the layout uses at least once, weighted by the share of the epochs in which it does. A row without any
 * gets an edge to itself, so that other rows still repel it.
 */
export function usedEdges(where: string, graph: Compressed, epochs: number): Compressed {
  const { rows, rowPointers, colIndices, values } = graph;
  let heaviest = 0;
  for (let i = 0; i < rows; i++)
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++)
      if (colIndices[p] !== i && values[p] > heaviest) heaviest = values[p];
  const builder = new RowBuilder(where, rows, rows, values.length + rows);
  for (let i = 0; i < rows; i++) {
    const start = builder.count;
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) {
      const share = values[p] / heaviest;
      if (colIndices[p] !== i && share * epochs >= 1) builder.push(colIndices[p], share);
    }
    if (builder.count === start) builder.push(i, 1);
    builder.endRow();
  }
  return builder.finish();
}
