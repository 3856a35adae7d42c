import { allocate, allocateInts, heap, threadCount, threadsFor, View } from '@mx/core/engine';
import { CHUNK } from '../../kernels/constants.js';
import { notFinite } from '../distances.js';
import { kernels } from '../kernels.js';
import { type Join, joinOf, type Table, tableCell } from './table.js';
import { offer, type Records } from './twins.js';

const TASKS_PER_THREAD = 4;

/**
 * The distances between the clusters that remain.
 *
 * A pass over one cluster's distances misses the cache at almost every step, so searches avoid it. Clusters are
 * grouped in chunks by index, and each has a record of its nearest in every chunk. A record that a merge has
 * outdated is still a lower bound, and its chunk is scanned again only if no true record beats it.
 */
export class ClusterTable implements Records {
  readonly n: number;
  readonly at: number;
  /** Clusters that remain. Cluster 0 always does. */
  count: number;
  private readonly chunks: number;
  /** Each chunk's remaining clusters stand first in its part of `active`; `counts` says how many. */
  private readonly active: number;
  private readonly counts: number;
  /** 0 for a cluster that has been merged away. */
  private readonly sizes: number;
  readonly records: number;
  readonly neighbours: number;
  private readonly scratch: number;
  /** The chunks that the next scan covers. */
  private readonly listed: number;

  constructor(private readonly table: Table) {
    const { n, at, sizes } = table;
    this.n = n;
    this.at = at;
    this.count = n;
    this.chunks = Math.ceil(n / CHUNK);
    [this.active, this.counts, this.sizes, this.listed] = [n, this.chunks, n, this.chunks].map(allocateInts);
    this.records = View.byRows(this.chunks, n).fill(Infinity).at;
    this.neighbours = allocateInts(this.chunks * n);
    this.scratch = allocate(4 * CHUNK * threadCount());
    const { i32 } = heap;
    for (let i = 0; i < n; i++) i32[this.active + i] = i;
    for (let chunk = 0; chunk < this.chunks; chunk++)
      i32[this.counts + chunk] = Math.min(CHUNK, n - chunk * CHUNK);
    i32.set(sizes, this.sizes);
    kernels.run('recordChunk', this.chunks, threadsFor(n * n), {
      n,
      at,
      records: this.records,
      neighbours: this.neighbours,
    });
  }

  /** The offset of the distance between two clusters. */
  cell(i: number, j: number): number {
    return tableCell(this.at, this.n, i, j);
  }

  distance(i: number, j: number): number {
    return heap.f64[this.cell(i, j)];
  }

  nearestTo(i: number): number {
    const { n, records, neighbours, listed } = this;
    const { f64: h, i32 } = heap;
    const record = (chunk: number): number => records + n * chunk + i;
    let best = -1;
    let least = Infinity;
    let stale = 0;
    for (let chunk = 0; chunk < this.chunks; chunk++) {
      const bound = h[record(chunk)];
      if (!(bound < least)) continue;
      const nearest = i32[neighbours + n * chunk + i];
      if (i32[this.sizes + nearest] > 0 && this.distance(i, nearest) === bound) {
        best = nearest;
        least = bound;
      } else i32[listed + stale++] = chunk;
    }
    let count = 0;
    for (let c = 0; c < stale; c++)
      if (h[record(i32[listed + c])] < least) i32[listed + count++] = i32[listed + c];
    this.scan(i, i, 0, count);
    for (let c = 0; c < count; c++) {
      if (!(h[record(i32[listed + c])] < least)) continue;
      least = h[record(i32[listed + c])];
      best = i32[neighbours + n * i32[listed + c] + i];
    }
    if (best < 0) {
      const other = i === 0 ? i32.subarray(this.sizes, this.sizes + n).findLastIndex(Boolean) : 0;
      throw notFinite('linkage', Infinity, this.table.names[i], this.table.names[other]);
    }
    return best;
  }

  /** Replaces a distance with one that the formula does not give. */
  setDistance(i: number, j: number, value: number): void {
    heap.f64[this.cell(i, j)] = value;
    offer(this, i, j, value);
    offer(this, j, i, value);
  }

  /** Joins two clusters under the smaller index, whose distances then follow Lance and Williams's formula. */
  merge(a: number, b: number): Join {
    const [kept, gone] = a < b ? [a, b] : [b, a];
    const between = this.distance(a, b);
    const { i32 } = heap;
    const chunk = Math.floor(gone / CHUNK);
    const start = this.active + chunk * CHUNK;
    const place = i32.indexOf(gone, start);
    i32.copyWithin(place, place + 1, start + i32[this.counts + chunk]--);
    this.count--;
    for (let c = 0; c < this.chunks; c++) i32[this.listed + c] = c;
    this.scan(kept, gone, between, this.chunks);
    i32[this.sizes + kept] += i32[this.sizes + gone];
    i32[this.sizes + gone] = 0;
    return joinOf(this.table, kept, gone, between);
  }

  /** Passes over i's distances to the first `count` listed chunks. */
  private scan(i: number, gone: number, between: number, count: number): void {
    // Most of the cost is cache misses, so it counts for far more than its arithmetic.
    const threads = threadsFor((150 * this.count * count) / this.chunks);
    const tasks = Math.min(count, threads === 1 ? 1 : TASKS_PER_THREAD * threads);
    kernels.run('scanChunks', tasks, threads, {
      code: this.table.code,
      n: this.n,
      at: this.at,
      active: this.active,
      counts: this.counts,
      sizes: this.sizes,
      records: this.records,
      neighbours: this.neighbours,
      kept: i,
      gone,
      between,
      chunks: this.listed,
      chunkCount: count,
      stride: tasks,
      scratch: this.scratch,
    });
  }
}
