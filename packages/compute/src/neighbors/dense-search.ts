// The approximate search of dense rows: first on rounded rows, and then in full precision where those were too coarse.

import { DISTANCES, withWorkspace } from '@mx/core/engine';
import { HAMMING, SQUARED } from '../../kernels/constants.js';
import type { DenseBlock } from '../blocks/block.js';
import { rowOf } from '../blocks/convert.js';
import { TINY_DOUBLE, TINY_SINGLE } from '../pairwise/dense-pairs.js';
import { descend, walk } from './descent.js';
import { clearList, offer } from './neighbors.js';
import { offerZeroRows, rowsBetween, type Search } from './search.js';
import { holdRows, type SearchSpace } from './search-space.js';

/** This many entries beyond the kth are measured too, since rounding may have put them out of order. */
const SPARE_ENTRIES = 2;

function areEqual({ cols, data }: DenseBlock, i: number, j: number): boolean {
  for (let c = 0; c < cols; c++) if (data[i * cols + c] !== data[j * cols + c]) return false;
  return true;
}

/**
 * Takes the neighbours of the wanted rows from a space, with their true distances. Returns the rows of the space whose
 * neighbours are so near that rounding may have hidden nearer ones.
 */
function collect(
  { found, first, metric }: Search,
  block: DenseBlock,
  space: SearchSpace,
  isWanted?: Uint8Array,
): number[] {
  const { held, members, gain } = space;
  const { k } = found;
  const size = Math.min(space.width, k + SPARE_ENTRIES);
  const sums = space.measure(size);
  const tiny =
    held.isZero || held.kind === HAMMING ? 0 : (held.view.single ? TINY_SINGLE : TINY_DOUBLE) / held.scale;
  // Rounding changes a distance by about 0.4 steps, and its square by a further sixth for each column.
  const coarse = held.distanceOf((1600 + 4 * block.cols) / gain / gain);
  const doubtful: number[] = [];
  for (let r = space.first; r < members.length; r++) {
    const i = members[r];
    if (isWanted && !isWanted[i]) continue;
    clearList(found, i - first);
    for (let t = 0; t < size; t++) {
      const j = space.listed(r, t);
      if (j < 0) break;
      let distance = held.distanceOf(sums[(r - space.first) * size + t]);
      if (distance <= tiny && tiny > 0 && !areEqual(block, i, j))
        distance = DISTANCES[metric](rowOf(block, i), rowOf(block, j));
      offer(found, i - first, j, distance);
    }
    const farthest = found.distances[(i - first) * k + Math.min(k, size) - 1];
    if (farthest > 0 && farthest < coarse) doubtful.push(r);
  }
  return doubtful;
}

/** Carries out the search in the current workspace scope. New rows need the `graph` of the fitted rows' neighbours. */
export function searchDense(search: Search, block: DenseBlock, graph?: Int32Array): void {
  const held = holdRows(search, block);
  const fitted = rowsBetween(0, search.fitted, held.isZero);
  const seekers = graph ? rowsBetween(search.fitted, block.rows, held.isZero) : fitted;
  const fill = (rows: Int32Array, rounded: boolean): SearchSpace =>
    graph ? walk(search, held, graph, fitted, rows, rounded) : descend(search, held, rows, rounded);
  if (fitted.length > (graph ? 0 : 1) && seekers.length > 0) {
    const isDoubtful = new Uint8Array(block.rows);
    // Doubtful rows that seek each other do so among themselves and the rows that they have found.
    const takesPart = new Uint8Array(block.rows);
    withWorkspace(() => {
      const space = fill(seekers, held.kind === SQUARED);
      for (const r of collect(search, block, space)) {
        isDoubtful[space.members[r]] = takesPart[space.members[r]] = 1;
        for (let t = 0; !graph && t < space.width; t++) takesPart[space.listed(r, t)] = 1;
      }
    });
    const again = seekers.filter((row) => takesPart[row]);
    if (again.length > 0) collect(search, block, fill(again, false), isDoubtful);
  }
  offerZeroRows(search, held.isZero);
}
