// The choice of flat clusters from the hierarchy of HDBSCAN.

import { unitScale } from '@mx/core/engine';
import { NOISE, relabelMembers } from '../labels.js';
import type { CondensedTree } from './condensed-tree.js';

export const selectionMethods = ['eom', 'leaf'] as const;

/** The meanings are those of `HdbscanOptions`. */
export interface SelectionRule {
  readonly method: (typeof selectionMethods)[number];
  readonly epsilon: number;
  readonly maxClusterSize: number;
  readonly allowSingleCluster: boolean;
}

export interface Selection {
  readonly labels: Int32Array;
  readonly probabilities: Float64Array;
  /** For each label, the level below which a new row belongs to it. */
  readonly reaches: Float64Array;
}

/** For each cluster, the sum over its rows of the range of density, 1/level, in which they belong to it. */
function stabilities({ clusters, homes, levels }: CondensedTree): Float64Array {
  // A common factor changes no comparison, and keeps the reciprocals of tiny distances finite.
  const scale = unitScale(levels.reduce((most, level) => Math.max(most, level), 0) || 1);
  const span = (level: number, c: number): number =>
    level === clusters[c].birth ? 0 : 1 / (scale * level) - 1 / (scale * clusters[c].birth);
  const sums = new Float64Array(clusters.length);
  for (let i = 0; i < homes.length; i++) sums[homes[i]] += span(levels[i], homes[i]);
  for (const { parent, birth, size } of clusters) if (parent >= 0) sums[parent] += size * span(birth, parent);
  return sums;
}

/** Marks the clusters that are preferred to their descendants. */
function preferred(tree: CondensedTree, rule: SelectionRule): Uint8Array {
  const { clusters } = tree;
  const marks = new Uint8Array(clusters.length).fill(1);
  if (rule.method === 'leaf') {
    for (const { parent } of clusters) if (parent >= 0) marks[parent] = 0;
  } else {
    const own = stabilities(tree);
    const below = new Float64Array(clusters.length);
    for (const [c, { parent, size }] of clusters.entries()) {
      marks[c] = Number(own[c] >= below[c] && size <= rule.maxClusterSize);
      if (parent >= 0) below[parent] += marks[c] ? own[c] : below[c];
    }
  }
  const isAllowed = (c: number): boolean => rule.allowSingleCluster || c < clusters.length - 1;
  if (!isAllowed(clusters.length - 1)) marks[clusters.length - 1] = 0;
  // A split below epsilon is undone (Malzer and Baum, 2020).
  for (const [c, { parent, birth }] of clusters.entries())
    if (marks[c] && birth < rule.epsilon && isAllowed(parent)) marks[parent] = 1;
  return marks;
}

/** For each cluster, the highest marked one among itself and its ancestors, or −1. */
function highestMarked({ clusters }: CondensedTree, marks: Uint8Array): Int32Array {
  const owners = new Int32Array(clusters.length);
  for (let c = clusters.length - 1; c >= 0; c--) {
    const above = clusters[c].parent < 0 ? -1 : owners[clusters[c].parent];
    owners[c] = above < 0 && marks[c] ? c : above;
  }
  return owners;
}

/** For each cluster, the lowest level at which it loses a row or splits, leaving out levels up to `floor`. */
function lowestLevels({ clusters, homes, levels }: CondensedTree, floor: number): Float64Array {
  const lowest = new Float64Array(clusters.length).fill(Infinity);
  for (let i = 0; i < homes.length; i++)
    if (levels[i] > floor) lowest[homes[i]] = Math.min(lowest[homes[i]], levels[i]);
  for (const { parent, birth } of clusters) if (parent >= 0) lowest[parent] = Math.min(lowest[parent], birth);
  return lowest;
}

export function selectClusters(tree: CondensedTree, rule: SelectionRule): Selection {
  const { clusters, homes, levels } = tree;
  const probabilities = new Float64Array(homes.length);
  if (clusters.length === 0) return { labels: homes, probabilities, reaches: new Float64Array(0) };
  const owners = highestMarked(tree, preferred(tree, rule));
  const root = clusters.length - 1;
  // The root holds every row, so as a cluster it keeps only those that stay to its end, or down to epsilon.
  const rootReach = rule.epsilon || lowestLevels(tree, -1)[root];
  const chosen = homes.map((home, i) =>
    owners[home] === root && levels[i] > rootReach ? NOISE : owners[home],
  );
  // Duplicate rows stay down to level 0, against which every other row would have no strength at all.
  const deaths = lowestLevels(tree, 0);
  for (const [i, c] of chosen.entries()) if (c >= 0) probabilities[i] = Math.min(1, deaths[c] / levels[i]);
  const { labels, order } = relabelMembers(chosen);
  const reaches = Float64Array.from(order, (c) =>
    c === root ? rootReach * (1 + Number.EPSILON) : clusters[c].birth,
  );
  return { labels, probabilities, reaches };
}
