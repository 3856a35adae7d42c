// A matrix turned so that its longer side counts as its rows, for methods that work with AᵀA.

import { loadInts, View, withWorkspace } from '@mx/core/engine';
import type { Block } from '../blocks/block.js';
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
  /** The block as it was given, unless it is held only in the form for one-pass products. */
  readonly source?: Rows;
}

export interface TallFrame extends RowsFrame {
  /** Whether the whole data has more columns than rows. */
  readonly wide: boolean;
  /** Whether there will be many products with a few columns each, which repays sorting a sparse block. */
  readonly manyNarrowProducts: boolean;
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

/** Copies a block into the current workspace scope. */
export function loadTall(block: Block, frame: TallFrame): TallOperand {
  const { wide, manyNarrowProducts, origin, unitRows } = frame;
  const suitsOnePass = manyNarrowProducts && !origin && !unitRows && block.kind === 'sparse';
  return suitsOnePass && block.values.length >= MIN_ENTRIES * (wide ? block.rows : block.cols)
    ? inOnePass(block, frame)
    : inTwoPasses(loadRows(block, frame), wide);
}
