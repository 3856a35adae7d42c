// Orders of rows and columns by how many entries they have. In such an order a product finds the lines that it
// needs most often side by side in cache, and the processor foresees where each loop ends.

import { bucketStarts, type Compressed } from './compressed.js';

/** The place of each line when they go from the most entries to the fewest. Equal ones keep their order. */
export function placesByCount(counts: Int32Array | Float64Array): Int32Array {
  let most = 0;
  for (let i = 0; i < counts.length; i++) most = Math.max(most, counts[i]);
  const places = new Int32Array(counts.length);
  for (let i = 0; i < counts.length; i++) places[i] = most - counts[i];
  const next = bucketStarts(places, most + 1);
  for (let i = 0; i < counts.length; i++) places[i] = next[places[i]]++;
  return places;
}

/** The same for lines that are given by where each starts. */
export function placesByLength(starts: Int32Array): Int32Array {
  const counts = new Int32Array(starts.length - 1);
  for (let i = 0; i < counts.length; i++) counts[i] = starts[i + 1] - starts[i];
  return placesByCount(counts);
}

export function columnPlaces({ cols, colIndices }: Compressed): Int32Array {
  return placesByLength(bucketStarts(colIndices, cols));
}

/** Moves column j to `places[j]`. Entries keep their order, so columns no longer rise within a row. */
export function moveColumns(
  { rows, cols, rowPointers, colIndices, values }: Compressed,
  places: Int32Array,
): Compressed {
  const moved = new Int32Array(colIndices.length);
  for (let p = 0; p < moved.length; p++) moved[p] = places[colIndices[p]];
  return { rows, cols, rowPointers, colIndices: moved, values };
}
