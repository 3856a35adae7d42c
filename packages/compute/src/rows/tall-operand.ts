// A matrix turned so that its longer side counts as its rows, for methods that work with AᵀA.

import { type AnyView, axpy, gemm, loadInts, View, withWorkspace } from '@mx/core/engine';
import { type Block, type DenseBlock, denseBlock } from '../blocks/block.js';
import { type Compressed, selectRows, transposeCompressed } from '../blocks/compressed.js';
import { columnPlaces, moveColumns, placesByLength } from '../blocks/ranking.js';
import { NORMAL_WIDTH } from '../products/resident-csr.js';
import { loadScaled } from './load-sparse.js';
import { loadRows, type Rows, type RowsFrame } from './rows.js';

/** T is a block A, or its transpose if the data is wide. */
export interface TallOperand {
  /** C ← T·B. */
  times(b: View, c: View): void;
  /** C ← Tᵀ·T·B. */
  normalTimes(b: View, c: View): void;
  /** The lower triangle of C ← Tᵀ·T, if the frame has asked for it. */
  gram?(c: View): void;
  /** The block as it was given, if it is held in that form. */
  readonly source?: Rows;
}

export interface TallFrame extends RowsFrame {
  /** Whether the whole data has more columns than rows. */
  readonly wide: boolean;
  /** Whether there will be many products with a few columns each, which repays sorting a sparse block. */
  readonly manyNarrowProducts: boolean;
  /** Whether the method forms Tᵀ·T of dense, tall data, and so needs few passes over it. */
  readonly withGram: boolean;
}

/** With fewer entries than this for each line of the short side, adding up the threads' shares costs too much. */
const MIN_ENTRIES = 32;

function inTwoPasses(a: Rows, wide: boolean): TallOperand {
  const [times, back] = wide ? [a.transposeTimes, a.times] : [a.times, a.transposeTimes];
  return {
    source: a,
    times,
    normalTimes: (b, c) =>
      withWorkspace(() => {
        const image = View.byRows(wide ? a.cols : a.rows, b.cols);
        times(b, image);
        back(image, c);
      }),
  };
}

/** Holds a sparse matrix once, with its longest rows first. Tᵀ·T·B then takes one pass for four columns. */
function inOnePass(source: Compressed, { where, wide, factor = 1 }: TallFrame): TallOperand {
  const places = wide ? columnPlaces(source) : placesByLength(source.rowPointers);
  const order = new Int32Array(places.length);
  for (let i = 0; i < places.length; i++) order[places[i]] = i;
  const a = loadScaled(
    where,
    wide ? transposeCompressed(moveColumns(source, places)) : selectRows(source, order),
    factor,
  );
  const selection = loadInts(places);
  return {
    times: (b, c) => a.selectedTimes(selection, b, c),
    normalTimes(b, c): void {
      for (let j = 0; j < b.cols; j += NORMAL_WIDTH) {
        const width = Math.min(NORMAL_WIDTH, b.cols - j);
        a.normalTimes(b.block(0, j, b.rows, width), c.block(0, j, c.rows, width));
      }
    },
  };
}

/** A panel has about this many values, and its rows are a multiple of the terms that a product sums in one run. */
const PANEL_VALUES = 1 << 20;
const PANEL_ROWS = 256;

/**
 * Leaves dense rows outside the workspace, and brings in one panel after another for each product. Fresh memory costs
 * as much as many such passes, so this is faster than a copy as well as smaller.
 */
function inPanels({ rows, cols, data }: DenseBlock, frame: TallFrame): TallOperand {
  const height = PANEL_ROWS * Math.ceil(PANEL_VALUES / (PANEL_ROWS * cols));
  function forEachPanel(visit: (panel: Rows, top: number) => void): void {
    for (let top = 0; top < rows; top += height) {
      const count = Math.min(height, rows - top);
      const panel = denseBlock(count, cols, data.subarray(top * cols, (top + count) * cols));
      withWorkspace(() => visit(loadRows(panel, frame), top));
    }
  }
  return {
    times: (b, c) => forEachPanel((panel, top) => panel.times(b, c.block(top, 0, panel.rows))),
    normalTimes(b, c): void {
      c.fill(0);
      forEachPanel((panel) => {
        const share = View.byRows(cols, b.cols);
        inTwoPasses(panel, false).normalTimes(b, share);
        axpy(cols * b.cols, 1, share.at, c.at);
      });
    },
    gram(c): void {
      c.fill(0);
      forEachPanel(({ dense }) => gemm(1, (dense as AnyView).t, dense as AnyView, 1, c, 'lower'));
    },
  };
}

/** Prepares a block for products within the current workspace scope. */
export function loadTall(block: Block, frame: TallFrame): TallOperand {
  const { wide, manyNarrowProducts, origin, unitRows } = frame;
  if (frame.withGram && block.kind === 'dense') return inPanels(block, frame);
  const suitsOnePass = manyNarrowProducts && !origin && !unitRows && block.kind === 'sparse';
  return suitsOnePass && block.values.length >= MIN_ENTRIES * (wide ? block.rows : block.cols)
    ? inOnePass(block, frame)
    : inTwoPasses(loadRows(block, frame), wide);
}
