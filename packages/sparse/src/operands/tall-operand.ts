// A matrix turned so that it has no more columns than rows, for methods that work with AᵀA.

import { loadInts, scale, View, withWorkspace } from '@mx/core/engine';
import { selectRows } from '../arithmetic/rearrange.js';
import { type Compressed, transposeCompressed } from '../formats/compressed.js';
import { columnPlaces, moveColumns, placesByLength } from '../formats/ranking.js';
import { NORMAL_WIDTH, ResidentCsr } from '../products/resident-csr.js';
import type { Operand } from './operand.js';

export interface TallOperand extends Pick<Operand, 'rows' | 'cols' | 'times'> {
  /** C ← Aᵀ·A·B. */
  normalTimes(b: View, c: View): void;
}

export function asTall(a: Operand): TallOperand {
  const { roundTrip } = a;
  const wide = a.rows < a.cols;
  const rows = Math.max(a.rows, a.cols);
  const [times, back] = wide ? [a.transposeTimes, a.times] : [a.times, a.transposeTimes];
  const inTwoSteps = (b: View, c: View): void =>
    withWorkspace(() => {
      const image = View.byRows(rows, b.cols);
      times(b, image);
      back(image, c);
    });
  return {
    rows,
    cols: Math.min(a.rows, a.cols),
    times,
    normalTimes: !wide && roundTrip ? (b, c) => roundTrip(b, (image) => image, c) : inTwoSteps,
  };
}

/** With fewer entries than this for each line of the short side, adding up the threads' shares costs too much. */
const MIN_ENTRIES = 32;

/** Whether {@link loadTallSparse} is the quicker way. */
export function suitsOnePass({ rows, cols, values }: Compressed): boolean {
  return values.length >= MIN_ENTRIES * Math.min(rows, cols);
}

/** `factor` times a sparse matrix, held once, with its longest rows first. AᵀA·B takes one pass for four columns. */
export function loadTallSparse(source: Compressed, factor: number): TallOperand {
  const wide = source.rows < source.cols;
  const places = wide ? columnPlaces(source) : placesByLength(source.rowPointers);
  const order = new Int32Array(places.length);
  for (let i = 0; i < places.length; i++) order[places[i]] = i;
  const a = new ResidentCsr(
    wide ? transposeCompressed(moveColumns(source, places)) : selectRows(source, order),
  );
  if (factor !== 1) scale(a.nnz, factor, a.values);
  const selection = loadInts(places);
  return {
    rows: a.rows,
    cols: a.cols,
    times: (b, c) => a.selectedTimes(selection, b, c),
    normalTimes(b, c): void {
      for (let j = 0; j < b.cols; j += NORMAL_WIDTH) {
        const width = Math.min(NORMAL_WIDTH, b.cols - j);
        a.normalTimes(b.block(0, j, b.rows, width), c.block(0, j, c.rows, width));
      }
    },
  };
}
