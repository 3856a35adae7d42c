// The last link of the chain, which gives each row its cluster.

import { applyKmeans, type KmeansModel, kmeans } from '@mx/cluster';
import { type NeighborIndex, neighborIndex, queryNeighbors } from '@mx/compute';
import { isSparse } from '@mx/compute/engine';
import type { Matrix } from '@mx/core';
import { complement, labelsByBlock, type Rows, rowsExcept, spreadLabels } from '../input/rows.js';
import type { Found } from '../methods/methods.js';
import type { Sample } from '../methods/sample.js';
import type { Settings } from '../methods/settings.js';

/** A row joins the nearest centroid. */
interface ByCentroids {
  readonly among: 'weighted' | 'points';
  readonly model: KmeansModel;
}

/** A row joins the cluster for which its nearest fitted points vote. */
interface ByNeighbors {
  readonly among: 'neighbors';
  readonly index: NeighborIndex;
  readonly labels: Int32Array;
}

export type Placing = ByCentroids | ByNeighbors;

/** All rows, in the two forms by which they can be placed. */
export interface Forms {
  readonly weighted: Rows;
  readonly points: Rows;
}

const VOTERS = 5;
const MANY_POINTS = 5000;
/** The centroids of the sample are improved on all rows in at most this many passes. */
const PASSES = 20;

/** Each vote is weighted by the inverse square of its distance, so a fitted row keeps its own label. */
function vote(
  { index, labels }: Omit<ByNeighbors, 'among'>,
  points: Matrix,
  options: Partial<Settings>,
): Int32Array {
  const { rows, k, indices, distances } = queryNeighbors(index, points, VOTERS, options);
  return new Int32Array(rows).map((_, i) => {
    const [start, end] = [i * k, (i + 1) * k];
    let [winner, most] = [labels[indices[start]], 0];
    if (distances[start] === 0) return winner;
    for (let p = start; p < end; p++) {
      let votes = 0;
      for (let q = start; q < end; q++)
        if (labels[indices[q]] === labels[indices[p]]) votes += (distances[start] / distances[q]) ** 2;
      if (votes > most) [winner, most] = [labels[indices[p]], votes];
    }
    return winner;
  });
}

export function place(where: string, placing: Placing, forms: Forms): Int32Array {
  if (placing.among !== 'neighbors') return applyKmeans(placing.model, forms[placing.among]);
  return labelsByBlock(where, forms.points, (block) => vote(placing, block, {}));
}

/**
 * Carries what was found in the sample over to all rows. The labels count from 0 in order of first appearance.
 *
 * @param sampled - The rising indices of the sampled rows.
 */
export function fitPlacing(
  found: Found,
  sample: Sample,
  sampled: Int32Array,
  forms: Forms,
  settings: Settings,
): { placing: Placing; labels: Int32Array; clusters: number } {
  if ('centroids' in found) {
    const { centroids: init, among } = found;
    const spherical = among === 'weighted' || sample.rows.directional;
    const options = { ...settings, init, spherical, maxIterations: PASSES };
    const { model, labels, clusters } = kmeans(forms[among], init.rows, options);
    return { placing: { among, model }, labels, clusters };
  }
  // A large dense index is searched along the neighbour graph, which is there already.
  const approximate = sampled.length >= MANY_POINTS && !isSparse(sample.rows.points) ? true : undefined;
  const index = neighborIndex(sample.rows.points, { ...settings, approximate, neighbors: sample.neighbors });
  const labels = spreadLabels(found.labels, sampled, forms.points.rows);
  if (sampled.length < labels.length) {
    const others = rowsExcept('analyze', forms.points, sampled);
    const votes = labelsByBlock('analyze', others, (block) =>
      vote({ index, labels: found.labels }, block, settings),
    );
    for (const [r, i] of complement(sampled, labels.length).entries()) labels[i] = votes[r];
  }
  const names = new Map([[-1, -1]]);
  for (const label of labels) if (!names.has(label)) names.set(label, names.size - 1);
  const rename = (label: number): number => names.get(label) as number;
  return {
    placing: { among: 'neighbors', index, labels: found.labels.map(rename) },
    labels: labels.map(rename),
    clusters: names.size - 1,
  };
}
