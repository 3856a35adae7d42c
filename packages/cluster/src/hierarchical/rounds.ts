// Many merges to one pass over the table, for methods under which a union is never nearer than both its parts.
//
// Any two clusters that are each other's nearest may merge, whatever happens elsewhere. A round finds such pairs,
// then rewrites the table for what remains, in order and on all threads, noting each cluster's two nearest as it
// goes. Merging one pair at a time moves more memory, and nearly all of it out of order.

import {
  allocate,
  heap,
  loadFloats,
  loadInts,
  threadCount,
  threadsFor,
  withWorkspace,
} from '@mx/core/engine';
import { kernels } from '../kernels.js';
import type { AfterMerge } from './agglomerate.js';
import { RANK_LISTS, rank } from './round-twins.js';
import { joinOf, lanceWilliams, type Table, tableCell } from './table.js';

/** A smaller table stays in the cache, where order does not matter. */
const MIN_CLUSTERS = 128;
/** A round that would merge away less than this share of the clusters costs more than its merges one by one. */
const MIN_SHARE = 1 / 32;

const UNKNOWN = -2;

/** Moving one distance costs about as much as eight floating-point operations. */
function threadsForPass(n: number): number {
  return threadsFor((8 * n * n) / 2);
}

/** Each cluster's two nearest, in the lists of {@link RANK_LISTS}. */
class Ranks {
  readonly listSize: number;
  readonly at: number;
  private readonly threads = threadCount();

  constructor(n: number) {
    // Kernels read a whole band, or a pair of columns, past the last cluster.
    this.listSize = n + 8;
    this.at = allocate(4 * this.listSize * this.threads);
  }

  /** Runs a pass over n clusters that fills each thread's lists, and gathers them into the first thread's. */
  renew(n: number, pass: () => void): void {
    const { at, listSize } = this;
    const end = at + 4 * listSize * this.threads;
    for (let own = at; own < end; own += 4 * listSize)
      heap.f64.fill(Infinity, own, own + 2 * listSize).fill(-1, own + 2 * listSize, own + 4 * listSize);
    pass();
    const h = heap.f64;
    for (let own = at + 4 * listSize; own < end; own += 4 * listSize) {
      for (let i = 0; i < n; i++) {
        rank(at + i, listSize, h[own + listSize + i], h[own + 3 * listSize + i]);
        rank(at + i, listSize, h[own + i], h[own + 2 * listSize + i]);
      }
    }
  }

  list(name: keyof typeof RANK_LISTS): Float64Array {
    return heap.f64.subarray(this.at + RANK_LISTS[name] * this.listSize);
  }
}

/** For each cluster, the one that it merges with in this round, or −1. */
function findMates({ n, at, code, sizes }: Table, ranks: Ranks): Int32Array {
  const h = heap.f64;
  const distance = (i: number, j: number): number => h[tableCell(at, n, i, j)];
  const [first, second, secondDistance] = [
    ranks.list('first'),
    ranks.list('second'),
    ranks.list('secondDistance'),
  ];
  const mates = new Int32Array(n).fill(-1);
  // When a cluster's nearest has merged, its second nearest takes that place unless the union is nearer.
  const successors = new Int32Array(n).fill(UNKNOWN);
  const nearestTo = (i: number): number => {
    const a = first[i];
    if (a < 0 || mates[a] < 0) return a;
    if (successors[i] !== UNKNOWN) return successors[i];
    const b = mates[a];
    const toUnion = lanceWilliams(
      code,
      distance(i, a),
      distance(i, b),
      distance(a, b),
      sizes[a],
      sizes[b],
      sizes[i],
    );
    successors[i] = secondDistance[i] <= toUnion ? second[i] : -1;
    return successors[i];
  };
  // A pair found late in a sweep can free another that was passed. A third sweep finds few.
  for (let sweep = 0; sweep < 3; sweep++) {
    for (let i = 0; i < n; i++) {
      const other = mates[i] < 0 ? nearestTo(i) : -1;
      if (other < 0 || mates[other] >= 0 || nearestTo(other) !== i) continue;
      mates[i] = other;
      mates[other] = i;
    }
  }
  return mates;
}

/** Rewrites the table in place for the `kept` clusters, each joined with its mate, and ranks the new pairs. */
function contract(table: Table, kept: readonly number[], mates: Int32Array, ranks: Ranks): Table {
  const { n, at, code } = table;
  const remaining = kept.length;
  const next = {
    ...table,
    n: remaining,
    names: kept.map((i) => table.names[i]),
    sizes: kept.map((i) => table.sizes[i] + (mates[i] < 0 ? 0 : table.sizes[mates[i]])),
  };
  const firsts = loadInts(Int32Array.from(kept));
  const seconds = loadInts(Int32Array.from(kept, (i) => mates[i]));
  const heights = loadFloats(
    Float64Array.from(kept, (i) => (mates[i] < 0 ? 0 : heap.f64[tableCell(at, n, i, mates[i])])),
  );
  const sizes = loadFloats(Float64Array.from(table.sizes));
  const newSizes = allocate(ranks.listSize);
  heap.f64.set(next.sizes, newSizes);
  const scratch = allocate(10 * ranks.listSize * threadCount());

  // One band alone never overwrites what it has yet to read. Several may run together if they all end before the
  // old row that the first of them starts from; the new table is smaller, so these waves grow.
  const bands = Math.ceil(remaining / 8);
  const bandStart = (size: number, row: number): number => tableCell(at, size, row & ~7, row & ~7);
  const threads = threadsForPass(n);
  ranks.renew(remaining, () => {
    for (let band = 0, end = 1; band < bands; band = end++) {
      while (end < bands && bandStart(remaining, 8 * (end + 1)) <= bandStart(n, kept[8 * band])) end++;
      kernels.run('contractBand', end - band, threads, {
        code,
        n,
        at,
        remaining,
        firstBand: band,
        firsts,
        seconds,
        heights,
        sizes,
        newSizes,
        ranks: ranks.at,
        listSize: ranks.listSize,
        scratch,
      });
    }
  });
  return next;
}

/** Merges in rounds for as long as that pays, and returns the table of what is left. */
export function mergeInRounds(start: Table, afterMerge: AfterMerge): Table {
  if (start.n < MIN_CLUSTERS) return start;
  return withWorkspace(() => {
    let table = start;
    const { n, at } = start;
    const ranks = new Ranks(n);
    const threads = threadsForPass(n);
    ranks.renew(n, () =>
      kernels.run('rankBand', Math.ceil(n / 8), threads, {
        n,
        at,
        ranks: ranks.at,
        listSize: ranks.listSize,
      }),
    );
    while (table.n >= MIN_CLUSTERS) {
      const mates = findMates(table, ranks);
      const kept = Array.from(mates.keys()).filter((i) => mates[i] < 0 || i < mates[i]);
      if (table.n - kept.length < MIN_SHARE * table.n) break;
      for (const i of kept) {
        if (mates[i] >= 0)
          afterMerge(joinOf(table, i, mates[i], heap.f64[tableCell(at, table.n, i, mates[i])]));
      }
      table = withWorkspace(() => contract(table, kept, mates, ranks));
    }
    return table;
  });
}
