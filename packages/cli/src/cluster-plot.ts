// The picture that `mx cluster --plot` draws.

import type { ClusteringResult } from '@mx/cluster';
import type { Matrix, RowBlocks } from '@mx/core';
import { truncatedSvd } from '@mx/decomp';
import { dendrogramSvg, scatterSvg } from '@mx/plot';
import { umap } from '@mx/umap';
import { type Command, Option } from 'commander';
import type { MethodFlags } from './cluster-methods.js';
import { type PlotFlags, withPlotFlag } from './flags.js';
import { withProgress } from './progress.js';

export interface ClusterPlotFlags extends MethodFlags, PlotFlags {
  readonly layout?: 'pca' | 'umap';
  readonly memory?: number;
}

export function withClusterPlotFlags(command: Command): Command {
  return withPlotFlag(command, 'the tree, or for other methods the rows as points').addOption(
    new Option('--layout <name>', 'draw the rows as points, placed by this method (default: pca)').choices([
      'pca',
      'umap',
    ]),
  );
}

export function checkPlotFlags({ plot, layout, precomputed, memory }: ClusterPlotFlags): void {
  if (layout && plot === undefined) throw new RangeError('--layout needs --plot');
  if (layout !== 'umap') return;
  if (precomputed)
    throw new RangeError('--layout umap needs the rows themselves, so it cannot go with --precomputed');
  if (memory !== undefined)
    throw new RangeError('--layout umap needs the whole matrix in memory, so it cannot go with --memory');
}

function onUmap(data: Matrix, labels: Int32Array, flags: ClusterPlotFlags): string {
  const {
    seed,
    method,
    spherical,
    metric = spherical || method === 'partition' ? 'cosine' : undefined,
  } = flags;
  const { embedding } = withProgress('umap', (onProgress) => umap(data, 2, { metric, seed, onProgress }));
  return scatterSvg(embedding, { labels, title: 'Clusters on a UMAP layout' });
}

function onComponents(data: Matrix | RowBlocks, labels: Int32Array): string {
  if (data.cols <= 2 && !('blocks' in data)) return scatterSvg(data, { labels });
  const { dataClasses } = truncatedSvd(data, Math.min(2, data.rows, data.cols), {
    center: true,
    tolerance: 1e-6,
  });
  return scatterSvg(dataClasses, { labels, title: 'Clusters on the first two principal components' });
}

/** The tree if there is one and no layout was asked for, and otherwise the rows as points. UMAP needs a whole matrix. */
export function clusterSvg(
  data: Matrix | RowBlocks,
  { labels, dendrogram }: ClusteringResult,
  rowLabels: readonly string[] | undefined,
  flags: ClusterPlotFlags,
): string {
  if (flags.layout === 'umap') return onUmap(data as Matrix, labels, flags);
  return dendrogram && !flags.layout
    ? dendrogramSvg(dendrogram, { labels, rowLabels })
    : onComponents(data, labels);
}
