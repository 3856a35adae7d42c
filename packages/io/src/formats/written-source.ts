// A matrix as the writers see it. They work in float64, so float32 values are widened, but only a part at a time.

import { Float32Matrix, type Matrix, type MatrixLike, type RowBlocks } from '@mx/core';
import { asSource, type Source } from '@mx/sparse/engine';

export interface WrittenSource extends Source {
  /** Whether the values are float32. */
  readonly single?: boolean;
  /** Whether float32 values are to be given as the shortest decimals that stand for them. */
  readonly shortened?: boolean;
  /** Every value by rows, if the matrix is dense and in memory. */
  readonly values?: Float32Array | Float64Array;
}

/** Values widened at a time. */
const PART_SIZE = 1 << 18;

function inParts({ rows, cols, data }: Float32Matrix): RowBlocks {
  const height = cols === 0 ? rows : Math.ceil(PART_SIZE / cols);
  return {
    rows,
    cols,
    *blocks() {
      let from = 0;
      // Even a matrix without rows has a part, which shows that it is dense.
      do {
        const to = Math.min(rows, from + height);
        yield Float32Matrix.fromRowMajor(to - from, cols, data.subarray(from * cols, to * cols));
        from = to;
      } while (from < rows);
    },
  };
}

/** Blocks may ask for single precision and yet hold float64 values, which must then be written in full. */
function holdsSingles(matrix: RowBlocks): boolean {
  if (matrix?.precision !== 'single') return false;
  const [first] = matrix.blocks();
  return first?.format === 'float32';
}

/** @param asText - Whether the format writes numbers as decimals. */
export function writtenSource(where: string, matrix: MatrixLike | RowBlocks, asText = false): WrittenSource {
  if ((matrix as Matrix | undefined)?.format === 'float32') {
    const whole = matrix as Float32Matrix;
    return { ...asSource(where, inParts(whole)), single: true, shortened: asText, values: whole.data };
  }
  const source = asSource(where, matrix);
  if (holdsSingles(matrix as RowBlocks)) return { ...source, single: true, shortened: asText };
  const { data } = (source.whole ?? {}) as { data?: Float64Array };
  return { ...source, values: data?.subarray(0, source.rows * source.cols) };
}
