// The clustering methods of `mx cluster`, with the flags of each.

import {
  type CriterionName,
  type CutRule,
  type Dendrogram,
  kmeans,
  type LinkageMethod,
  linkage,
  linkageMethods,
  type PartitionOptions,
  partition,
  type SpectralOptions,
  spectralClustering,
} from '@mx/cluster';
import {
  type Clustering,
  type DenseMatrix,
  type Matrix,
  type Metric,
  metricNames,
  type RowBlocks,
} from '@mx/core';
import { readMatrix } from '@mx/io/node';
import type { Command } from 'commander';
import { choice, type FitFlags, finiteNumber, wholeNumber } from './flags.js';
import { iterate, withProgress } from './progress.js';

const ITERATIVE = ['seed', 'maxIterations', 'tolerance'];
export const OWN_FLAGS = {
  kmeans: [...ITERATIVE, 'restarts', 'spherical', 'init', 'memory'],
  partition: [...ITERATIVE, 'restarts', 'criterion', 'strategy', 'split'],
  hierarchical: ['linkage', 'metric', 'precomputed', 'height', 'similarity', 'newick'],
  spectral: [...ITERATIVE, 'strategy', 'metric', 'neighbors', 'threshold', 'affinity', 'alpha', 'refine'],
};

export interface MethodFlags extends FitFlags {
  readonly method: keyof typeof OWN_FLAGS;
  readonly k?: number;
  readonly restarts?: number;
  readonly spherical?: boolean;
  readonly init?: string;
  readonly criterion?: CriterionName;
  readonly strategy?: string;
  readonly split?: PartitionOptions['split'];
  readonly linkage?: LinkageMethod;
  readonly metric?: Metric;
  readonly precomputed?: 'distance' | 'similarity';
  readonly height?: number;
  readonly similarity?: number;
  readonly neighbors?: number;
  readonly threshold?: number;
  readonly affinity?: string;
  readonly alpha?: number;
  readonly refine: boolean;
}

export interface Clusters extends Clustering {
  readonly centroids?: DenseMatrix;
  readonly dendrogram?: Dendrogram;
  readonly inertia?: number;
  readonly score?: number;
  readonly iterations?: number;
  readonly converged?: boolean;
}

export function withMethodFlags(command: Command): Command {
  const criteria = ['I1', 'I2', 'E1', 'G1', 'H1', 'H2'];
  return command
    .optionsGroup('Methods:')
    .option('--restarts <n>', 'kmeans, partition: starts to try (default: 10)', wholeNumber(1))
    .option('--spherical', 'kmeans: cluster by cosine')
    .option('--init <file>', 'kmeans: a matrix of k centres to start from')
    .addOption(choice('--criterion <name>', 'partition: what to optimise (default: I2)', criteria))
    .addOption(
      choice('--strategy <name>', 'partition: one of the first three; spectral: one of the last two', [
        'direct',
        'bisecting',
        'bisectingRefined',
        'divideAndMerge',
        'embedding',
      ]),
    )
    .addOption(
      choice('--split <rule>', 'partition: cluster to bisect next (default: best)', ['best', 'largest']),
    )
    .addOption(choice('--linkage <name>', 'hierarchical: linkage (default: complete)', linkageMethods))
    .addOption(choice('--metric <name>', 'hierarchical, spectral: how rows are compared', metricNames))
    .addOption(
      choice('--precomputed <kind>', 'hierarchical: the file is a table of these', [
        'distance',
        'similarity',
      ]),
    )
    .option('--height <x>', 'hierarchical: cut at this distance instead of at -k', finiteNumber)
    .option('--similarity <x>', 'hierarchical: cut at this similarity instead', finiteNumber)
    .option('--newick <file>', 'hierarchical: write the tree there')
    .option('--neighbors <n>', 'spectral: embed a graph that joins each row to this many', wholeNumber(1))
    .option('--threshold <x>', 'spectral: embed a graph of rows more similar than this', finiteNumber)
    .option('--affinity <file>', 'spectral: embed this graph')
    .option(
      '--alpha <x>',
      'spectral without -k: join groups above this mean cosine (default: 0.2)',
      finiteNumber,
    )
    .option('--no-refine', 'spectral: skip the final moves of single rows');
}

/** Checks that the flags say how many clusters to find, before any file is read. */
export function checkCount({ method, k, height, similarity }: MethodFlags): void {
  const rules = [k, height, similarity].filter((rule) => rule !== undefined).length;
  if (method === 'hierarchical' && rules !== 1)
    throw new RangeError('give exactly one of -k, --height and --similarity');
  if (method !== 'spectral' && rules === 0) throw new RangeError(`--method ${method} needs -k`);
}

async function readIfGiven(file: string | undefined): Promise<Matrix | undefined> {
  return file === undefined ? undefined : (await readMatrix(file)).matrix;
}

/** Only k-means is given blocks. */
export async function findClusters(data: Matrix | RowBlocks, flags: MethodFlags): Promise<Clusters> {
  const { method, k, restarts, strategy, metric } = flags;
  const matrix = data as Matrix;
  switch (method) {
    case 'kmeans': {
      const own = { restarts, spherical: flags.spherical, init: await readIfGiven(flags.init) };
      return iterate(method, flags, (common) => kmeans(data, k as number, { ...common, ...own }));
    }
    case 'partition': {
      const { criterion, split } = flags;
      const own = { restarts, criterion, split, method: strategy as PartitionOptions['method'] };
      return iterate(method, flags, (common) => partition(matrix, k as number, { ...common, ...own }));
    }
    case 'spectral': {
      const { neighbors, threshold, alpha, refine } = flags;
      const graph = { neighbors, threshold, metric, affinity: await readIfGiven(flags.affinity) };
      const own = { ...graph, k, alpha, refine, method: strategy as SpectralOptions['method'] };
      return iterate(method, flags, (common) => spectralClustering(matrix, { ...common, ...own }));
    }
    case 'hierarchical': {
      const { height, similarity, precomputed } = flags;
      const dendrogram = withProgress(method, (onProgress) =>
        linkage(matrix, { method: flags.linkage, metric, precomputed, onProgress }),
      );
      const rule = k !== undefined ? { k } : height !== undefined ? { height } : { similarity };
      return { labels: dendrogram.cut(rule as CutRule), dendrogram };
    }
  }
}
