import { asBlock, type Pairwise, tableSize } from '@mx/compute/engine';
import { type MatrixLike, NonFiniteError, type Progress } from '@mx/core';
import { checkChoice, reserve, show, withWorkspace } from '@mx/core/engine';
import { DisjointSets } from '../disjoint-sets.js';
import { type DistanceOptions, type Distances, loadDistances } from '../distances.js';
import { checkHasRows } from '../labels.js';
import { minimumSpanningTree } from '../spanning/spanning-tree.js';
import { type AfterMerge, closestPairs, neighbourChain, spanningTree } from './agglomerate.js';
import { ClusterTable } from './cluster-table.js';
import { Dendrogram, type Merge } from './dendrogram.js';
import { genieJoins } from './genie.js';
import { medianSize, medianUpdate } from './median-pairwise.js';
import { mergeInRounds } from './rounds.js';
import { type Join, tableOfRows } from './table.js';

export const linkageMethods = [
  'single',
  'complete',
  'average',
  'weighted',
  'ward',
  'centroid',
  'median',
  'medianPairwise',
  'genie',
] as const;

export type LinkageMethod = (typeof linkageMethods)[number];

export interface LinkageOptions extends DistanceOptions {
  /** SciPy's seven methods, the median over all pairs of rows, or Genie. Default `'complete'`. */
  readonly method?: LinkageMethod;
  /** For `genie`: the Gini index of the clusters' sizes, from 0 to 1, above which a smallest must merge. Default 0.3. */
  readonly giniThreshold?: number;
  /** Called after each merge, with its height as the objective. Merges are not found in order of height. */
  readonly onProgress?: (progress: Progress) => void;
  /** Checked between merges, or between rounds of them. */
  readonly signal?: AbortSignal;
}

/** Gives the joins SciPy's ids. */
function toMerges(
  joins: readonly Join[],
  { toDistance, toSimilarity }: Omit<Distances, 'pairwise'>,
): Merge[] {
  const n = joins.length + 1;
  const sets = new DisjointSets(2 * n - 1);
  const sizes = new Int32Array(2 * n - 1).fill(1);
  return joins.map(({ first, second, value }, step) => {
    if (!Number.isFinite(value))
      throw new NonFiniteError('linkage: a distance is too large for a 64-bit float; scale the input', {
        value,
      });
    const [left, right] = [sets.find(first), sets.find(second)].sort((x, y) => x - y);
    sets.join(left, n + step);
    sets.join(right, n + step);
    sizes[n + step] = sizes[left] + sizes[right];
    return { left, right, height: toDistance(value), similarity: toSimilarity(value), size: sizes[n + step] };
  });
}

/** The joins in the order of the tree. */
function findJoins(pairwise: Pairwise, method: Exclude<LinkageMethod, 'genie'>, report: AfterMerge): Join[] {
  const joins: Join[] = [];
  const keep: AfterMerge = (join) => {
    joins.push(join);
    report(join);
  };
  if (method === 'centroid' || method === 'median') {
    closestPairs(new ClusterTable(tableOfRows(pairwise, method)), keep);
    return joins;
  }
  if (method === 'single') spanningTree(pairwise, keep);
  else if (method === 'medianPairwise') {
    const table = new ClusterTable(tableOfRows(pairwise, 'complete'));
    const correct = medianUpdate(table);
    neighbourChain(table, (join) => {
      correct(join);
      keep(join);
    });
  } else neighbourChain(new ClusterTable(mergeInRounds(tableOfRows(pairwise, method), keep)), keep);
  return joins.sort((x, y) => x.value - y.value);
}

/**
 * Agglomerative clustering of the rows, by default with complete linkage and cosine. `ward`, `centroid` and
 * `median` are defined for Euclidean distances only, and default to them.
 *
 * @throws {@link LimitError} at once if the n·(n − 1)/2 distances would not fit. Single linkage stores none.
 */
export function linkage(a: MatrixLike, options: LinkageOptions = {}): Dendrogram {
  const { method = 'complete', metric, onProgress, signal } = options;
  signal?.throwIfAborted();
  checkChoice('linkage', 'method', method, linkageMethods);
  const onCentres = method === 'ward' || method === 'centroid' || method === 'median';
  if (
    onCentres &&
    ((metric ?? 'euclidean') !== 'euclidean' || options.similarity || options.precomputed === 'similarity')
  ) {
    throw new RangeError(
      `linkage: the ${method} method needs the euclidean metric, or precomputed Euclidean distances`,
    );
  }
  const stored = asBlock('linkage', a);
  checkHasRows('linkage', stored);
  const n = stored.rows;
  const { giniThreshold = 0.3 } = options;
  if (options.giniThreshold !== undefined && method !== 'genie')
    throw new RangeError('linkage: giniThreshold belongs to the genie method');
  if (!(typeof giniThreshold === 'number' && giniThreshold >= 0 && giniThreshold <= 1))
    throw new RangeError(`linkage: giniThreshold must be from 0 to 1, got ${show(giniThreshold)}`);
  if (method === 'genie') {
    const tree = minimumSpanningTree(
      'linkage',
      a,
      options,
      stored.kind === 'sparse' ? 'cosine' : 'euclidean',
    );
    return new Dendrogram(toMerges(genieJoins(tree, giniThreshold), tree));
  }
  return withWorkspace(() => {
    if (method !== 'single')
      reserve(`linkage of ${n} rows`, tableSize(n) + (method === 'medianPairwise' ? medianSize(n) : 0));
    const distances = loadDistances('linkage', a, options, onCentres ? 'euclidean' : 'cosine');
    let merges = 0;
    const report: AfterMerge = ({ value }) => {
      merges++;
      onProgress?.({ iteration: merges, objective: distances.toDistance(value), done: merges / (n - 1) });
      signal?.throwIfAborted();
    };
    return new Dendrogram(toMerges(findJoins(distances.pairwise, method, report), distances));
  });
}
