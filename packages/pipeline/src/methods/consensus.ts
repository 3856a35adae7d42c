// The method for rows that are compared by direction, such as documents. Several clusterings vote on which rows belong
// together (Fred and Jain, "Combining multiple clusterings using evidence accumulation", 2005), and the result is
// refined by the I2 criterion (Zhao and Karypis, "Criterion functions for document clustering", 2001).

import { adjustedRand, kmeans, linkage, partition } from '@mx/cluster';
import type { Neighbors } from '@mx/compute';
import type { DenseMatrix, Matrix } from '@mx/core';
import { truncatedEigh } from '@mx/decomp';
import { CsrMatrix } from '@mx/sparse';
import { randomIndices } from '../input/sample.js';
import { MOST_DIMENSIONS } from '../rules/plan.js';
import type { Reasoned } from '../rules/steps.js';
import { cosineGraph, modularity } from './graph.js';
import type { Settings } from './settings.js';

/** The numbers of clusters that are tried first. The numbers around the best of them are tried next. */
const LADDER = [2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 19, 24, 30, 38];
/** A score is divided by k to this power, so that of two numbers that are about as good the smaller wins. */
const PARSIMONY = 0.1;
/** The votes are tallied in a table of all pairs of at most about this many rows. */
const TALLIED_ROWS = 3000;
/** A clustering that only votes, or is refined afterwards, need not have converged. */
const ROUGH = { maxIterations: 20 };

/** The rows under one weighting. */
export interface View {
  readonly rows: Matrix;
  /** By cosine. */
  readonly neighbors: Neighbors;
  readonly factors?: DenseMatrix;
  /** Whether the first factors matter most, as those of an SVD do. */
  readonly ordered: boolean;
}

/**
 * The leading eigenvectors of the normalized graph, the first one first. Raising every degree a little keeps tiny
 * components from claiming them (Qin and Rohe, "Regularized spectral clustering", 2013).
 */
function spectralCoordinates(
  graph: CsrMatrix,
  count: number,
  { seed, signal, onProgress }: Settings,
): DenseMatrix {
  const raise = (0.1 * graph.sum()) / graph.rows;
  const scales = graph.rowSums().map((degree) => (degree + raise) ** -0.5);
  const normalized = graph.mapStored((weight, i, j) => weight * (scales[i] * scales[j]));
  const { vectors } = truncatedEigh(normalized, count, { tolerance: 1e-3, seed, signal, onProgress });
  return vectors.submatrix(
    {},
    Array.from({ length: count }, (_, j) => count - 1 - j),
  );
}

/** Average linkage of the rows, by the share of the clusterings that put two rows together. */
function tally(clusterings: readonly Int32Array[], k: number, { seed, signal }: Settings): Int32Array {
  const [voters, rows] = [clusterings.length, clusterings[0].length];
  const columns = new Int32Array(rows * voters).map(
    (_, p) => (p % voters) * k + clusterings[p % voters][Math.floor(p / voters)],
  );
  const starts = new Int32Array(rows + 1).map((_, i) => i * voters);
  const votes = CsrMatrix.fromCompressed(
    rows,
    voters * k,
    starts,
    columns,
    new Float64Array(columns.length).fill(1),
  );
  const tallied = randomIndices(rows, Math.min(rows, Math.max(TALLIED_ROWS, 2 * k)), seed);
  const groups = linkage(votes.submatrix(tallied), { method: 'average', metric: 'cosine', signal }).cut({
    k,
  });
  if (tallied.length === rows) return groups;

  // Each other row joins the group with which it shares the most votes on average.
  const members = CsrMatrix.fromTriplets(k, rows, groups, tallied, new Float64Array(groups.length).fill(1));
  const shared = votes.matmul(members.scaleRows(members.rowSums().map((size) => 1 / size)).matmul(votes), {
    transposeB: true,
  });
  const [labels, most] = [new Int32Array(rows), new Float64Array(rows)];
  shared.forEachNonZero((i, group, share) => {
    if (share > most[i]) [labels[i], most[i]] = [group, share];
  });
  for (const [r, i] of tallied.entries()) labels[i] = groups[r];
  return labels;
}

export class Consensus {
  private readonly graphs: CsrMatrix[];
  private readonly spectra = new Map<number, DenseMatrix[]>();

  /** @param views - The first holds the rows on which the result is refined. */
  constructor(
    private readonly views: readonly View[],
    private readonly settings: Settings,
  ) {
    this.graphs = views.map(({ neighbors }) => cosineGraph(neighbors));
  }

  /**
   * At a natural k, different methods find the same clusters, and those keep neighbours together. So k maximizes the
   * methods' mean adjusted Rand index with each other, times their mean modularity.
   */
  chooseK(): Reasoned<number> {
    const rungs = LADDER.filter((k) => k === 2 || k <= this.views[0].rows.rows / 2);
    const trials = new Map<number, { agreement: number; score: number }>();
    const bestOf = (candidates: readonly number[]): number => {
      for (const k of candidates) if (!trials.has(k)) trials.set(k, this.trial(k, LADDER[LADDER.length - 1]));
      return [...trials].reduce((best, trial) => (trial[1].score > best[1].score ? trial : best))[0];
    };
    const rung = rungs.indexOf(bestOf(rungs));
    const [below, above] = [rungs[rung - 1] ?? rungs[rung], rungs[rung + 1] ?? rungs[rung]];
    const k = bestOf(Array.from({ length: above - below }, (_, step) => below + step));
    const agreement = `their mean adjusted Rand index is ${trials.get(k)?.agreement.toFixed(2)}`;
    const range = `Of 2 to ${rungs[rungs.length - 1]} clusters`;
    return [
      k,
      `${range}, the methods agree best on this number while keeping neighbours together: ${agreement}.`,
    ];
  }

  /** The centroids of k clusters. */
  cluster(k: number): DenseMatrix {
    const { views, settings } = this;
    const clusterings = views.flatMap(({ rows }, v) => [
      partition(rows, k, { ...settings, restarts: 3 }).labels,
      ...this.embeddings(v, k, k).map((points) => {
        const { labels, clusters } = kmeans(points, k, { ...settings, ...ROUGH, restarts: 5 });
        return clusters === k ? partition(rows, k, { ...settings, init: labels }).labels : labels;
      }),
    ]);
    return partition(views[0].rows, k, { ...settings, init: tally(clusterings, k, settings) }).centroids;
  }

  /** The unit rows of the leading k eigenvectors of a view's graph, and of its leading 2k factors. */
  private embeddings(view: number, k: number, largestK: number): DenseMatrix[] {
    const { rows, factors, ordered } = this.views[view];
    const count = Math.min(largestK, MOST_DIMENSIONS, rows.rows);
    const spectra =
      this.spectra.get(count) ?? this.graphs.map((graph) => spectralCoordinates(graph, count, this.settings));
    this.spectra.set(count, spectra);
    const leading = (a: DenseMatrix, wanted: number): DenseMatrix =>
      a.submatrix({}, { end: Math.min(a.cols, wanted) }).normalizeRowsInPlace();
    return [leading(spectra[view], k), ...(factors ? [leading(factors, ordered ? 2 * k : Infinity)] : [])];
  }

  private trial(k: number, largestK: number): { agreement: number; score: number } {
    const quick = { ...this.settings, ...ROUGH, restarts: 2 };
    const clusterings = this.views.flatMap(({ rows, factors }, v) => [
      ...this.embeddings(v, k, largestK).map((points) => kmeans(points, k, quick).labels),
      ...(factors ? [] : [partition(rows, k, quick).labels]),
    ]);
    const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
    const agreement = mean(
      clusterings.flatMap((x, i) => clusterings.slice(0, i).map((y) => adjustedRand(x, y))),
    );
    const fit = mean(clusterings.map((labels) => modularity(this.graphs[0], labels, k)));
    return { agreement, score: (Math.max(0, agreement) * fit) / k ** PARSIMONY };
  }
}
