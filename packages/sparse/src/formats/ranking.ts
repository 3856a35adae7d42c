// Orders of rows and columns by how many entries they have. In such an order a product finds the lines that it
// needs most often side by side in cache, and the processor foresees where each loop ends.

import { bucketStarts, type Compressed } from './compressed.js';

/** The place of each line when they go from the longest to the shortest, given where each starts. */
export function placesByLength(starts: Int32Array): Int32Array {
  const count = starts.length - 1;
  let longest = 0;
  for (let i = 0; i < count; i++) longest = Math.max(longest, starts[i + 1] - starts[i]);
  const places = new Int32Array(count);
  for (let i = 0; i < count; i++) places[i] = longest - (starts[i + 1] - starts[i]);
  const next = bucketStarts(places, longest + 1);
  for (let i = 0; i < count; i++) places[i] = next[places[i]]++;
  return places;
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
