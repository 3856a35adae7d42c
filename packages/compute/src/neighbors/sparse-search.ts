// The approximate search of sparse rows. A neighbour's neighbour is seldom a neighbour among short texts, so NN-descent
// does badly on them. Instead each row reads the heaviest postings of its heaviest columns in an inverted index, as in
// score-at-a-time ranking (Anh, de Kretser and Moffat, 2001), and the rows that score best are measured. How much to
// read is decided on a sample of rows whose true neighbours are found first.

import { Random } from '@mx/core';
import {
  allocate,
  allocateInts,
  allocateZeros,
  heap,
  loadFloats,
  loadInts,
  threadCount,
  threadsFor,
  unitScale,
  withWorkspace,
} from '@mx/core/engine';
import { ESTIMATE_CLASSES } from '../../kernels/search-constants.js';
import { bucketStarts, type Compressed } from '../blocks/compressed.js';
import { kernels } from '../kernels.js';
import { TINY_DOUBLE } from '../pairwise/dense-pairs.js';
import { forEachInUnion } from '../pairwise/sparse-pairs.js';
import { compressedOf, loadScaled, unitRows } from '../rows/load-sparse.js';
import { listsInWorkspace, type Neighbors, offer } from './neighbors.js';
import { chunkOf, offerZeroRows, rowsBetween, type Search } from './search.js';

const SAMPLE_ROWS = 64;
/**
 * The share of the sample's true neighbours that the search must find. Once an attempt has failed and the next would
 * measure more than `AMPLE_PAIRS` pairs in all, the lower share is enough. That keeps the time in proportion to the
 * rows when very many of them are about equally near.
 */
const GOOD_RECALL = 0.93;
const LEAST_RECALL = 0.6;
const AMPLE_PAIRS = 3e6;
/** At first a row measures this many candidates for each neighbour. Each further attempt measures half as many more. */
const CANDIDATES = 3;
/** For each candidate, a row reads as many postings as this share of the mean number of entries, within limits. */
const POSTINGS_SHARE = 0.7;
const FEWEST_POSTINGS = 14;
const MOST_POSTINGS = 200;
/** With fewer rows than this for each candidate, the exact search is as fast. */
const ROWS_PER_CANDIDATE = 8;
/** The rows are searched in batches of this many, between which progress is reported. */
const BATCH_ROWS = 8192;

/** The postings of the first `fitted` rows in the workspace, by column and then by falling magnitude. */
function loadPostings(
  { cols, rowPointers, colIndices, values }: Compressed,
  fitted: number,
): { starts: number; postings: number } {
  const count = rowPointers[fitted];
  const weights = new Float32Array(values.subarray(0, count));
  // A counting sort by the leading bits of the magnitudes comes first, and the one by columns keeps its order.
  const ranks = new Int32Array(weights.buffer).map((bits) => 0x7fff - ((bits >> 16) & 0x7fff));
  const nextOfRank = bucketStarts(ranks, 0x8000);
  const [entries, owners] = [new Int32Array(count), new Int32Array(count)];
  for (let i = 0; i < fitted; i++) {
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) {
      owners[nextOfRank[ranks[p]]] = i;
      entries[nextOfRank[ranks[p]]++] = p;
    }
  }
  const next = bucketStarts(colIndices.subarray(0, count), cols);
  const [starts, postings] = [loadInts(next), allocate(count)];
  const { i32, f32 } = heap;
  for (let q = 0; q < count; q++) {
    const at = 2 * (postings + next[colIndices[entries[q]]]++);
    i32[at] = owners[q];
    f32[at + 1] = weights[entries[q]];
  }
  return { starts, postings };
}

/** Finds lists of squared distances in the workspace, measuring `wanted` rows from the postings and all the extras. */
type Probe = (rows: Int32Array, wanted: number, extras: Int32Array) => Neighbors;

/** The number of candidates with which a sample of the rows finds enough of its true neighbours, if any is worthwhile. */
function candidatesNeeded(
  { found, seed, report }: Search,
  probe: Probe,
  seekers: Int32Array,
  fitted: Int32Array,
  shortest: Int32Array,
): number | undefined {
  const { k } = found;
  const random = new Random(seed);
  const size = Math.min(SAMPLE_ROWS, seekers.length);
  const sample = new Int32Array(size).map(
    (_, s) =>
      seekers[Math.floor((s * seekers.length) / size) + random.integer(Math.floor(seekers.length / size))],
  );
  const truth = probe(sample, 0, fitted).distances;
  let wanted = CANDIDATES * Math.max(k, 10);
  let recall = GOOD_RECALL;
  while (ROWS_PER_CANDIDATE * wanted <= fitted.length) {
    report(0.1);
    const hits = withWorkspace(() =>
      probe(sample, wanted, shortest).distances.reduce(
        (sum, d, p) => sum + Number(d <= truth[p - (p % k) + k - 1]),
        0,
      ),
    );
    if (hits >= recall * size * k) return wanted;
    wanted = Math.ceil(1.5 * wanted);
    if (wanted * seekers.length > AMPLE_PAIRS) recall = LEAST_RECALL;
  }
  return undefined;
}

/** Offers each row to the rows that it has found. */
function offerInReverse(found: Neighbors): void {
  const { rows, k, indices, distances } = found;
  for (let i = 0; i < rows; i++) {
    for (let p = i * k; p < (i + 1) * k && indices[p] >= 0; p++) {
      const j = indices[p];
      if (!(distances[p] < distances[(j + 1) * k - 1])) continue;
      let q = j * k;
      while (q < (j + 1) * k && indices[q] !== i) q++;
      if (q === (j + 1) * k) offer(found, j, i, distances[p]);
    }
  }
}

/** The Euclidean distance of two rows whose differences may be too small to square. */
function tinyDistance(a: Compressed, i: number, j: number): number {
  let distance = 0;
  forEachInUnion(a, i, j, (x, y) => {
    if (x !== y) distance = Math.hypot(distance, x - y);
  });
  return distance;
}

/**
 * Carries out a search by cosine or Euclidean distance in the current workspace scope, or returns false if the exact
 * search would be as fast.
 */
export function searchSparse(search: Search, block: Compressed): boolean {
  const { where, found, first, largest, report } = search;
  const { k } = found;
  const cosine = search.metric === 'cosine';
  const scale = cosine ? 1 : unitScale(largest);
  const resident = loadScaled(where, cosine ? unitRows(block) : block, scale);
  const a = compressedOf(resident);
  const lengths = new Float64Array(a.rows).map((_, i) => {
    let sum = 0;
    for (let p = a.rowPointers[i]; p < a.rowPointers[i + 1]; p++) sum += a.values[p] * a.values[p];
    return cosine ? Math.sign(sum) : sum;
  });
  const isZero = cosine ? Uint8Array.from(lengths, (length) => Number(length === 0)) : undefined;
  const fitted = rowsBetween(0, search.fitted, isZero);
  const seekers = rowsBetween(first, first + found.rows, isZero);
  const { pointers, indices: columns, values } = resident;
  const index = {
    pointers,
    columns,
    values,
    squares: loadFloats(lengths),
    ...loadPostings(a, search.fitted),
  };
  const depth = Math.max(FEWEST_POSTINGS, Math.min(MOST_POSTINGS, (POSTINGS_SHARE * resident.nnz) / a.rows));
  const probe: Probe = (rows, wanted, extras) => {
    const count = rows.length;
    const [indices, distances] = [allocateInts(count * k), allocate(count * k)];
    const budget = Math.ceil(depth * wanted);
    const scratchSize = a.cols + search.fitted + ESTIMATE_CLASSES + budget + 16;
    const chunk = chunkOf(count);
    withWorkspace(() =>
      kernels.run(
        'searchPostings',
        Math.ceil(count / chunk),
        threadsFor(50 * count * (wanted + extras.length)),
        {
          ...index,
          budget,
          wanted,
          extras: loadInts(extras),
          extraCount: extras.length,
          listed: loadInts(rows),
          count,
          k,
          indices,
          distances,
          chunk,
          cols: a.cols,
          fitted: search.fitted,
          scratch: allocateZeros(scratchSize * threadCount()),
          scratchSize,
        },
      ),
    );
    return listsInWorkspace(count, k, indices, distances);
  };
  // Of the rows that share no column with a row, the shortest are the nearest.
  const shortest = (
    cosine ? fitted : fitted.slice().sort((i, j) => lengths[i] - lengths[j] || i - j)
  ).subarray(0, k + 1);
  const wanted = seekers.length > 0 ? candidatesNeeded(search, probe, seekers, fitted, shortest) : 0;
  if (wanted === undefined) return false;
  const distanceOf = (squared: number, i: number, j: number): number => {
    if (cosine) return squared / 2;
    return squared < TINY_DOUBLE ** 2 ? tinyDistance(block, i, j) : Math.sqrt(squared) / scale;
  };
  for (let top = 0; top < seekers.length; top += BATCH_ROWS) {
    const rows = seekers.subarray(top, top + BATCH_ROWS);
    withWorkspace(() => {
      const { indices, distances } = probe(rows, wanted, shortest);
      for (let p = 0; p < indices.length; p++) {
        if (indices[p] < 0) continue;
        const i = rows[Math.floor(p / k)];
        offer(found, i - first, indices[p], distanceOf(distances[p], i, indices[p]));
      }
    });
    report(0.1 + (0.85 * (top + rows.length)) / seekers.length);
  }
  if (first === 0) offerInReverse(found);
  offerZeroRows(search, isZero);
  return true;
}
