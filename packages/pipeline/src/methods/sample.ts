// The distinct sampled rows in each form that a method may need, and what the methods share. Each part is computed
// only when it is first needed.

import type { Neighbors } from '@mx/compute';
import { isSparse } from '@mx/compute/engine';
import type { DenseMatrix, Matrix, Metric } from '@mx/core';
import { truncatedSvd } from '@mx/decomp';
import { tfidf } from '@mx/transform';
import { SVD_TOLERANCE } from '../model/chain.js';
import { Consensus, type View } from './consensus.js';
import { neighborsOf } from './graph.js';
import { LowestCut } from './lowest-cut.js';
import type { Settings } from './settings.js';

export interface SampleRows {
  readonly weighted: Matrix;
  /** The counts, if they were damped. The consensus then also looks at them undamped. */
  readonly counts?: Matrix;
  readonly factors?: DenseMatrix;
  /** Whether the first factors matter most. */
  readonly ordered: boolean;
  /** The factors, or else the weighted rows. They have unit length if `directional`. */
  readonly points: Matrix;
  readonly directional: boolean;
}

export class Sample {
  private nearPoints?: Neighbors;
  private nearDirections?: Neighbors;
  private voting?: Consensus;
  private contest?: LowestCut;

  constructor(
    readonly rows: SampleRows,
    readonly settings: Settings,
  ) {}

  /** The metric of the points. On unit rows both give the same neighbours, and sparse cosines are cheaper. */
  get metric(): Metric {
    return this.rows.directional && isSparse(this.rows.points) ? 'cosine' : 'euclidean';
  }

  /** The neighbours among the points. */
  get neighbors(): Neighbors {
    this.nearPoints ??= neighborsOf(this.rows.points, this.metric, this.settings);
    return this.nearPoints;
  }

  /** The neighbours among the weighted rows, by cosine. */
  get directionNeighbors(): Neighbors {
    this.nearDirections ??= neighborsOf(this.rows.weighted, 'cosine', this.settings);
    return this.nearDirections;
  }

  get consensus(): Consensus {
    this.voting ??= new Consensus(this.views(), this.settings);
    return this.voting;
  }

  get lowestCut(): LowestCut {
    this.contest ??= new LowestCut(this.rows.points, this.neighbors, this.settings);
    return this.contest;
  }

  private views(): View[] {
    const { weighted, counts, factors, ordered } = this.rows;
    const main = { rows: weighted, neighbors: this.directionNeighbors, factors, ordered };
    if (!counts) return [main];
    const rows = tfidf(counts);
    const svd = factors && truncatedSvd(rows, factors.cols, { ...this.settings, tolerance: SVD_TOLERANCE });
    const neighbors = neighborsOf(rows, 'cosine', this.settings);
    return [main, { rows, neighbors, factors: svd?.dataClasses, ordered: true }];
  }
}
