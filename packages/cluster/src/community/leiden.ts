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
import { filterEntries } from '@mx/sparse/engine';
import { checkHasRows, sizesOf } from '../labels.js';
import { rowGraph } from '../row-graph.js';
import { aggregate, compact, connectedParts, type Graph, identity } from './graph.js';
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
const MAX_RUN = 64;
const MIN_RUNS = 512;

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

/** Sums the degrees and sets the loops aside. Extreme weights are scaled, which leaves the modularity as it is. */
function withDegrees(given: Compressed): Graph {
  const scale = safeScale(largestIn(given.values));
  const { rows, rowPointers, colIndices } = given;
  const values = scale === 1 ? given.values : given.values.map((weight) => scale * weight);
  const degrees = new Float64Array(rows);
  let isPlain = true;
  for (let v = 0; v < rows; v++) {
    for (let p = rowPointers[v]; p < rowPointers[v + 1]; p++) {
      degrees[v] += values[p];
      if (colIndices[p] === v || values[p] === 0) isPlain = false;
    }
  }
  const scaled = { rows, cols: rows, rowPointers, colIndices, values };
  const edges = isPlain ? scaled : filterEntries(scaled, (weight, i, j) => weight > 0 && i !== j);
  return {
    rows,
    cols: rows,
    rowPointers: edges.rowPointers,
    colIndices: edges.colIndices,
    values: edges.values,
    degrees,
  };
}

/** A random order of the nodes. In a large graph it keeps short runs together, since their edges are then read in turn. */
function visitingOrder(count: number, random: Random): Int32Array {
  const length = Math.min(MAX_RUN, Math.ceil(count / MIN_RUNS));
  const runs = new Int32Array(Math.ceil(count / length));
  for (let r = 1; r < runs.length; r++) {
    const other = random.integer(r + 1);
    runs[r] = runs[other];
    runs[other] = r;
  }
  const order = new Int32Array(count);
  let next = 0;
  for (const run of runs)
    for (let v = run * length; v < Math.min(count, (run + 1) * length); v++) order[next++] = v;
  return order;
}

/** Communities, and the graph that has one node for each. */
interface Division {
  readonly communities: Int32Array;
  readonly top: Graph;
}

/**
 * One iteration: moves nodes, then does the same for the graph of the communities' parts, until each community is one
 * node. Every part is connected, so every community is too.
 */
function improve(graph: Graph, start: Int32Array, penalty: number, random: Random): Division {
  const { rows } = graph;
  const communities = start.slice();
  const order = visitingOrder(rows, random);
  moveNodes(graph, communities, penalty, order);
  compact(communities, rows);
  let parts = refine(graph, communities, penalty, order);
  if (parts.every((part, v) => part === v)) parts = connectedParts(graph, communities);
  const count = compact(parts, rows);
  if (count === rows) return { communities: parts, top: graph };
  const inherited = new Int32Array(count);
  for (let v = 0; v < rows; v++) inherited[parts[v]] = communities[v];
  const coarse = improve(aggregate(graph, parts, count), inherited, penalty, random);
  for (let v = 0; v < rows; v++) communities[v] = coarse.communities[parts[v]];
  return { communities, top: coarse.top };
}

/** The modularity when each node is a community. `total` is the sum of the degrees. */
function modularityOf(
  { rows, rowPointers, values, degrees }: Graph,
  total: number,
  resolution: number,
): number {
  const expected = degrees.reduce((sum, degree) => sum + (degree / total) ** 2, 0);
  return 1 - sumOf(values, 0, rowPointers[rows], 1) / total - resolution * expected;
}

/**
 * Finds communities in a graph of the rows by the Leiden method (Traag, Waltman and van Eck, 2019), which raises their
 * modularity. It chooses the number of clusters itself, and each is connected in the graph. A row without edges, such
 * as an empty row under the cosine, is a cluster of its own.
 *
 * By default the graph joins each row to its 15 nearest others. Dense rows are compared by Euclidean distance, with
 * equal weights, and sparse rows by cosine, which is also the weight. The search stops once an iteration gains no more
 * than `tolerance` (default 1e-3) in modularity, or after `maxIterations` (default 100). The objective that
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
    tolerance: 1e-3,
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
    const { communities, top } = improve(graph, labels, resolution / total, random);
    const reached = modularityOf(top, total, resolution);
    converged = reached - modularity <= tolerance;
    labels = communities;
    modularity = reached;
    iterations++;
    onProgress?.({ iteration: iterations, objective: -modularity });
  }
  const sizes = sizesOf(labels);
  return { labels, modularity, clusters: sizes.length, sizes, iterations, converged };
}
