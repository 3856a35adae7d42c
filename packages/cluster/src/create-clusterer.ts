import type { Clusterer, Clustering, MatrixLike } from '@mx/core';
import { checkChoice } from '@mx/core/engine';
import { type LinkageOptions, linkage } from './hierarchical/linkage.js';
import { type KmeansOptions, kmeans } from './kmeans/kmeans.js';
import { type PartitionOptions, partition } from './partition/partition.js';
import { type SpectralOptions, spectralClustering } from './spectral/spectral-clustering.js';

/** Each method's name and options. */
export interface ClustererOptions {
  kmeans: KmeansOptions;
  partition: PartitionOptions;
  hierarchical: LinkageOptions;
  spectral: Omit<SpectralOptions, 'k'>;
}

const METHODS: Readonly<
  Record<keyof ClustererOptions, (a: MatrixLike, k: number, options?: object) => Clustering>
> = {
  kmeans,
  partition,
  hierarchical: (a, k, options) => ({ labels: linkage(a, options).cut({ k }) }),
  spectral: (a, k, options) => spectralClustering(a, { ...options, k }),
};

/** Any of the methods as a `Clusterer`, for code that should not care which it has. */
export function createClusterer<Name extends keyof ClustererOptions>(
  name: Name,
  options?: ClustererOptions[Name],
): Clusterer {
  checkChoice('createClusterer', 'name', name, Object.keys(METHODS));
  return { cluster: (a, k) => METHODS[name](a, k, options) };
}
