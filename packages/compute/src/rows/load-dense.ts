// Copies dense rows into the workspace, in a frame's coordinates and precision.

import {
  type AnyView,
  axpy,
  heap,
  loadValues,
  normalize,
  reserve,
  SingleView,
  scale,
  View,
  withWorkspace,
} from '@mx/core/engine';
import type { DenseBlock } from '../blocks/block.js';
import type { Frame } from './frame.js';

/** The rows pass through in panels of about this many values, which stay in cache for all of the frame's steps. */
const PANEL_VALUES = 1 << 13;

/**
 * @param inspect - Sees each panel of rows as it is held, in float64, with the index of its first row.
 */
export function loadDense(
  { rows, cols, data }: DenseBlock,
  { where, precision, unitRows, factor = 1, origin }: Frame,
  inspect?: (panel: View, top: number) => void,
): AnyView {
  const single = precision === 'single';
  reserve(where, Math.ceil((rows * cols) / (single ? 2 : 1)));
  const a = (single ? SingleView : View).byRows(rows, cols);
  const height = Math.min(rows, Math.ceil(PANEL_VALUES / Math.max(1, cols)));
  withWorkspace(() => {
    const staging = View.byRows(single ? height : 0, cols);
    const origins = View.byRows(origin ? height : 0, cols);
    for (let i = 0; origin && i < height; i++) heap.f64.set(origin, origins.offset(i, 0));
    for (let top = 0; top < rows; top += height) {
      const count = Math.min(height, rows - top);
      const panel = a.single ? staging.block(0, 0, count) : a.block(top, 0, count);
      loadValues(data.subarray(top * cols, (top + count) * cols), panel.at);
      if (unitRows) for (let i = 0; i < count; i++) normalize(heap.f64, panel.offset(i, 0), cols);
      if (factor !== 1) scale(count * cols, factor, panel.at);
      if (origin) axpy(count * cols, -1, origins.at, panel.at);
      if (a.single) {
        const rounded = a.block(top, 0, count).round(panel);
        if (inspect) rounded.widenInto(panel);
      }
      inspect?.(panel, top);
    }
  });
  return a;
}
