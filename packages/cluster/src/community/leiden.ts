import { asBlock, type Compressed, resolveMetric } from '@mx/compute/engine';
import {
  type Clustering,
  type IterationOptions,
  type IterationReport,
  type MatrixLike,
  type Metric,
  Random,
} from '@mx/core';
import { checkNonNegative, iterationSettings, largestIn, safeScale, sumOf } from '@mx/core/engine';
import type { AffinityOptions } from '@mx/decomp';
import { checkHasRows, sizesOf } from '../labels.js';
import { rowGraph } from '../row-graph.js';
import { aggregate, compact, connectedParts, type Graph, groupDegrees, identity } from './graph.js';
import { moveNodes, refine } from './moves.js';

export interface LeidenOptions extends AffinityOptions, IterationOptions {
  /** Higher values give more and smaller communities. Default 1. */
  readonly resolution?: number;
  /** Decides the order in which rows are visited, and the choices of an approximate search. Default 0. */
  readonly seed?: number;
}

export interface LeidenResult extends Clustering, IterationReport {
  /** The modularity of the labels at the given resolution. It is 0 for a graph without edges. */
  readonly modularity: number;
  readonly clusters: number;
  /** The number of rows in each cluster. */
  readonly sizes: Int32Array;
}

const WHERE = 'leiden';
const DEFAULT_NEIGHBORS = 15;

/** The similarity of these metrics depends on the unit of the data, which should not decide the clusters. */
const WITH_UNIT: readonly Metric[] = ['euclidean', 'inverseEuclidean', 'manhattan'];

function graphOfRows(a: MatrixLike, options: LeidenOptions): Compressed {
  const unused = (['metric', 'weight', 'degree', 'bandwidth'] as const).find(
    (name) => options[name] !== undefined,
  );
  if (options.affinity && unused)
    throw new RangeError(`${WHERE}: ${unused} is for building a graph, so it cannot be given with affinity`);
  const metric = resolveMetric(WHERE, a, options);
  const { weight = WITH_UNIT.includes(metric) ? 'binary' : 'similarity' } = options;
  return rowGraph(WHERE, a, { ...options, metric, weight }, DEFAULT_NEIGHBORS);
}

/** The graph with its degrees. Its weights are scaled, which leaves the modularity as it is, if their sums need it. */
function withDegrees({ rows, rowPointers, colIndices, values: given }: Compressed): Graph {
  const scale = safeScale(largestIn(given));
  const values = scale === 1 ? given : given.map((weight) => scale * weight);
  const degrees = new Float64Array(rows);
  for (let v = 0; v < rows; v++)
    for (let p = rowPointers[v]; p < rowPointers[v + 1]; p++) degrees[v] += values[p];
  return { rows, cols: rows, rowPointers, colIndices, values, degrees };
}

function shuffled(count: number, random: Random): Int32Array {
  const order = new Int32Array(count);
  for (let i = 1; i < count; i++) {
    const j = Math.floor(random.next() * (i + 1));
    order[i] = order[j];
    order[j] = i;
  }
  return order;
}

/** One iteration: moves nodes, then does the same for the graph of the communities' parts, until nothing merges. */
function improve(graph: Graph, start: Int32Array, penalty: number, random: Random): Int32Array {
  const communities = start.slice();
  const order = shuffled(graph.rows, random);
  moveNodes(graph, communities, penalty, order);
  const count = compact(communities, graph.rows);
  if (count === graph.rows) return communities;
  let parts = refine(graph, communities, penalty, order);
  let partCount = compact(parts, graph.rows);
  if (partCount === graph.rows) [parts, partCount] = [communities, count];
  const inherited = new Int32Array(partCount);
  for (let v = 0; v < graph.rows; v++) inherited[parts[v]] = communities[v];
  const coarse = improve(aggregate(graph, parts, partCount), inherited, penalty, random);
  return parts.map((part) => coarse[part]);
}

/**
 * Finds communities in a graph of the rows by the Leiden method (Traag, Waltman and van Eck, 2019), which raises their
 * modularity. It chooses the number of clusters itself, and each is connected in the graph. A row without edges, such
 * as an empty row under the cosine, is a cluster of its own.
 *
 * By default the graph joins each row to its 15 nearest others. Dense rows are compared by Euclidean distance, with
 * equal weights, and sparse rows by cosine, which is also the weight. The search stops once an iteration gains no more
 * than `tolerance` (default 1e-4) in modularity, or after `maxIterations` (default 100). The objective that
 * `onProgress` receives is minus the modularity.
 *
 * @example
 * ```js
 * import { leiden } from '@mx/cluster';
 *
 * const rows = [[0, 0], [0, 1], [1, 0], [8, 8], [8, 9], [9, 8]];
 * leiden(rows, { neighbors: 2 }).labels; // => [0, 0, 0, 1, 1, 1]
 * ```
 */
export function leiden(a: MatrixLike, options: LeidenOptions = {}): LeidenResult {
  const { resolution = 1, seed } = options;
  const { maxIterations, tolerance, onProgress, signal } = iterationSettings(WHERE, options, {
    maxIterations: 100,
    tolerance: 1e-4,
  });
  checkNonNegative(WHERE, 'resolution', resolution);
  const random = new Random(seed);
  checkHasRows(WHERE, asBlock(WHERE, a));
  const graph = withDegrees(graphOfRows(a, options));
  const total = sumOf(graph.degrees, 0, graph.rows, 1);
  let labels = identity(graph.rows);
  let modularity = total > 0 ? -Infinity : 0;
  let iterations = 0;
  let converged = total === 0;
  while (!converged && iterations < maxIterations) {
    signal?.throwIfAborted();
    // Splitting a community that is not connected can only raise the modularity.
    const found = connectedParts(graph, improve(graph, labels, resolution / total, random));
    const expected = groupDegrees(graph, found.labels).reduce(
      (sum, degree) => sum + (degree / total) ** 2,
      0,
    );
    const reached = 1 - found.cut / total - resolution * expected;
    converged = reached - modularity <= tolerance;
    labels = found.labels;
    modularity = reached;
    iterations++;
    onProgress?.({ iteration: iterations, objective: -modularity });
  }
  const sizes = sizesOf(labels);
  return { labels, modularity, clusters: sizes.length, sizes, iterations, converged };
}
