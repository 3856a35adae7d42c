// A smaller graph with nearly the same smooth eigenvectors, as in multilevel spectral bisection (Barnard and Simon, 1994).

import { bucketStarts, type Compressed } from '@mx/compute/engine';
import { RowBuilder } from '@mx/sparse/engine';

/** The total weight of each vertex's edges. */
export function degreesOf({ rows, rowPointers, values }: Compressed): Float64Array {
  const degrees = new Float64Array(rows);
  for (let i = 0; i < rows; i++)
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) degrees[i] += values[p];
  return degrees;
}

/** The vertices in the order of their keys, which are below `size`. */
export function sortedByKey(keys: Int32Array, size: number): Int32Array {
  const next = bucketStarts(keys, size);
  const order = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) order[next[keys[i]]++] = i;
  return order;
}

/**
 * Puts each vertex in one group with a neighbour: the one whose edge to it is heaviest, relative to the total degree of that
 * neighbour's group so far. Large groups thus attract little, and do not swallow the graph.
 */
function groupVertices(graph: Compressed): { groupOf: Int32Array; groups: number } {
  const { rows, rowPointers, colIndices, values } = graph;
  const degrees = degreesOf(graph);
  const groupOf = new Int32Array(rows).fill(-1);
  const volumes = new Float64Array(rows);
  let groups = 0;
  for (let i = 0; i < rows; i++) {
    if (groupOf[i] >= 0) continue;
    let partner = i;
    for (let p = rowPointers[i], best = 0; p < rowPointers[i + 1]; p++) {
      const j = colIndices[p];
      const share = values[p] / (groupOf[j] < 0 ? degrees[j] : volumes[groupOf[j]]);
      if (share <= best || j === i) continue;
      best = share;
      partner = j;
    }
    if (groupOf[partner] < 0) {
      volumes[groups] = degrees[partner];
      groupOf[partner] = groups++;
    }
    groupOf[i] = groupOf[partner];
    volumes[groupOf[i]] += degrees[i];
  }
  return { groupOf, groups };
}

/** Merges a connected graph's vertices in groups of two or more. The edges within a group become a loop. */
export function coarsen(where: string, graph: Compressed): { groupOf: Int32Array; coarse: Compressed } {
  const { rows, rowPointers, colIndices, values } = graph;
  const { groupOf, groups } = groupVertices(graph);
  const order = sortedByKey(groupOf, groups);
  const builder = new RowBuilder(where, groups, groups, values.length);
  const placeOf = new Int32Array(groups).fill(-1);
  for (let group = 0, next = 0; group < groups; group++) {
    const start = builder.count;
    for (; next < rows && groupOf[order[next]] === group; next++) {
      for (let p = rowPointers[order[next]], end = rowPointers[order[next] + 1]; p < end; p++) {
        const other = groupOf[colIndices[p]];
        if (placeOf[other] >= start) builder.values[placeOf[other]] += values[p];
        else {
          placeOf[other] = builder.count;
          builder.push(other, values[p]);
        }
      }
    }
    builder.endRow();
  }
  return { groupOf, coarse: builder.finish() };
}
