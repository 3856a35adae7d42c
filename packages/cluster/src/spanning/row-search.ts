// The search for exits that suits any distance: it measures each row against all others.

import type { Pairwise } from '@mx/compute/engine';
import { allocate, heap } from '@mx/core/engine';
import type { ExitSearch, Forest } from './boruvka.js';

/** The most rows that are measured in one pass over the data. */
const RUN = 32;
/** Measuring this many rows that are not wanted costs less than another pass over the data. */
const GAP = 3;

/** Finds row i's exit among its distances to all rows, which lie in the workspace at `line`. */
function keepExit({ core, components, exits }: Forest, i: number, line: number): void {
  const { f64 } = heap;
  const own = components[i];
  let best = -1;
  let least = Infinity;
  let nearest = -Infinity;
  for (let j = 0; j < components.length; j++) {
    const distance = f64[line + j];
    if (distance > least || components[j] === own) continue;
    const value = Math.max(core[i], core[j], distance);
    if (value > least || (value === least && distance >= nearest)) continue;
    best = j;
    least = value;
    nearest = distance;
  }
  exits.set(i, i, best, least, nearest);
}

export function rowSearch(pairwise: Pairwise): ExitSearch {
  const n = pairwise.rows;
  const out = allocate(Math.min(RUN, n) * n);
  return {
    order: new Int32Array(n).map((_, i) => i),
    batch: 2 * RUN,
    search(forest, rows): void {
      for (let start = 0, end = 1; start < rows.length; start = end++) {
        const first = rows[start];
        while (end < rows.length && rows[end] - first < RUN && rows[end] - rows[end - 1] <= GAP + 1) end++;
        pairwise.fill({ first, count: rows[end - 1] - first + 1, out, table: false });
        for (const i of rows.subarray(start, end)) keepExit(forest, i, out + (i - first) * n);
      }
    },
  };
}
