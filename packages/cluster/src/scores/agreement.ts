// How well clusters agree with known classes. Labels may be numbers or strings. As in scikit-learn, noise
// counts as one more group, so that a method cannot raise its score by setting the hard rows aside.

import { ShapeError } from '@mx/core';
import { type Labels, relabel, sizesOf } from '../labels.js';

interface Contingency {
  readonly n: number;
  readonly clusterSizes: Int32Array;
  readonly classSizes: Int32Array;
  /** The cells that are not empty, and the cluster of each. */
  readonly counts: Int32Array;
  readonly clusterOf: number[];
}

function contingency(where: string, labels: Labels, classes: Labels): Contingency {
  const n = labels.length;
  if (n !== classes.length || n === 0)
    throw new ShapeError(
      `${where}: needs one class for each of one or more labels, got ${n} labels and ${classes.length} classes`,
    );
  const [left, right] = [relabel(labels).labels, relabel(classes).labels];
  const cells = relabel(Float64Array.from(left, (cluster, i) => cluster * n + right[i]));
  return {
    n,
    clusterSizes: sizesOf(left),
    classSizes: sizesOf(right),
    counts: sizesOf(cells.labels),
    clusterOf: cells.order.map((key) => Math.floor(key / n)),
  };
}

function entropyOf(counts: Int32Array, n: number): number {
  return counts.reduce((sum, count) => sum - (count / n) * Math.log(count / n), 0);
}

/**
 * Mutual information over the mean of the two entropies: 1 for the same grouping, 0 for independent ones. Here, and in
 * {@link adjustedRand}, {@link purity} and {@link entropy}, the rows of noise count as one more group.
 */
export function nmi(labels: Labels, classes: Labels): number {
  const { n, clusterSizes, classSizes, counts } = contingency('nmi', labels, classes);
  const separate = entropyOf(clusterSizes, n) + entropyOf(classSizes, n);
  return separate === 0 ? 1 : Math.max(0, 2 - (2 * entropyOf(counts, n)) / separate);
}

/** The share of pairs on which the groupings agree, adjusted so that chance gives 0 and the same grouping 1. */
export function adjustedRand(labels: Labels, classes: Labels): number {
  const { n, clusterSizes, classSizes, counts } = contingency('adjustedRand', labels, classes);
  const [inClusters, inClasses, inBoth] = [clusterSizes, classSizes, counts].map((sizes) =>
    sizes.reduce((sum, size) => sum + (size * (size - 1)) / 2, 0),
  );
  if (inClusters === inBoth && inClasses === inBoth) return 1;
  const expected = (inClusters * inClasses) / ((n * (n - 1)) / 2);
  return (inBoth - expected) / ((inClusters + inClasses) / 2 - expected);
}

/** The share of rows that belong to their cluster's commonest class. */
export function purity(labels: Labels, classes: Labels): number {
  const { n, clusterSizes, counts, clusterOf } = contingency('purity', labels, classes);
  const largest = new Int32Array(clusterSizes.length);
  for (const [cell, count] of counts.entries())
    largest[clusterOf[cell]] = Math.max(largest[clusterOf[cell]], count);
  return largest.reduce((sum, count) => sum + count, 0) / n;
}

/** The mean entropy of the classes within a cluster, over ln(classes) as in CLUTO: 0 is best and 1 worst. */
export function entropy(labels: Labels, classes: Labels): number {
  const { n, clusterSizes, classSizes, counts } = contingency('entropy', labels, classes);
  return classSizes.length === 1
    ? 0
    : Math.max(0, entropyOf(counts, n) - entropyOf(clusterSizes, n)) / Math.log(classSizes.length);
}
