// Clusters that are held as their centres, so that Ward, centroid and median linkage need no table of distances.

import { allocate, heap, unitScale } from '@mx/core/engine';
import { type Join, tooFarApart } from './table.js';

export type CentreMethod = 'ward' | 'centroid' | 'median';

/** The largest entry is brought near this, which leaves room for sums of squares that are multiplied by sizes. */
export const TOP = 2 ** 460;
/** A smaller sum of squares has lost digits. */
const BOTTOM = 2 ** -1000;
/** The structure that is searched is built again when only this share of its clusters remains. */
const REBUILD_SHARE = 0.8;
/** The signal is checked after this many searches. */
const BATCH = 4096;

/**
 * Each cluster has the index of its first row. The value of a pair is the squared distance between their centres over
 * the sum of their weights, which makes it the square of the height at which they would merge.
 */
export abstract class Centres {
  /** Clusters that remain. Cluster 0 always does. */
  count: number;
  /** 0 for a cluster that has been merged away. */
  readonly sizes: Int32Array;
  /** Each cluster's nearest and the value of that pair, as of its latest search. */
  readonly nearest: Int32Array;
  readonly values: Float64Array;
  /** The power of two by which the rows are multiplied. */
  protected readonly scale: number;
  /** The offset of each cluster's weight: 1 / (2·size) for Ward's method, and 1/2 for the others. */
  protected readonly weights: number;
  /** The number of clusters when {@link rebuild} last ran. */
  private built = Infinity;
  /** The number of merges up to each cluster's latest search, and up to its latest change. */
  private readonly searched: Int32Array;
  private readonly changed: Int32Array;

  constructor(
    readonly n: number,
    private readonly largest: number,
    readonly method: CentreMethod,
    private readonly signal?: AbortSignal,
  ) {
    this.count = n;
    this.sizes = new Int32Array(n).fill(1);
    this.nearest = new Int32Array(n);
    this.values = new Float64Array(n);
    this.searched = new Int32Array(n).fill(-1);
    this.changed = new Int32Array(n);
    this.scale = Math.min(TOP * unitScale(largest), 2 ** 1000);
    this.weights = allocate(n);
    heap.f64.fill(0.5, this.weights, this.weights + n);
  }

  /** The clusters that remain, in the order in which they are best searched. */
  abstract remaining(): Int32Array;
  /** Builds the structure that is searched from the clusters that remain. */
  protected abstract rebuild(): void;
  /** Sets `nearest` and `values` for the listed clusters. */
  protected abstract findNearest(listed: ArrayLike<number>): void;
  /** Moves `kept`'s centre by `share` of the way to `gone`'s, and returns their largest difference in any column. */
  protected abstract unite(kept: number, gone: number, share: number): number;

  /** Whether a cluster and the nearest that it found are both as they were then. */
  isCurrent(i: number): boolean {
    return this.searched[i] >= Math.max(this.changed[i], this.changed[this.nearest[i]]);
  }

  search(listed: Int32Array): void {
    if (this.count < REBUILD_SHARE * this.built) this.renew();
    for (let first = 0; first < listed.length; first += BATCH) {
      this.signal?.throwIfAborted();
      this.findNearest(listed.length > BATCH ? listed.subarray(first, first + BATCH) : listed);
    }
    for (const i of listed) this.searched[i] = this.n - this.count;
  }

  /** Joins a cluster with its nearest, under the smaller index. */
  mergeWithNearest(i: number): Join {
    const { sizes, scale } = this;
    const [kept, gone] = [Math.min(i, this.nearest[i]), Math.max(i, this.nearest[i])];
    const size = sizes[kept] + sizes[gone];
    if (this.method === 'ward') heap.f64[this.weights + kept] = 0.5 / size;
    const apart = this.unite(kept, gone, this.method === 'median' ? 0.5 : sizes[gone] / size);
    if (this.values[i] < BOTTOM && apart > 0) throw tooFarApart(apart / scale, this.largest);
    sizes[kept] = size;
    sizes[gone] = 0;
    this.changed[kept] = this.changed[gone] = this.n - --this.count;
    return { first: kept, second: gone, value: Math.sqrt(this.values[i]) / scale };
  }

  /** The clusters that remain, with the lowest index first. */
  protected inRowOrder(): Int32Array {
    const live = new Int32Array(this.count);
    for (let i = 0, r = 0; i < this.n; i++) if (this.sizes[i] > 0) live[r++] = i;
    return live;
  }

  protected renew(): void {
    this.rebuild();
    this.built = this.count;
  }
}
