import type { MatrixLike, RowBlocks } from '@mx/core';
import { reserve, withWorkspace } from '@mx/core/engine';
import { asSource, checkSource } from '@mx/sparse/engine';
import { checkHasRows, type Labels, labelsFor, sizesOf } from '../labels.js';
import { Centres } from './centres.js';
import { chooseFrame, type Dataset, loadDataset, squaresOf, workspaceFor } from './dataset.js';

/** In the workspace's units. `squares` is the sum of the rows' squared lengths. */
export function inertiaOfLabels(data: Dataset, labels: Int32Array, k: number, squares: number): number {
  return withWorkspace(() => {
    const centres = new Centres(data.cols, k, false);
    centres.recount(data, labels);
    centres.move();
    return centres.inertia(data, labels, squares);
  });
}

/** What {@link kmeans} minimises, for any labels: the sum of squared distances from each row to its cluster's mean. */
export function inertia(a: MatrixLike | RowBlocks, labels: Labels): number {
  const source = asSource('inertia', a);
  checkHasRows('inertia', source);
  const clusters = labelsFor('inertia', source.rows, labels);
  const k = sizesOf(clusters).length;
  const frame = chooseFrame(source, checkSource('inertia', source), false);
  return withWorkspace(() => {
    reserve('inertia', workspaceFor(source, k));
    const data = loadDataset(source, frame);
    return inertiaOfLabels(data, clusters, k, squaresOf(data)) / frame.factor / frame.factor;
  });
}
