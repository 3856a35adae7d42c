import { tableSize } from '@mx/compute/engine';
import { allocate, heap } from '@mx/core/engine';
import type { ClusterTable } from './cluster-table.js';
import type { Join } from './table.js';

/** The value that would have place `rank` if `count` values from `at` were sorted (Hoare). It reorders them. */
function select(h: Float64Array, at: number, count: number, rank: number): number {
  const target = at + rank;
  for (let low = at, high = at + count - 1; low < high; ) {
    const pivot = h[target];
    let i = low;
    let j = high;
    while (i <= j) {
      while (h[i] < pivot) i++;
      while (h[j] > pivot) j--;
      if (i > j) break;
      const kept = h[i];
      h[i++] = h[j];
      h[j--] = kept;
    }
    if (j < target) low = i;
    if (target < i) high = j;
  }
  return h[target];
}

/** Workspace that {@link medianUpdate} takes: the rows' own distances, and the pairs between two clusters. */
export function medianSize(n: number): number {
  return tableSize(n) + Math.ceil((n * n) / 4);
}

/**
 * What to do after each merge so that the table holds medians over all pairs of rows. Of an even number, the
 * smaller middle distance counts: the upper median of the similarities. No formula gives it from the parts.
 */
export function medianUpdate(table: ClusterTable): (join: Join) => void {
  const { n, at } = table;
  const length = tableSize(n);
  const original = allocate(medianSize(n));
  const pairs = original + length;
  const h = heap.f64;
  h.copyWithin(original, at, at + length);
  const members = Array.from({ length: n }, (_, i) => [i]);
  return ({ first, second }) => {
    members[first] = members[first].concat(members[second]);
    members[second] = [];
    for (let other = 0; other < n; other++) {
      if (other === first || members[other].length === 0) continue;
      let count = 0;
      for (const i of members[first])
        for (const j of members[other]) h[pairs + count++] = h[table.cell(i, j) - at + original];
      table.setDistance(first, other, select(h, pairs, count, (count - 1) >> 1));
    }
  };
}
