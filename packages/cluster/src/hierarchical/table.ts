// The table of distances between clusters, and the formula that keeps it up to date.

import { outputRow, type Pairwise, tableSize } from '@mx/compute/engine';
import { NonFiniteError } from '@mx/core';
import { allocate, heap, largestOf, unitScale } from '@mx/core/engine';

/** From `ward` on, the formulas are for squared distances. */
export const METHOD_CODES = {
  complete: 0,
  average: 1,
  weighted: 2,
  ward: 3,
  centroid: 4,
  median: 5,
} as const;

type TableMethod = keyof typeof METHOD_CODES;

/** Two clusters, each named by one of its rows, and their distance. */
export interface Join {
  readonly first: number;
  readonly second: number;
  readonly value: number;
}

export interface Table {
  /** The number of clusters. */
  readonly n: number;
  readonly at: number;
  readonly code: number;
  /** Methods on centres work on squared distances, times the square of this. It is 0 for the others. */
  readonly scale: number;
  /** The row that names each cluster, and how many rows each has. */
  readonly names: readonly number[];
  readonly sizes: readonly number[];
}

/** The offset of the distance between two different clusters. */
export function tableCell(at: number, n: number, i: number, j: number): number {
  return outputRow(at, n, 0, Math.min(i, j), 1) + 8 * Math.max(i, j);
}

/** The largest distance is brought near this, which leaves its square room to be multiplied by two sizes. */
const TOP = 2 ** 485;
/** The square of anything smaller has lost digits. */
const BOTTOM = 2 ** -511;

export function tooFarApart(value: number, largest: number): NonFiniteError {
  return new NonFiniteError(
    `linkage: the distances ${value} and ${largest} are too far apart in size for a method that squares them; remove the outlying rows, or use the average method`,
    { value },
  );
}

/** Squares the distances, at the scale that leaves most room for small ones, and returns that scale. */
function square(at: number, n: number): number {
  // The bands have unused places on and below the diagonal.
  for (let i = 0; i < 8 * Math.ceil(n / 8); i++) {
    for (let j = i & ~7; j <= i && j < n; j++) heap.f64[outputRow(at, n, 0, i, 1) + 8 * j] = 0;
  }
  const largest = largestOf(tableSize(n), at);
  const scale = Math.min(TOP * unitScale(largest), 2 ** 1000);
  const h = heap.f64;
  for (let p = at, end = at + tableSize(n); p < end; p++) {
    const distance = scale * h[p];
    if (distance < BOTTOM && h[p] > 0) throw tooFarApart(h[p], largest);
    h[p] = distance * distance;
  }
  return scale;
}

/** The table in which each row is a cluster. */
export function tableOfRows(pairwise: Pairwise, method: TableMethod): Table {
  const n = pairwise.rows;
  const at = allocate(tableSize(n));
  pairwise.fill({ first: 0, count: n, out: at, table: true });
  const code = METHOD_CODES[method];
  return {
    n,
    at,
    code,
    scale: code >= METHOD_CODES.ward ? square(at, n) : 0,
    names: Array.from({ length: n }, (_, i) => i),
    sizes: new Array<number>(n).fill(1),
  };
}

/** The join of two clusters whose entry in the table is `entry`. */
export function joinOf({ names, scale }: Table, a: number, b: number, entry: number): Join {
  return { first: names[a], second: names[b], value: scale ? Math.sqrt(Math.max(0, entry)) / scale : entry };
}

/** The distance from the union of A and B to C, given theirs to C, theirs to each other, and the three sizes. */
export function lanceWilliams(
  code: number,
  toA: number,
  toB: number,
  between: number,
  a: number,
  b: number,
  c: number,
): number {
  if (code === METHOD_CODES.complete) return Math.max(toA, toB);
  if (code === METHOD_CODES.centroid) return (a * toA + b * toB - ((a * b) / (a + b)) * between) / (a + b);
  if (code === METHOD_CODES.median) return (toA + toB) / 2 - between / 4;
  if (code === METHOD_CODES.ward) return ((a + c) * toA + (b + c) * toB - c * between) / (a + b + c);
  const share = code === METHOD_CODES.average ? a / (a + b) : 0.5;
  // Rounding must not take a mean below both its terms.
  return Math.max(share * toA + (1 - share) * toB, Math.min(toA, toB));
}
