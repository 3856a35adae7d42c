// The method for points in space. Several methods each propose a clustering, and the one with the lowest normalized
// cut of the neighbour graph wins. That criterion favours no shape, so it can judge between methods that do.

import { kmeans, linkage } from '@mx/cluster';
import type { Neighbors } from '@mx/compute';
import type { Matrix } from '@mx/core';
import type { CsrMatrix } from '@mx/sparse';
import type { Reasoned } from '../rules/steps.js';
import { locallyScaledGraph, normalizedCut } from './graph.js';
import { mergeGreedily } from './greedy-merging.js';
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
/** Splits that add less than this to the normalized cut are all as good as free. */
const FREE_SPLIT = 0.003;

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
    this.hierarchies = [{ name: 'greedy merging of neighbours', labelsAt: mergeGreedily(this.graph) }];
    for (const giniThreshold of points.cols <= FEW_COLUMNS ? GINI_THRESHOLDS : []) {
      const options = { metric: 'euclidean', giniThreshold, precision, signal, onProgress } as const;
      const tree = linkage(points, { method: 'genie', ...options });
      const name = giniThreshold < 1 ? 'Genie' : 'single linkage';
      this.hierarchies.push({ name, labelsAt: (k) => tree.cut({ k }) });
    }
  }

  /**
   * Splitting between true clusters is cheap, and splitting within one is dear. So k is where the cost of the next
   * split is highest, compared with the mean cost of the splits so far.
   */
  chooseK(): Reasoned<number> {
    const most = Math.max(2, Math.min(MOST_CLUSTERS, Math.floor(this.points.rows / 2)));
    const cuts = new Float64Array(most + 3).fill(Infinity);
    // A clustering can be made coarser without raising its cut, so each cut bounds those of smaller k.
    for (let k = most + 1; k >= 2; k--) {
      this.settings.signal?.throwIfAborted();
      cuts[k] = Math.min(cuts[k + 1], ...this.hierarchical(k).map(({ cut }) => cut));
    }
    const jump = (k: number): number =>
      (cuts[k + 1] - cuts[k] + FREE_SPLIT) / (cuts[k] / (k - 1) + FREE_SPLIT);
    let best = 2;
    for (let k = 3; k <= most; k++) if (jump(k) > jump(best)) best = k;
    const evidence = `one more split would separate ${jump(best).toFixed(1)} times as much as the average split before it`;
    return Number.isFinite(cuts[best + 1])
      ? [best, `Of 2 to ${most} clusters, this number is the clearest in the neighbour graph: ${evidence}.`]
      : [most, `The rows fall into more than ${most} separate groups, and no larger number is tried.`];
  }

  cluster(k: number): Proposal {
    const { points, settings } = this;
    const { labels } = kmeans(points, k, settings);
    const proposals = [this.judged('k-means', labels, k), ...this.hierarchical(k)];
    if (points.cols <= FEW_COLUMNS && points.rows * k * points.cols ** 2 <= MIXTURE_WORK) {
      const mixture = this.judged(
        'a Gaussian mixture',
        fitMixture(points.toDense(), labels, k, settings.signal),
        k,
      );
      proposals.push({ ...mixture, cut: mixture.cut / MIXTURE_ALLOWANCE });
    }
    return proposals.reduce((best, proposal) => (proposal.cut < best.cut ? proposal : best));
  }

  private hierarchical(k: number): Proposal[] {
    return this.hierarchies.flatMap(({ name, labelsAt }) => {
      const labels = labelsAt(k);
      return labels ? [this.judged(name, labels, k)] : [];
    });
  }

  private judged(name: string, labels: Int32Array, k: number): Proposal {
    return { name, labels, cut: normalizedCut(this.graph, labels, k) };
  }
}
