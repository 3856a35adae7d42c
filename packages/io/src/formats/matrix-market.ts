// Matrix Market: a banner, comments, a size line, then one entry a line with indices from 1.

import { DenseMatrix } from '@mx/core';
import { MAX_DIMENSION, type RowMajor } from '@mx/core/engine';
import type { CsrMatrix } from '@mx/sparse';
import { type Compressed, compressTriplets, wrapCsr } from '@mx/sparse/engine';
import type { Scanner } from '../text/scanner.js';
import { formatNumber } from '../text/writing.js';
import { type Codec, checkClaim, checkNothingFollows, type ReadContext, warnOfDuplicates } from './codec.js';

const COMMENT = 37; // %
const BANNER = /^%%?MatrixMarket$/i;

interface Header {
  readonly rows: number;
  readonly cols: number;
  readonly isVector: boolean;
  readonly isPattern: boolean;
  /** Lines of a coordinate file; undefined for an array. */
  readonly entries?: number;
  /** The factor from (i, j) to (j, i); 0 when nothing is mirrored. */
  readonly mirror: number;
}

function keyword(scanner: Scanner, what: string, choices: readonly string[]): string {
  const word = scanner.word().toLowerCase();
  if (choices.includes(word)) return word;
  if (word === 'complex') throw scanner.error('the matrix is complex; only real matrices are supported');
  throw scanner.error(
    `the banner's ${what} must be one of ${choices.join(', ')}, got ${JSON.stringify(word.slice(0, 40))}`,
  );
}

function readHeader(scanner: Scanner): Header {
  scanner.findToken();
  if (!BANNER.test(scanner.word())) throw scanner.error('expected the banner "%%MatrixMarket"');
  const isVector = keyword(scanner, 'object', ['matrix', 'vector']) === 'vector';
  const isArray = keyword(scanner, 'format', ['coordinate', 'array']) === 'array';
  const fields = ['real', 'double', 'integer', 'unsigned-integer'];
  const isPattern = keyword(scanner, 'field', isArray ? fields : [...fields, 'pattern']) === 'pattern';
  const symmetry = keyword(
    scanner,
    'symmetry',
    isVector ? ['general'] : ['general', 'symmetric', 'skew-symmetric', 'hermitian'],
  );
  scanner.skipLine();

  scanner.findToken(COMMENT);
  const rows = scanner.integer('the number of rows', 0, MAX_DIMENSION);
  const cols = isVector ? 1 : scanner.integer('the number of columns', 0, MAX_DIMENSION);
  const entries = isArray ? undefined : scanner.integer('the number of entries', 0, MAX_DIMENSION);
  if (symmetry !== 'general' && rows !== cols)
    throw scanner.error(`a ${symmetry} matrix must be square, got ${rows}×${cols}`);
  const mirror = symmetry === 'general' ? 0 : symmetry === 'skew-symmetric' ? -1 : 1;
  return { rows, cols, isVector, isPattern, entries, mirror };
}

function findEntry(scanner: Scanner, read: number, promised: number): void {
  if (!scanner.findToken(COMMENT)) throw scanner.error(`the file ends after ${read} of ${promised} entries`);
}

function readCoordinates(scanner: Scanner, context: ReadContext, header: Header, entries: number): CsrMatrix {
  const { rows, cols, isVector, isPattern, mirror } = header;
  const capacity = mirror === 0 ? entries : 2 * entries;
  checkClaim(
    scanner,
    context,
    entries * (3 - Number(isVector) - Number(isPattern)),
    4 * rows + 12 * capacity,
  );
  scanner.endLine('the size');
  const rowIndices = new Int32Array(capacity);
  const colIndices = new Int32Array(capacity);
  const values = new Float64Array(capacity);
  let count = 0;
  const store = (i: number, j: number, value: number): void => {
    rowIndices[count] = i;
    colIndices[count] = j;
    values[count++] = value;
  };
  for (let entry = 0; entry < entries; entry++) {
    findEntry(scanner, entry, entries);
    const i = scanner.integer('a row index', 1, rows) - 1;
    const j = isVector ? 0 : scanner.integer('a column index', 1, cols) - 1;
    const value = isPattern ? 1 : scanner.number('a value');
    if (mirror < 0 && i === j && value !== 0)
      throw scanner.error('a skew-symmetric matrix must have zeros on its diagonal');
    scanner.endLine('the entry');
    store(i, j, value);
    if (mirror !== 0 && i !== j) store(j, i, mirror * value);
  }
  checkNothingFollows(scanner, `${entries} entries`, COMMENT);
  const matrix = wrapCsr(
    compressTriplets(
      rows,
      cols,
      rowIndices.subarray(0, count),
      colIndices.subarray(0, count),
      values.subarray(0, count),
    ),
  );
  warnOfDuplicates(context, count, matrix.nnz);
  return matrix;
}

/** Values come column by column; a symmetric file has the lower triangle, a skew one without the diagonal. */
function readArray(scanner: Scanner, context: ReadContext, { rows, cols, mirror }: Header): DenseMatrix {
  const entries = mirror === 0 ? rows * cols : (rows * (rows + mirror)) / 2;
  checkClaim(scanner, context, entries, 8 * rows * cols);
  scanner.endLine('the size');
  const matrix = DenseMatrix.zeros(rows, cols);
  const { data } = matrix;
  for (let j = 0, read = 0; read < entries; j++) {
    for (let i = mirror === 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
      findEntry(scanner, read++, entries);
      const value = scanner.number('a value');
      scanner.endLine('the value');
      data[i * cols + j] = value;
      if (mirror !== 0) data[j * cols + i] = mirror * value;
    }
  }
  checkNothingFollows(scanner, `${entries} entries`, COMMENT);
  return matrix;
}

function* writeArray({ rows, cols, data }: RowMajor): Generator<string> {
  yield `%%MatrixMarket matrix array real general\n${rows} ${cols}\n`;
  for (let j = 0; j < cols; j++) for (let i = 0; i < rows; i++) yield `${formatNumber(data[i * cols + j])}\n`;
}

function* writeCoordinates({ rows, cols, rowPointers, colIndices, values }: Compressed): Generator<string> {
  yield `%%MatrixMarket matrix coordinate real general\n${rows} ${cols} ${values.length}\n`;
  for (let i = 0; i < rows; i++) {
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++)
      yield `${i + 1} ${colIndices[p] + 1} ${formatNumber(values[p])}\n`;
  }
}

export const matrixMarket: Codec = {
  extensions: ['.mtx', '.mm'],
  recognises: (scanner) => scanner.findToken() && BANNER.test(scanner.word()),
  read(scanner, context): DenseMatrix | CsrMatrix {
    const header = readHeader(scanner);
    return header.entries === undefined
      ? readArray(scanner, context, header)
      : readCoordinates(scanner, context, header, header.entries);
  },
  write: (matrix) => ('data' in matrix ? writeArray(matrix) : writeCoordinates(matrix)),
};
