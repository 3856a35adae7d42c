// Works out, from a table's first rows, which are titles, header and data, and which columns hold what.

import type { FormatOptions } from '../formats/codec.js';
import { cellNumber, isMissing, isText, looksNumeric, type TableRow, unguardLabel } from './cells.js';

export interface Layout {
  /** How many of the sampled rows come before the data. */
  readonly start: number;
  readonly width: number;
  readonly names?: string[];
  readonly labelColumn?: number;
  readonly columns: number[];
  readonly decimal: '.' | ',';
  readonly grouping: boolean;
}

export interface Sample {
  readonly rows: readonly TableRow[];
  readonly options: FormatOptions;
  /** Where cells are parted by semicolons, a point may group thousands. */
  readonly semicolons: boolean;
  readonly warnings: string[];
  error(reason: string, line: number): Error;
}

export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] >= best[1] ? entry : best), [0, 0])[0];
}

/** A title is text at the top that does not span the table. R's header, one cell short, is not a title. */
function countTitles({ rows, warnings }: Sample, width: number): number {
  const spans = ({ cells }: TableRow): boolean =>
    width > 1 && cells.slice(1).every((cell) => cell.trim() === '') ? false : cells.length === width;
  const first = rows.findIndex(
    (row, r) =>
      spans(row) ||
      !isText(row.cells[0]) ||
      (width > 2 && row.cells.length === width - 1 && rows[r + 1]?.cells.slice(1).some(looksNumeric)),
  );
  if (first > 0)
    warnings.push(
      `${first === 1 ? `line ${rows[0].line} was` : `lines ${rows[0].line} to ${rows[first - 1].line} were`} taken for a title and skipped`,
    );
  return Math.max(0, first);
}

function hasHeader(
  { options, warnings, error }: Sample,
  { cells, line }: TableRow,
  body: readonly TableRow[],
): boolean {
  if (options.header !== undefined) return options.header;
  if (body.length === 0) return cells.every((cell) => !looksNumeric(cell));
  if (cells.length < body[0].cells.length) return cells.some(isText);
  const overNumbers = cells.filter((_, c) => body.some((row) => looksNumeric(row.cells[c] ?? '')));
  const texts = overNumbers.filter(isText).length;
  // An empty corner above row numbers or names is how pandas and R mark a header.
  if (
    cells[0].trim() === '' &&
    cells.length > 1 &&
    body.every((row, r) => isText(row.cells[0]) || Number(row.cells[0]) === Number(body[0].cells[0]) + r) &&
    (texts > 0 || body.length > 1)
  )
    return true;
  if (texts > 0 && overNumbers.some(looksNumeric)) {
    throw error(
      `the first row mixes numbers with text such as ${JSON.stringify(overNumbers.find(isText))}; say whether it is a header with header (--header or --no-header)`,
      line,
    );
  }
  const counting =
    overNumbers.length > 1 &&
    overNumbers.every((cell, c) => /^\d+$/.test(cell.trim()) && Number(cell) === Number(overNumbers[0]) + c);
  if (counting && (Number(overNumbers[0]) === 0 || Number(overNumbers[0]) > 1500))
    warnings.push(`line ${line} was read as data; if it is a header, set header (--header)`);
  return texts > 0 || (overNumbers.length === 0 && cells.some(isText));
}

function findDecimal(
  { options, semicolons, error }: Sample,
  body: readonly TableRow[],
  columns: number[],
): Pick<Layout, 'decimal' | 'grouping'> {
  if (options.decimal) return { decimal: options.decimal, grouping: true };
  let doubtful: [cell: string, line: number] | undefined;
  for (const { cells, line } of body) {
    for (const cell of columns.map((c) => cells[c] ?? '').filter((text) => /[.,]/.test(text))) {
      const [point, comma] = [cellNumber(cell, '.', true), cellNumber(cell, ',', true)];
      if ((point === undefined) !== (comma === undefined))
        return { decimal: point === undefined ? ',' : '.', grouping: true };
      if (point !== undefined && (cell.includes(',') || semicolons)) doubtful ??= [cell, line];
    }
  }
  if (doubtful)
    throw error(
      `${JSON.stringify(doubtful[0])} could have decimals or thousands; name the decimal mark with decimal (--decimal)`,
      doubtful[1],
    );
  return { decimal: '.', grouping: false };
}

/** Rows are named by a first column of text or without a name, or else by a last column of nothing but text. */
function findLabelColumn(
  { options, warnings }: Sample,
  body: readonly TableRow[],
  width: number,
  unnamed: boolean,
): number | false {
  if (width < 2) return false;
  const firsts = body.map(({ cells }) => cells[0]).filter((cell) => !isMissing(cell));
  if (unnamed || 2 * firsts.filter(isText).length > firsts.length) return 0;
  // Text with a digit in front may be a measurement with its unit.
  const isName = (cell = ''): boolean => /^\s*\p{L}/u.test(cell) && isText(cell);
  if (options.columns || body.length < 3 || !body.every(({ cells }) => isName(cells[width - 1])))
    return false;
  warnings.push('the last column is text, and was taken for the names of the rows');
  return width - 1;
}

export function findLayout(sample: Sample): Layout {
  const { rows, options } = sample;
  const width = commonest(rows.map(({ cells }) => cells.length));
  const titles = countTitles(sample, width);
  const header = hasHeader(sample, rows[titles], rows.slice(titles + 1));
  const { cells: top, line } = rows[titles];
  if (header && top.length !== width && top.length !== width - 1)
    throw sample.error(`the header has ${top.length} cells, but most rows have ${width}`, line);
  const names = header ? [...(top.length < width ? [''] : []), ...top].map(unguardLabel) : undefined;
  const start = titles + Number(header);
  const body = rows.slice(start);

  const place = (column: string | number): number => {
    const named = typeof column === 'string' ? (names?.indexOf(column) ?? -1) : -1;
    const index = named < 0 && /^\d+$/.test(String(column)) ? Number(column) : named;
    if (index >= 0 && index < width) return index;
    throw new RangeError(
      `there is no column ${JSON.stringify(column)}; the table has ${names?.slice(0, 30).join(', ') ?? `columns 0 to ${width - 1}`}`,
    );
  };
  const unnamed = names?.[0] === '' && top[0] !== "'";
  const { labelColumn: chosen = findLabelColumn(sample, body, width, unnamed) } = options;
  const labelColumn = chosen === false ? undefined : place(chosen);
  // A delimiter at the end of every line leaves a last column that is no column.
  const trailing =
    width > 1 &&
    rows.slice(titles).every(({ cells }) => (cells[width - 1] ?? '').trim() === '') &&
    top.length === width;
  if (trailing) sample.warnings.push('the last column is empty throughout, and was left out');
  const columns =
    options.columns?.map(place) ??
    [...Array(width - Number(trailing)).keys()].filter((c) => c !== labelColumn);
  return { start, width, names, labelColumn, columns, ...findDecimal(sample, body, columns) };
}
