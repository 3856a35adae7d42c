// The method for points in space. Several methods each propose a clustering, and the one with the lowest normalized
// cut of the neighbour graph wins. That criterion favours no shape, so it can judge between methods that do.

import { inertia, kmeans, type LeidenResult, leiden, linkage } from '@mx/cluster';
import type { Neighbors } from '@mx/compute';
import type { Matrix } from '@mx/core';
import { CsrMatrix } from '@mx/sparse';
import type { Reasoned } from '../rules/steps.js';
import { clearestK } from './clearest-k.js';
import { locallyScaledGraph, modularity, normalizedCut } from './graph.js';
import { cutGain, densityGain, mergeGreedily } from './greedy-merging.js';
import { fitMixture, fitsWell } from './mixture.js';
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
/** Long Gaussians that touch are cheaper to cut across than between, so a mixture that fits is allowed more. */
const FITTED_ALLOWANCE = 3;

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

/** The first of the proposals with the lowest cut. */
function lowest(proposals: readonly Proposal[]): Proposal {
  return proposals.toSorted((x, y) => x.cut - y.cut)[0];
}

export class LowestCut {
  private readonly graph: CsrMatrix;
  private readonly hierarchies: Hierarchy[];

  constructor(
    private readonly points: Matrix,
    private readonly neighbors: Neighbors,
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

  /** Tries each number of clusters with the methods that give them all from one run. */
  chooseK(): Reasoned<number> {
    const { points, graph, settings } = this;
    return clearestK(points.rows, (k) => {
      settings.signal?.throwIfAborted();
      const proposals = this.proposalsOf(this.hierarchies, k);
      const best = proposals.length > 0 ? lowest(proposals) : undefined;
      const labels = k === 1 ? new Int32Array(points.rows) : best?.labels;
      return (
        labels && {
          cut: best?.cut ?? 0,
          modularity: modularity(graph, labels, k),
          inertia: inertia(points, labels, settings),
        }
      );
    });
  }

  cluster(k: number): Proposal {
    const { points, graph, settings } = this;
    const { labels } = kmeans(points, k, settings);
    const byMeans = this.judged('k-means', labels, k);
    const proposals = [
      byMeans,
      ...this.proposalsOf([...this.hierarchies, joinedCommunities(graph, k, settings)], k),
    ];
    const best = lowest(proposals);
    if (points.cols > FEW_COLUMNS || points.rows * k * points.cols ** 2 > MIXTURE_WORK) return best;
    const [mixture] = [...new Set([byMeans, best])]
      .map((start) => fitMixture(points.toDense(), start.labels, k, settings.signal))
      .sort((x, y) => y.logDensity - x.logDensity);
    const byMixture = this.judged('a Gaussian mixture', mixture.labels, k);
    const allowance = fitsWell(mixture, this.neighbors, points.cols) ? FITTED_ALLOWANCE : MIXTURE_ALLOWANCE;
    return byMixture.cut < allowance * best.cut ? byMixture : best;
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
