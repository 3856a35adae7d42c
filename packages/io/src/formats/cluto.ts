// CLUTO: a header "rows cols" for dense or "rows cols entries" for sparse, then one line a row. A sparse row
// is pairs of a column, from 1, and a value; a blank line is an empty row.

import { DenseMatrix } from '@mx/core';
import { MAX_DIMENSION, type RowMajor } from '@mx/core/engine';
import type { CsrMatrix } from '@mx/sparse';
import { type Compressed, canonical, wrapCsr } from '@mx/sparse/engine';
import type { Scanner } from '../text/scanner.js';
import { formatNumber } from '../text/writing.js';
import { type Codec, checkClaim, checkNothingFollows, type ReadContext, warnOfDuplicates } from './codec.js';

function readDense(scanner: Scanner, context: ReadContext, rows: number, cols: number): DenseMatrix {
  checkClaim(scanner, context, rows * cols, 8 * rows * cols);
  scanner.skipLine();
  const matrix = DenseMatrix.zeros(rows, cols);
  const { data } = matrix;
  for (let i = 0; i < rows && cols > 0; i++) {
    if (!scanner.findToken()) throw scanner.error(`the file ends after ${i} of ${rows} rows`);
    for (let j = 0; j < cols; j++) data[i * cols + j] = scanner.number('a value');
    scanner.endLine("the row's last value");
  }
  checkNothingFollows(scanner, `${rows} rows`);
  return matrix;
}

function readSparse(
  scanner: Scanner,
  context: ReadContext,
  rows: number,
  cols: number,
  entries: number,
): CsrMatrix {
  checkClaim(scanner, context, 2 * entries, 4 * rows + 12 * entries);
  scanner.endLine('the header');
  const rowPointers = new Int32Array(rows + 1);
  const colIndices = new Int32Array(entries);
  const values = new Float64Array(entries);
  let count = 0;
  for (let i = 0; i < rows; i++) {
    if (scanner.remaining === 0)
      throw scanner.error(`the file ends after ${i} of ${rows} rows (an empty row needs a blank line)`);
    while (scanner.hasToken()) {
      if (count === entries)
        throw scanner.error(`more data follows the ${entries} entries that the header promises`);
      colIndices[count] = scanner.integer('a column index', 1, cols) - 1;
      values[count++] = scanner.number('a value');
    }
    scanner.skipLine();
    rowPointers[i + 1] = count;
  }
  checkNothingFollows(scanner, `${rows} rows (a blank line counts as one)`);
  if (count < entries)
    throw scanner.error(`the header promises ${entries} entries, but the rows hold ${count}`);
  const matrix = wrapCsr(canonical({ rows, cols, rowPointers, colIndices, values }));
  warnOfDuplicates(context, count, matrix.nnz);
  return matrix;
}

function* writeDense({ rows, cols, data }: RowMajor): Generator<string> {
  yield `${rows} ${cols}\n`;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) yield `${j > 0 ? ' ' : ''}${formatNumber(data[i * cols + j])}`;
    yield '\n';
  }
}

function* writeSparse({ rows, cols, rowPointers, colIndices, values }: Compressed): Generator<string> {
  yield `${rows} ${cols} ${values.length}\n`;
  for (let i = 0; i < rows; i++) {
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) {
      yield `${p > rowPointers[i] ? ' ' : ''}${colIndices[p] + 1} ${formatNumber(values[p])}`;
    }
    yield '\n';
  }
}

export const cluto: Codec = {
  extensions: ['.mat', '.cluto'],
  recognises(scanner): boolean {
    scanner.findToken();
    const words = [scanner.word(), scanner.word(), scanner.word(), scanner.word()];
    return /^\d+ \d+ \d* $/.test(words.join(' '));
  },
  read(scanner, context): DenseMatrix | CsrMatrix {
    scanner.findToken();
    const rows = scanner.integer('the number of rows', 0, MAX_DIMENSION);
    const cols = scanner.integer('the number of columns', 0, MAX_DIMENSION);
    if (!scanner.hasToken()) return readDense(scanner, context, rows, cols);
    return readSparse(
      scanner,
      context,
      rows,
      cols,
      scanner.integer('the number of entries', 0, MAX_DIMENSION),
    );
  },
  write: (matrix) => ('data' in matrix ? writeDense(matrix) : writeSparse(matrix)),
};
