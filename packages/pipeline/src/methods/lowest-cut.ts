// The method for points in space. Several methods each propose a clustering, and the one with the lowest normalized
// cut of the neighbour graph wins. That criterion favours no shape, so it can judge between methods that do.

import { kmeans, type LeidenResult, leiden, linkage } from '@mx/cluster';
import type { Neighbors } from '@mx/compute';
import type { Matrix } from '@mx/core';
import { CsrMatrix } from '@mx/sparse';
import type { Reasoned } from '../rules/steps.js';
import { locallyScaledGraph, modularity, normalizedCut } from './graph.js';
import { cutGain, densityGain, mergeGreedily } from './greedy-merging.js';
import { fitMixture } from './mixture.js';
import type { Settings } from './settings.js';

/** Spanning trees and full covariances are slow and unreliable in more dimensions than this. */
const FEW_COLUMNS = 16;
/** The mixture is left out if an iteration would take more multiplications than about this. */
const MIXTURE_WORK = 5e7;
/** From very even sizes to single linkage, which allows any sizes. */
const GINI_THRESHOLDS = [0.1, 0.3, 0.5, 1];
/**
 * Where clusters overlap, a border that winds through chance gaps cuts somewhat less than the true, smooth one. So
 * the other methods must beat the mixture's cut by this factor.
 */
const MIXTURE_ALLOWANCE = 1.5;
const MOST_CLUSTERS = 100;
/** A split is as good as free if it costs less than this share of the mean of the first `TYPICAL_SPLITS` splits. */
const FREE_SHARE = 0.03;
const TYPICAL_SPLITS = 20;

interface Proposal {
  readonly name: string;
  readonly labels: Int32Array;
  readonly cut: number;
}

/** A method that gives a clustering for every k from one run. */
interface Hierarchy {
  readonly name: string;
  labelsAt(k: number): Int32Array | undefined;
}

/** At least about k communities of the graph by the Leiden method, joined where the edges between them are densest. */
function joinedCommunities(graph: CsrMatrix, k: number, { seed, signal }: Settings): Hierarchy {
  const at = (resolution: number): LeidenResult =>
    leiden(graph, { affinity: graph, resolution, seed, signal });
  const usual = at(1);
  // The number of communities grows at least about as fast as the square root of the resolution.
  const { labels, clusters } = usual.clusters >= k ? usual : at(((1.5 * k) / usual.clusters) ** 2);
  const rows = labels.map((_, i) => i);
  const members = CsrMatrix.fromTriplets(
    clusters,
    graph.rows,
    labels,
    rows,
    new Float64Array(graph.rows).fill(1),
  );
  const joinedAt = mergeGreedily(members.matmul(graph).matmul(members, { transposeB: true }), densityGain);
  const labelsAt = (k: number): Int32Array | undefined => {
    const joined = joinedAt(k);
    return joined && labels.map((community) => joined[community]);
  };
  return { name: 'the Leiden method', labelsAt };
}

function lowest(proposals: readonly Proposal[]): Proposal | undefined {
  return proposals.toSorted((x, y) => x.cut - y.cut)[0];
}

export class LowestCut {
  private readonly graph: CsrMatrix;
  private readonly hierarchies: Hierarchy[];

  constructor(
    private readonly points: Matrix,
    neighbors: Neighbors,
    private readonly settings: Settings,
  ) {
    const { precision, signal, onProgress } = settings;
    this.graph = locallyScaledGraph(neighbors);
    this.hierarchies = [
      { name: 'greedy merging of neighbours', labelsAt: mergeGreedily(this.graph, cutGain) },
    ];
    for (const giniThreshold of points.cols <= FEW_COLUMNS ? GINI_THRESHOLDS : []) {
      const options = { metric: 'euclidean', giniThreshold, precision, signal, onProgress } as const;
      const tree = linkage(points, { method: 'genie', ...options });
      const name = giniThreshold < 1 ? 'Genie' : 'single linkage';
      this.hierarchies.push({ name, labelsAt: (k) => tree.cut({ k }) });
    }
  }

  /**
   * Splitting between true clusters adds little to the cut, and splitting within one adds much. So k is where the next
   * split costs most, compared with the splits so far. The jump is weighted by the root of the modularity, because
   * splitting off a few stray rows is cheap too, but explains little.
   */
  chooseK(): Reasoned<number> {
    const most = Math.max(2, Math.min(MOST_CLUSTERS, Math.floor(this.points.rows / 2)));
    const cuts = new Float64Array(most + 3).fill(Infinity, 2);
    const explained = new Float64Array(most + 2);
    for (let k = most + 1; k >= 2; k--) {
      this.settings.signal?.throwIfAborted();
      const best = lowest(this.proposalsOf(this.hierarchies, k));
      // A clustering can be made coarser without raising its cut, so each cut bounds those of smaller k.
      cuts[k] = Math.min(cuts[k + 1], best?.cut ?? Infinity);
      if (best) explained[k] = Math.max(0, modularity(this.graph, best.labels, k));
    }
    if (most === MOST_CLUSTERS && explained[most] === 0)
      return [most, `The rows fall into more than ${most} separate groups, and no larger number is tried.`];

    const typical = Math.min(TYPICAL_SPLITS, most + 1);
    const free = (FREE_SHARE * cuts[typical]) / typical;
    let best = { k: 2, jump: 1, score: -Infinity };
    for (let k = 2, dearest = 0; k <= most; k++) {
      dearest = Math.max(dearest, cuts[k] - cuts[k - 1]);
      const earlier = (dearest + cuts[k] / (k - 1)) / 2;
      const jump = (cuts[k + 1] - cuts[k] + free) / (earlier + free);
      const score = Math.log(jump) * Math.sqrt(explained[k]);
      if (explained[k] > 0 && score > best.score) best = { k, jump, score };
    }
    const evidence = `one more split would cost ${best.jump.toFixed(1)} times as much as the earlier ones`;
    return [
      best.k,
      `Of 2 to ${most} clusters, this number is the clearest in the neighbour graph: ${evidence}.`,
    ];
  }

  cluster(k: number): Proposal {
    const { points, graph, settings } = this;
    const { labels } = kmeans(points, k, settings);
    const byMeans = this.judged('k-means', labels, k);
    const proposals = [
      byMeans,
      ...this.proposalsOf([...this.hierarchies, joinedCommunities(graph, k, settings)], k),
    ];
    if (points.cols <= FEW_COLUMNS && points.rows * k * points.cols ** 2 <= MIXTURE_WORK) {
      const mixture = this.judged(
        'a Gaussian mixture',
        fitMixture(points.toDense(), labels, k, settings.signal),
        k,
      );
      proposals.push({ ...mixture, cut: mixture.cut / MIXTURE_ALLOWANCE });
    }
    return lowest(proposals) ?? byMeans;
  }

  private proposalsOf(hierarchies: readonly Hierarchy[], k: number): Proposal[] {
    return hierarchies.flatMap(({ name, labelsAt }) => {
      const labels = labelsAt(k);
      return labels ? [this.judged(name, labels, k)] : [];
    });
  }

  private judged(name: string, labels: Int32Array, k: number): Proposal {
    return { name, labels, cut: normalizedCut(this.graph, labels, k) };
  }
}
