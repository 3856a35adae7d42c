import { checkDimensions, notANumber, shapeError, show } from '../checks.js';
import { ParseError } from '../errors.js';
import { newStorage, type RowMajor } from './storage.js';

/** A dense matrix as JSON. Values that JSON lacks are the strings "NaN", "Infinity", "-Infinity" and "-0". */
export interface DenseMatrixJson {
  readonly format: 'mx-dense';
  readonly version: 1;
  readonly rows: number;
  readonly cols: number;
  /** By rows. */
  readonly data: readonly (number | string)[];
}

const SPELLED = ['NaN', 'Infinity', '-Infinity', '-0'];

export function toJson({ rows, cols, data }: RowMajor): DenseMatrixJson {
  const spell = (x: number): number | string =>
    Object.is(x, -0) ? '-0' : Number.isFinite(x) ? x : String(x);
  return { format: 'mx-dense', version: 1, rows, cols, data: Array.from(data, spell) };
}

export function fromJson(json: DenseMatrixJson): RowMajor {
  const where = 'DenseMatrix.fromJSON';
  if (json?.format !== 'mx-dense' || !Array.isArray(json.data))
    throw new ParseError(`${where}: expected an object of format "mx-dense" with data`);
  if (json.version !== 1)
    throw new ParseError(`${where}: version ${show(json.version)} is unknown to this release`);
  const { rows, cols, data } = json;
  checkDimensions(where, rows, cols);
  if (data.length !== rows * cols)
    throw shapeError(`${where}: ${rows}×${cols} needs ${rows * cols} values, got ${data.length}`, json);
  const out = newStorage(where, rows, cols);
  for (const [p, value] of data.entries()) {
    if (typeof value !== 'number' && !SPELLED.includes(value))
      throw notANumber(where, value, { row: Math.floor(p / cols), col: p % cols });
    out.data[p] = Number(value);
  }
  return out;
}
