// Borůvka's method (1926): in each round, every component takes its shortest edge to another. Lists of nearest
// neighbours settle most of those edges. A row is searched for only when its list has run out and it might still hold
// its component's shortest edge.

import type { Neighbors } from '@mx/compute';
import type { IterationOptions } from '@mx/core';
import { DisjointSets } from '../disjoint-sets.js';
import { notFinite } from '../distances.js';
import { Edges, precedes } from './edges.js';

/** The state of a round. A component is named by one of its rows. */
export interface Forest {
  readonly core: Float64Array;
  /** Each row's component. */
  readonly components: Int32Array;
  /**
   * Edge i is the shortest from row i to another component. Where that is not known, its `second` is −1, and its value
   * and distance are a lower bound.
   */
  readonly exits: Edges;
  /** Edge c is the shortest found so far that leaves component c. */
  readonly shortest: Edges;
}

/** A way to find the exits that the lists of neighbours do not give. */
export interface ExitSearch {
  /** All rows, in the order in which they are best searched. */
  readonly order: Int32Array;
  /** The number of rows to search at once. The edges found in one batch spare work in the next. */
  readonly batch: number;
  /** Is called before the first search of a round. */
  startRound?(forest: Forest): void;
  /** Finds each listed row's exit, or else raises its bound to an edge that leaves the row's component. */
  search(forest: Forest, rows: Int32Array): void;
}

/** While at least this share of the components can take an edge without a search, the others wait. */
const SETTLED_SHARE = 0.25;

/** Renews the exits that now lead into their own component, and offers each component what its rows' lists hold. */
function consultLists(
  { core, components, exits, shortest }: Forest,
  { rows, k, indices, distances }: Neighbors,
): void {
  for (let i = 0; i < rows; i++) {
    const own = components[i];
    if (exits.second[i] >= 0 && components[exits.second[i]] !== own) {
      if (exits.isBefore(i, shortest, own)) shortest.copy(own, exits, i);
      continue;
    }
    exits.second[i] = -1;
    if (!exits.isBefore(i, shortest, own)) continue;
    let best = -1;
    let least = Infinity;
    for (let p = i * k; p < (i + 1) * k && distances[p] < least && core[i] < least; p++) {
      if (indices[p] < 0 || components[indices[p]] === own) continue;
      const value = Math.max(core[i], core[indices[p]], distances[p]);
      if (value >= least) continue;
      least = value;
      best = p;
    }
    if (best >= 0 && precedes(least, distances[best], shortest.values[own], shortest.distances[own]))
      shortest.set(own, i, indices[best], least, distances[best]);
    // No row outside the list is nearer than the last one in it.
    const last = distances[(i + 1) * k - 1];
    const bound = Math.max(core[i], last);
    if (best >= 0 && least <= bound) exits.set(i, i, indices[best], least, distances[best]);
    else if (precedes(exits.values[i], exits.distances[i], bound, last)) exits.set(i, i, -1, bound, last);
  }
}

/** Whether row i might have a shorter edge out of its component than any that is known. */
function isDoubtful({ components, exits, shortest }: Forest, i: number): boolean {
  return exits.isBefore(i, shortest, components[i]);
}

/** Searches for the exits of all doubtful rows outside one component. */
function settle(forest: Forest, finder: ExitSearch, skipped: number, signal?: AbortSignal): void {
  const { components, exits, shortest } = forest;
  const { order } = finder;
  const batch = new Int32Array(finder.batch);
  finder.startRound?.(forest);
  for (let next = 0; next < order.length; ) {
    let count = 0;
    for (; next < order.length && count < batch.length; next++)
      if (components[order[next]] !== skipped && isDoubtful(forest, order[next]))
        batch[count++] = order[next];
    const rows = batch.subarray(0, count);
    signal?.throwIfAborted();
    finder.search(forest, rows);
    for (const i of rows)
      if (exits.second[i] >= 0 && isDoubtful(forest, i)) shortest.copy(components[i], exits, i);
  }
}

/** The component with the most rows. */
function largestOf(components: Int32Array): number {
  const sizes = new Int32Array(components.length);
  let largest = components[0];
  for (const c of components) if (++sizes[c] > sizes[largest]) largest = c;
  return largest;
}

/**
 * The edges of a minimum spanning tree, in no particular order.
 *
 * @param createSearch - Is called at most once, when the lists of neighbours first fail.
 */
export function boruvka(
  where: string,
  neighbors: Neighbors,
  core: Float64Array,
  createSearch: () => ExitSearch,
  { onProgress, signal }: Pick<IterationOptions, 'onProgress' | 'signal'>,
): Edges {
  const { rows } = neighbors;
  const sets = new DisjointSets(rows);
  const forest = { core, components: sets.names(rows), exits: new Edges(rows), shortest: new Edges(rows) };
  const { components, exits, shortest } = forest;
  exits.second.fill(-1);
  exits.values.fill(-Infinity);
  const tree = new Edges(rows - 1);
  const waiting = new Uint8Array(rows);
  let finder: ExitSearch | undefined;
  let names = components.slice();
  for (let count = 0, total = 0; names.length > 1; ) {
    signal?.throwIfAborted();
    for (const c of names) shortest.set(c, c, -1, Infinity, -Infinity);
    consultLists(forest, neighbors);
    waiting.fill(0);
    for (let i = 0; i < rows; i++) if (isDoubtful(forest, i)) waiting[components[i]] = 1;
    let ready = names.filter((c) => !waiting[c]);
    if (ready.length < SETTLED_SHARE * names.length) {
      // The largest component is the dearest to search, and the others will reach it anyway.
      const largest = largestOf(components);
      finder ??= createSearch();
      settle(forest, finder, largest, signal);
      ready = names.filter((c) => c !== largest || !waiting[c]);
    }
    for (const c of ready) {
      if (shortest.second[c] < 0) throw notFinite(where, Infinity, c, names[Number(names[0] === c)]);
      if (sets.find(c) === sets.find(shortest.second[c])) continue;
      sets.join(c, shortest.second[c]);
      tree.copy(count++, shortest, c);
      total += shortest.values[c];
    }
    for (let i = 0; i < rows; i++) components[i] = sets.find(i);
    names = names.filter((c) => components[c] === c);
    onProgress?.({ iteration: count, objective: total, done: count / (rows - 1) });
  }
  return tree;
}
