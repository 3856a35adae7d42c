// JSON: an array of rows or of records; pandas' "split" object; or mx's own versioned objects, which are
//   { format: "mx-dense", version: 1, rows, cols, rowLabels?, colLabels?, data: [values by rows] }
//   { format: "mx-sparse", version: 1, rows, cols, rowLabels?, colLabels?, data: [[row, col, value], …] }

import { ParseError } from '@mx/core';
import { MAX_DIMENSION } from '@mx/core/engine';
import { decodeText } from '../bytes/encoding.js';
import { textOf } from '../bytes/input.js';
import { loadJson } from '../libraries/load.js';
import { guardLabel, type TableRow } from '../tables/cells.js';
import { readTable } from '../tables/read-table.js';
import { decodedPieces } from '../text/lines.js';
import { formatNumber } from '../text/writing.js';
import { type Codec, declare, type Reading } from './codec.js';
import { joined, PAUSE } from './pieces.js';
import { denseRows, filledRows } from './walk.js';

type Fields = Record<string, unknown>;

function fail({ input }: Reading, reason: string): ParseError {
  return new ParseError(reason, { file: input.name });
}

/** The elements of the root array, or of the root object's `data`, as they arrive. Other fields go to `fields`. */
function* elements(reading: Reading, isArray: boolean, fields: Fields): Generator<unknown> {
  const { input, description } = reading;
  const ready: unknown[] = [];
  const { JSONParser } = loadJson();
  const parser = new JSONParser({ paths: isArray ? ['$.*'] : ['$.*', '$.data.*'] });
  parser.onValue = ({ value, key, parent, stack }): void => {
    if (!isArray && stack.length === 1) fields[String(key)] = value;
    else if (Array.isArray(parent)) ready.push(parent.pop());
  };
  // UTF-8 goes in as it comes, since a JSON file may be one long line.
  const legacy =
    decodeText(input.head.subarray(0, input.head.findLastIndex((byte) => byte < 128) + 1)).legacy &&
    input.head[0] < 0xfe;
  const feed = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      throw fail(reading, `not valid JSON: ${(error as Error).message.slice(0, 100)}`);
    }
  };
  for (const piece of legacy ? decodedPieces(input, description.warnings) : textOf(input)) {
    feed(() => parser.write(piece));
    yield* ready.splice(0);
  }
  if (!parser.isEnded) feed(() => parser.end());
}

/** A value as a table cell. Numbers need no guessing at marks, so they keep their exponent form. */
function cellOf(value: unknown): string {
  if (typeof value === 'number') return Number.isInteger(value) ? formatNumber(value) : value.toExponential();
  return value === null || value === undefined
    ? ''
    : typeof value === 'string'
      ? value
      : JSON.stringify(value);
}

function* tableRows(reading: Reading, items: Iterable<unknown>): Generator<TableRow> {
  let keys: string[] | undefined;
  let line = 0;
  for (const item of items) {
    const isRecord = typeof item === 'object' && item !== null && !Array.isArray(item);
    if (line++ === 0 && isRecord) {
      keys = Object.keys(item);
      yield { cells: keys.map(guardLabel), line };
    }
    if (isRecord !== !!keys) throw fail(reading, `row ${line} is not of the same kind as the first`);
    const extra = isRecord ? Object.keys(item).find((key) => !keys?.includes(key)) : undefined;
    if (extra !== undefined)
      throw fail(reading, `row ${line} has the field ${JSON.stringify(extra)}, which the first lacks`);
    const cells = (keys?.map((key) => (item as Fields)[key]) ?? (Array.isArray(item) ? item : [item])).map(
      cellOf,
    );
    if (cells.length === 0) throw fail(reading, `row ${line} is empty`);
    yield { cells, line };
  }
}

function* readOwn(reading: Reading, fields: Fields): Generator<void> {
  const { format, version, rows, cols } = fields;
  if (version !== 1)
    throw fail(reading, `version ${JSON.stringify(version)} of ${format} is unknown to this release`);
  const isIndex = (value: unknown, size: number): value is number =>
    Number.isInteger(value) && (value as number) >= 0 && (value as number) < size;
  if (!isIndex(rows, MAX_DIMENSION) || !isIndex(cols, MAX_DIMENSION))
    throw fail(reading, 'rows and cols must be whole numbers');
  const dense = format === 'mx-dense';
  declare(
    reading,
    { remaining: reading.input.size, error: (reason) => fail(reading, reason) },
    { rows, cols, dense },
    dense ? 2 * rows * cols : 0,
  );
  let p = 0;
  for (const item of elements(reading, false, fields)) {
    const [i, j, value] = dense ? [Math.floor(p / cols), p % cols, item] : Array.isArray(item) ? item : [];
    const isNumber = typeof value === 'number' || ['NaN', 'Infinity', '-Infinity', '-0'].includes(value);
    if (!(isIndex(i, rows) && isIndex(j, cols) && isNumber))
      throw fail(reading, `element ${p} of data is not an entry of the ${rows}×${cols} matrix`);
    p++;
    if (reading.batch.push(i, j, Number(value))) yield;
  }
  if (dense && p < rows * cols) throw fail(reading, `data has ${p} of ${rows * cols} values`);
}

function* readObject(reading: Reading): Generator<void> {
  const { description } = reading;
  const fields: Fields = {};
  // A first look finds the fields. Ours put them before the data; others may need a whole pass.
  for (const _ of elements(reading, false, fields))
    if (['format', 'version', 'rows', 'cols'].every((key) => key in fields)) break;
  if (fields.format === 'mx-dense' || fields.format === 'mx-sparse') yield* readOwn(reading, fields);
  else if (!Array.isArray(fields.data))
    throw fail(reading, 'expected an array of rows, or an object whose "data" is one');
  else {
    const options = {
      ...('columns' in fields && { header: false, labelColumn: false as const }),
      ...reading.options,
    };
    yield* readTable({ ...reading, options }, tableRows(reading, elements(reading, false, fields)), {
      unit: 'row',
    });
  }
  for (const [name, other, count] of [
    ['rowLabels', 'index', description.rows],
    ['colLabels', 'columns', description.cols],
  ] as const) {
    const labels = fields[name] ?? fields[other];
    if (Array.isArray(labels) && labels.length === count) description[name] = labels.map(String);
    else if (labels !== undefined)
      description.warnings.push(
        `the labels in "${name in fields ? name : other}" do not fit the matrix, and were left out`,
      );
  }
}

function spell(value: number): string {
  return Number.isFinite(value) && !Object.is(value, -0) ? String(value) : `"${formatNumber(value)}"`;
}

export const json: Codec = {
  extensions: ['.json'],
  identifies: (text) => /^\s*(\[\s*[[{\]\d-]|\{\s*")/.test(text),
  labels: 'both',
  read(reading) {
    const [first] = textOf(reading.input);
    if (
      decodeText(first?.subarray(0, 4096) ?? new Uint8Array(0))
        .text.trimStart()
        .startsWith('{')
    )
      return readObject(reading);
    return readTable(reading, tableRows(reading, elements(reading, true, {})), { unit: 'row' });
  },
  *write({ source, dense, options: { rowLabels, colLabels } }) {
    const { rows, cols } = source;
    yield `${JSON.stringify({ format: dense ? 'mx-dense' : 'mx-sparse', version: 1, rows, cols, rowLabels, colLabels }).slice(0, -1)},"data":[`;
    let separator = '\n';
    const line = (values: Float64Array, item: (value: number, p: number) => string): Iterable<string> => {
      const before = separator;
      separator = ',\n';
      return joined(before, values, item, ',', '');
    };
    if (!dense) {
      for (const row of filledRows(source)) {
        if (row === PAUSE) yield PAUSE;
        else yield* line(row.values, (value, p) => `[${row.index},${row.indices[p]},${spell(value)}]`);
      }
    } else if (cols > 0) for (const row of denseRows(source)) yield* line(row, spell);
    yield '\n]}\n';
  },
};
