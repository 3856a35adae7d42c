// The two ways to fill the lists of a search space. Both start from the leaves of random projection trees (Dasgupta and
// Freund, 2008). Rows that seek each other go on by NN-descent (Dong, Charikar and Li, 2011), which rests on a
// neighbour's neighbour often being a neighbour. New rows go on by a best-first walk of the fitted rows' graph.

import { Random } from '@mx/core';
import { allocateInts, heap, loadInts, threadCount } from '@mx/core/engine';
import { kernels } from '../kernels.js';
import { chunkOf, type Search } from './search.js';
import { type HeldRows, SearchSpace } from './search-space.js';

const TREES = 4;
const LEAF_SIZE = 96;
/** A round joins at most this many new entries of a list, and as many old ones. */
const MAX_SAMPLE = 40;
/** The descent ends when no more than this share of the entries is new. */
const SETTLED = 0.05;
/** The most edges that a walk follows from one row. */
const DEGREE = 48;

/** The length of the lists in a search for k neighbours. The further entries lead to rows that would be missed. */
export function listWidth(k: number): number {
  return Math.max(16, k + 4);
}

function randomWord(random: Random): number {
  return random.integer(2 ** 31);
}

/** Grows trees as `growTrees` describes, and returns the order of the last one that this thread grew. */
function growForest(space: SearchSpace, random: Random, trees: number, joins: number): Int32Array {
  const count = space.members.length;
  const seeds = loadInts(new Int32Array(trees).map(() => randomWord(random)));
  const scratch = allocateInts(2 * count * threadCount());
  kernels.run('growTrees', trees, space.threadsFor(trees * count * LEAF_SIZE), {
    space: space.at,
    count,
    fitted: space.first || count,
    leafSize: LEAF_SIZE,
    joins,
    seeds,
    scratch,
  });
  return heap.i32.subarray(scratch, scratch + count);
}

/** Finds near rows for each of the members among the others, of which there is at least one. */
export function descend(
  { found, seed, report }: Search,
  held: HeldRows,
  members: Int32Array,
  rounded: boolean,
): SearchSpace {
  const count = members.length;
  const width = Math.min(count - 1, listWidth(found.k));
  const own = Math.min(width, MAX_SAMPLE);
  const capacity = Math.ceil(1.5 * own);
  const run = Math.min(count, Math.max(LEAF_SIZE / 2, width + 1));
  const groupSize = Math.max(LEAF_SIZE, run, 2 * capacity);
  const space = new SearchSpace(held, { members, first: 0, width, groupSize, rounded });
  const random = new Random(seed);

  // In the order of a first tree, near rows are near in memory. Joining runs of them also fills every list.
  space.arrange(growForest(space, random, 1, 0).map((r) => members[r]));
  const runs = Math.ceil(count / run);
  kernels.run('joinRuns', Math.ceil(runs / chunkOf(runs)), space.threadsFor(count * run), {
    space: space.at,
    count,
    run,
    chunk: chunkOf(runs),
  });
  report(0.1);
  growForest(space, random, TREES, 1);

  const groups = allocateInts(2 * count * (capacity + 2));
  const chunk = chunkOf(count);
  const rounds = 20 + 4 * Math.ceil(width / own);
  for (let round = 0; round < rounds; round++) {
    const fresh = kernels.current.sampleGroups(space.at, count, own, capacity, randomWord(random), groups);
    if (fresh <= SETTLED * count * width) break;
    report(0.9 - 0.6 * Math.sqrt(fresh / (count * width)));
    kernels.run('joinGroups', Math.ceil(count / chunk), space.threadsFor(fresh * capacity), {
      space: space.at,
      count,
      capacity,
      groups,
      chunk,
    });
  }
  return space;
}

/** Each member's nearest edges in either direction, as `walkGraph` takes them. `graph` lists neighbours of all rows. */
function loadEdges(graph: Int32Array, rows: number, members: Int32Array): number {
  const k = graph.length / rows;
  const edges = allocateInts(members.length * DEGREE);
  const { i32 } = heap;
  i32.fill(-1, edges, edges + members.length * DEGREE);
  const places = new Int32Array(rows).fill(-1);
  for (const [r, row] of members.entries()) places[row] = r;
  const degrees = new Int32Array(members.length);
  for (let reverse = 0; reverse < 2; reverse++) {
    for (let t = 0; t < k; t++) {
      for (let r = 0; r < members.length; r++) {
        const row = graph[members[r] * k + t];
        if (row < 0 || places[row] < 0) continue;
        const from = reverse ? places[row] : r;
        if (degrees[from] < DEGREE) i32[edges + from * DEGREE + degrees[from]++] = reverse ? r : places[row];
      }
    }
  }
  return edges;
}

/** Finds near rows among the fitted members, of which there is at least one, for each of the new rows. */
export function walk(
  search: Search,
  held: HeldRows,
  graph: Int32Array,
  fittedRows: Int32Array,
  newRows: Int32Array,
  rounded: boolean,
): SearchSpace {
  const fitted = fittedRows.length;
  const count = fitted + newRows.length;
  const members = new Int32Array(count);
  members.set(fittedRows);
  members.set(newRows, fitted);
  const width = listWidth(search.found.k) + 16;
  const space = new SearchSpace(held, {
    members,
    first: fitted,
    width,
    groupSize: Math.max(LEAF_SIZE, DEGREE),
    rounded,
  });
  growForest(space, new Random(search.seed), TREES, 2);
  search.report(0.3);
  const edges = loadEdges(graph, search.fitted, fittedRows);
  const visits = loadInts(new Int32Array((fitted + 1) * threadCount()));
  const chunk = chunkOf(newRows.length);
  kernels.run(
    'walkGraph',
    Math.ceil(newRows.length / chunk),
    space.threadsFor(newRows.length * width * DEGREE),
    { space: space.at, count, fitted, degree: DEGREE, edges, visits, chunk },
  );
  return space;
}
