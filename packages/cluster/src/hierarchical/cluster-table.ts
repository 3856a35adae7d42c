import { allocate, allocateInts, heap, maxAbs, safeScale, threadsFor } from '@mx/core/engine';
import { outputRow, tableSize } from '@mx/sparse/engine';
import { notFinite } from '../distances.js';
import { kernels } from '../kernels.js';
import { METHOD_CODES, type TableMethod, tableCell } from './twins.js';

/** Two clusters, each named by one of its rows, and their distance. */
export interface Join {
  readonly first: number;
  readonly second: number;
  readonly value: number;
}

const MAX_PARTS = 8;

/**
 * The condensed distances between the clusters that remain, with each one's nearest neighbour. That is found
 * again only when it is asked for and has been merged away since.
 */
export class ClusterTable {
  /** Remaining clusters; their rising indices are at `active`. */
  count: number;
  readonly active: number;
  readonly nearest: Int32Array;
  /** For a stale or unknown neighbour, a lower bound. */
  readonly nearestDistance: Float64Array;
  /** The merge count when each neighbour was found, and when each cluster last changed. */
  private readonly foundAt: Int32Array;
  private readonly changedAt: Int32Array;
  private readonly sizes: number;
  private readonly results: number;
  /** Methods on centres work on squared distances, times the square of this. */
  private readonly scale: number = 0;

  constructor(
    readonly n: number,
    readonly at: number,
    private readonly method: TableMethod,
  ) {
    this.count = n;
    this.active = allocateInts(n);
    this.sizes = allocateInts(n);
    // A cache line for each part of a scan.
    this.results = allocate(8 * MAX_PARTS);
    const { f64: h, i32 } = heap;
    for (let i = 0; i < n; i++) i32[this.active + i] = i;
    i32.fill(1, this.sizes, this.sizes + n);
    const length = tableSize(n);
    if (METHOD_CODES[method] >= METHOD_CODES.ward) {
      // The bands have unused places on and below the diagonal.
      for (let i = 0; i < 8 * Math.ceil(n / 8); i++) {
        for (let j = i & ~7; j <= i && j < n; j++) h[outputRow(at, n, 0, i, 1) + 8 * j] = 0;
      }
      this.scale = safeScale(maxAbs(h, at, length));
      for (let p = at; p < at + length; p++) h[p] = (this.scale * h[p]) ** 2;
    }
    this.foundAt = new Int32Array(n);
    this.changedAt = new Int32Array(n);
    this.nearest = new Int32Array(n).fill(-1);
    this.nearestDistance = new Float64Array(n).fill(-Infinity);
  }

  /** The offset of the distance between two clusters. */
  cell(i: number, j: number): number {
    return tableCell(this.at, this.n, i, j);
  }

  isFresh(i: number): boolean {
    return this.nearest[i] >= 0 && this.changedAt[this.nearest[i]] <= this.foundAt[i];
  }

  /** Makes `nearest[i]` and `nearestDistance[i]` true. */
  refresh(i: number): void {
    if (!this.isFresh(i)) this.scan(i, i, 0);
  }

  /** Records that a cluster's distances have been set from outside. */
  forget(i: number): void {
    this.nearest[i] = -1;
  }

  /** Records that the newest cluster is nearer to i than its neighbour so far. */
  offer(i: number, newest: number): void {
    const distance = heap.f64[this.cell(i, newest)];
    if (distance < this.nearestDistance[i]) this.remember(i, newest, distance);
  }

  /** Joins two clusters under the smaller index, whose distances then follow Lance and Williams's formula. */
  merge(a: number, b: number): Join {
    const [kept, gone] = a < b ? [a, b] : [b, a];
    const between = heap.f64[this.cell(a, b)];
    const { i32 } = heap;
    const place = i32.indexOf(gone, this.active);
    i32.copyWithin(place, place + 1, this.active + this.count--);
    this.changedAt[kept] = this.n - this.count;
    this.changedAt[gone] = this.n;
    if (this.count > 1) this.scan(kept, gone, between);
    i32[this.sizes + kept] += i32[this.sizes + gone];
    return {
      first: kept,
      second: gone,
      value: this.scale ? Math.sqrt(Math.max(0, between)) / this.scale : between,
    };
  }

  private remember(i: number, neighbour: number, distance: number): void {
    this.nearest[i] = neighbour;
    this.nearestDistance[i] = distance;
    this.foundAt[i] = this.n - this.count;
  }

  /** Finds i's nearest neighbour, after merging `gone` into it unless that is i itself. */
  private scan(i: number, gone: number, between: number): void {
    // Most of the cost is cache misses, so it counts for far more than its arithmetic.
    const threads = Math.min(MAX_PARTS, threadsFor(60 * this.count));
    const parts = threads === 1 ? 1 : Math.min(MAX_PARTS, 2 * threads);
    kernels.run(
      'scanCluster',
      parts,
      threads,
      METHOD_CODES[this.method],
      this.n,
      this.at,
      this.active,
      this.count,
      this.sizes,
      i,
      gone,
      between,
      Math.ceil(this.count / parts),
      this.results,
    );
    const h = heap.f64;
    let best = this.results;
    for (let part = 1; part < parts; part++)
      if (h[this.results + 8 * part] < h[best]) best = this.results + 8 * part;
    if (!(h[best] < Infinity))
      throw notFinite('linkage', h[best], i, heap.i32[this.active + Number(heap.i32[this.active] === i)]);
    this.remember(i, h[best + 1], h[best]);
  }
}
