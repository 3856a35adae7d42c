// Measures of agreement between two orderings.

function risingOrder(x: Float64Array, tieBreak = x): number[] {
  return [...x.keys()].sort((i, j) => x[i] - x[j] || tieBreak[i] - tieBreak[j]);
}

/** Calls `visit` for each run of places in `order` that `same` joins. */
function forEachRun(
  order: number[],
  same: (i: number, j: number) => boolean,
  visit: (start: number, end: number) => void,
): void {
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && same(order[start], order[end])) end++;
    visit(start, end);
  }
}

/** Gives each entry a rank from the range of sorted places, counted from 0, that its value fills. */
function ranksBy(x: Float64Array, rank: (start: number, end: number) => number): Float64Array {
  const order = risingOrder(x);
  const ranks = new Float64Array(x.length);
  forEachRun(
    order,
    (i, j) => x[i] === x[j],
    (start, end) => {
      for (let p = start; p < end; p++) ranks[order[p]] = rank(start, end);
    },
  );
  return ranks;
}

/** Ranks from the smallest, with ties sharing their average. */
export function averageRanks(x: Float64Array): Float64Array {
  return ranksBy(x, (start, end) => (start + end + 1) / 2);
}

function tiedPairs(order: number[], same: (i: number, j: number) => boolean): number {
  let pairs = 0;
  forEachRun(order, same, (start, end) => {
    pairs += ((end - start) * (end - start - 1)) / 2;
  });
  return pairs;
}

/** Kendall's τ-b in O(n log n): in the order of x, a Fenwick tree counts the earlier entries with a larger y. */
export function kendallTau(x: Float64Array, y: Float64Array): number {
  const n = x.length;
  const order = risingOrder(x, y);
  const places = ranksBy(y, (_, end) => end);
  const tree = new Int32Array(n + 1);
  let discordant = 0;
  for (const [seen, i] of order.entries()) {
    discordant += seen;
    for (let p = places[i]; p > 0; p -= p & -p) discordant -= tree[p];
    for (let p = places[i]; p <= n; p += p & -p) tree[p]++;
  }
  const pairs = (n * (n - 1)) / 2;
  const xTies = tiedPairs(order, (i, j) => x[i] === x[j]);
  const yTies = tiedPairs(risingOrder(y), (i, j) => y[i] === y[j]);
  const bothTies = tiedPairs(order, (i, j) => x[i] === x[j] && y[i] === y[j]);
  const scale = Math.sqrt((pairs - xTies) * (pairs - yTies));
  return scale === 0 ? 0 : (pairs - xTies - yTies + bothTies - 2 * discordant) / scale;
}

const COMMON_FEATURES = 20;

/**
 * The reciprocal of the mean rank, in both vectors, of the 20 features that rank highest in either (all of
 * them if there are fewer). Rank 1 is the largest value, and ties share the best rank.
 */
export function commonFeatureRank(x: Float64Array, y: Float64Array): number {
  const [xRanks, yRanks] = [x, y].map((values) => ranksBy(values, (_, end) => values.length - end + 1));
  const totals = xRanks.map((rank, j) => rank + yRanks[j]);
  const chosen = risingOrder(
    xRanks.map((rank, j) => Math.min(rank, yRanks[j])),
    totals,
  ).slice(0, COMMON_FEATURES);
  return chosen.length === 0 ? 0 : (2 * chosen.length) / chosen.reduce((sum, j) => sum + totals[j], 0);
}
