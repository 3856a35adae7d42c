// The plain twin of the kernel in `kernels/tree-search.ts`. It defines what the kernel does.

import { heap } from '@mx/core/engine';
import { EUCLIDEAN, MANHATTAN } from '../../kernels/constants.js';
import { clearList, listsInWorkspace, offer } from './neighbors.js';
import { sumOfTerms } from './search-space-twins.js';

/**
 * Finds the k nearest rows of a k-d tree for a chunk of the `count` places from `first` on. The rows lie in panels of
 * eight as for `denseDistances`, whose very bits this gives, and `rowsAt` holds the row at each place. The boxes have
 * an even number `cols` of columns. `lowest` holds the lowest row within each node, by which a node that could at best
 * tie with the kth neighbour is passed over.
 */
export function searchTree(
  task: number,
  _thread: number,
  single: number,
  kind: number,
  cols: number,
  panelCols: number,
  panels: number,
  factor: number,
  firstLeaf: number,
  ranges: number,
  boxes: number,
  lowest: number,
  rowsAt: number,
  first: number,
  count: number,
  k: number,
  indices: number,
  distances: number,
  chunk: number,
  _scratch: number,
): void {
  const { f64, i32 } = heap;
  const values = single ? heap.f32 : f64;
  const found = listsInWorkspace(count, k, indices, distances);
  const at = (place: number): number => panels + (place & ~7) * panelCols + (place & 7);
  const finish = (sum: number): number => factor * (kind === EUCLIDEAN ? Math.sqrt(sum) : sum);
  const boundOf = (row: number, node: number): number => {
    let sum = 0;
    for (let c = 0, box = boxes + 2 * node * cols; c < panelCols; c++) {
      const gap = Math.max(0, f64[box + c] - values[row + 8 * c], values[row + 8 * c] - f64[box + cols + c]);
      sum += kind === MANHATTAN ? gap : gap * gap;
    }
    return finish(sum);
  };
  const visit = (r: number, node: number, bound: number): void => {
    const row = at(first + r);
    const last = (r + 1) * k - 1;
    if (
      bound > found.distances[last] ||
      (bound === found.distances[last] && i32[lowest + node] > found.indices[last])
    )
      return;
    if (node < firstLeaf) {
      const left = 2 * node + 1;
      const bounds = [boundOf(row, left), boundOf(row, left + 1)];
      const side = Number((bounds[1] - bounds[0] || i32[lowest + left + 1] - i32[lowest + left]) < 0);
      visit(r, left + side, bounds[side]);
      visit(r, left + 1 - side, bounds[1 - side]);
      return;
    }
    for (let p = i32[ranges + 2 * node]; p < i32[ranges + 2 * node + 1]; p++)
      if (p !== first + r)
        offer(found, r, i32[rowsAt + p], finish(sumOfTerms(kind, values, row, at(p), panelCols, 8)));
  };
  for (let r = task * chunk; r < Math.min(count, (task + 1) * chunk); r++) {
    clearList(found, r);
    visit(r, 0, 0);
  }
}
