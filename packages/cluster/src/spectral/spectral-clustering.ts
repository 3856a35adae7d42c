import type { Clustering, IterationReport, MatrixLike } from '@mx/core';
import { checkChoice, checkInteger, storedValues } from '@mx/core/engine';
import type { AffinityOptions } from '@mx/decomp';
import { affinityGraph } from '@mx/decomp/engine';
import { asStored, isSparse } from '@mx/sparse/engine';
import { checkHasRows, type Found, relabel, sizesOf } from '../labels.js';
import { CRITERIA, relaxedCorrelation } from '../partition/criteria.js';
import { SEARCH_DEFAULTS } from '../partition/partition.js';
import { bestTrial } from '../partition/trials.js';
import { Subsets } from '../subset.js';
import { loadUnitRows } from '../unit-rows.js';
import { type CutOptions, cutSettings, nonZeroRows } from './cut.js';
import { divideAndMerge, kmeansCost } from './divide-and-merge.js';
import { clusterGraph } from './embedding.js';

export interface SpectralOptions extends CutOptions, AffinityOptions {
  /** The number of clusters. Without it, divide-and-merge chooses one by relaxed correlation. */
  readonly k?: number;
  /**
   * `'divideAndMerge'` suits non-negative data such as text. `'embedding'` works on a graph of the rows, and
   * suits shapes such as rings. The default is `'embedding'` if a graph option is given or an entry is negative.
   */
  readonly method?: 'divideAndMerge' | 'embedding';
  /** Without k, groups are joined when their mean cosine exceeds this. Default 0.2. */
  readonly alpha?: number;
  /** With k, divide-and-merge ends by moving single rows to raise the I2 criterion. Default true. */
  readonly refine?: boolean;
}

export interface SpectralResult extends Clustering, IterationReport {
  readonly clusters: number;
  readonly sizes: Int32Array;
}

const WHERE = 'spectralClustering';

/** Zero rows are set aside: they join the largest cluster, or form their own if k is free or not yet reached. */
function byDividing(a: MatrixLike, options: SpectralOptions): Found {
  const { k, alpha, refine = true } = options;
  const correlation = relaxedCorrelation(alpha);
  const settings = cutSettings(WHERE, options);
  const unit = loadUnitRows(WHERE, a, true);
  const live = nonZeroRows(unit);
  const labels = new Int32Array(unit.rows).fill(-1);
  if (live.length === 0) return { labels, iterations: 0, converged: true };
  const rows = new Subsets(unit).of(live);
  const count = k && Math.min(k, live.length);
  const found = divideAndMerge(rows, count, k ? kmeansCost : correlation.term, settings);
  const search = { ...SEARCH_DEFAULTS, criterion: CRITERIA.I2, restarts: 1, random: settings.random };
  const inner = count && refine ? bestTrial(rows, count, search, found.labels).labels : found.labels;
  if (k && k === count) {
    const sizes = sizesOf(inner);
    labels.fill(sizes.reduce((largest, size, c) => (size > sizes[largest] ? c : largest), 0));
  }
  for (const [r, i] of live.entries()) labels[i] = inner[r];
  return { ...found, labels };
}

function byEmbedding(a: MatrixLike, options: SpectralOptions): Found {
  if (options.k === undefined)
    throw new RangeError(
      `${WHERE}: the embedding method, which data with negative entries needs, must be given k`,
    );
  const defaults = isSparse(a)
    ? ({ metric: 'cosine', weight: 'similarity' } as const)
    : ({ metric: 'euclidean', weight: 'binary' } as const);
  const graph = affinityGraph(
    WHERE,
    a,
    { ...options, metric: options.metric ?? defaults.metric, weight: options.weight ?? defaults.weight },
    10,
  );
  return clusterGraph(graph, options.k, options);
}

/**
 * Spectral clustering of the rows. The embedding's graph joins 10 neighbours by default: by cosine and weighted
 * by it for sparse data, and by Euclidean distance with equal weights for dense data.
 */
export function spectralClustering(a: MatrixLike, options: SpectralOptions = {}): SpectralResult {
  const stored = asStored(WHERE, a);
  checkHasRows(WHERE, stored);
  const { k, neighbors, threshold, affinity, metric, weight } = options;
  const hasGraph = [neighbors, threshold, affinity, metric, weight].some((choice) => choice !== undefined);
  const {
    method = hasGraph || storedValues(stored).some((value) => value < 0) ? 'embedding' : 'divideAndMerge',
  } = options;
  checkChoice(WHERE, 'method', method, ['divideAndMerge', 'embedding']);
  if (hasGraph && method !== 'embedding')
    throw new RangeError(`${WHERE}: the graph options belong to the embedding method`);
  if (k !== undefined) checkInteger(WHERE, 'k', k, 1, stored.rows);
  const found = (method === 'embedding' ? byEmbedding : byDividing)(a, options);
  const { labels, order } = relabel(found.labels);
  return { ...found, labels, clusters: order.length, sizes: sizesOf(labels) };
}
