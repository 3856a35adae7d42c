import { ParseError } from '@mx/core';
import type { Reading } from '../formats/codec.js';
import { cellNumber, isMissing, type TableRow, unguardLabel } from './cells.js';
import { findLayout, type Layout } from './layout.js';

const SAMPLE_ROWS = 200;

function columnName({ names }: Layout, c: number): string {
  return names?.[c] ? `column ${JSON.stringify(names[c])}` : `column ${c} (counting from 0)`;
}

/** The error for a cell that is not a number, with the ways past it. */
function textCell(layout: Layout, sample: readonly TableRow[], c: number, cell: string): string {
  const numeric = (column: number): boolean =>
    sample.some(({ cells }) => cellNumber(cells[column] ?? '', layout.decimal, true) !== undefined);
  const usable = layout.columns.filter(numeric).map((column) => layout.names?.[column] || column);
  const example =
    usable.length > 0 && usable.length < layout.columns.length
      ? ` ${usable.slice(0, 12).join(',')}${usable.length > 12 ? ',…' : ''}`
      : '';
  return `${columnName(layout, c)} holds ${JSON.stringify(cell.slice(0, 40))}, which is not a number; correct it, or choose the columns to read with columns (--columns${example})`;
}

/** Reads rows of cells as a dense matrix with labels. No cell is ever silently zero or silently dropped. */
export function* readTable(
  reading: Reading,
  allRows: Iterable<TableRow>,
  { semicolons = false, unit = 'line' } = {},
): Generator<void> {
  const { input, options, description, batch } = reading;
  const { warnings } = description;
  const error = (reason: string, line: number): ParseError =>
    unit === 'line'
      ? new ParseError(reason, { file: input.name, line })
      : new ParseError(`${unit} ${line}: ${reason}`, { file: input.name });
  const iterator = allRows[Symbol.iterator]();
  const sample: TableRow[] = [];
  while (sample.length < SAMPLE_ROWS) {
    const next = iterator.next();
    if (next.done) break;
    sample.push(next.value);
  }
  description.dense = true;
  if (sample.length === 0) return;
  const layout = findLayout({ rows: sample, options, semicolons, warnings, error });
  const { width, names, labelColumn, columns, decimal, grouping } = layout;
  const body = sample.slice(layout.start);
  description.cols = columns.length;
  if (names) description.colLabels = columns.map((c) => names[c]);
  if (labelColumn !== undefined) description.rowLabels = [];

  const values = new Float64Array(columns.length);
  const { missing } = options;
  let gaps = 0;
  /** Fills `values`, and tells whether the row is to be kept. */
  const convert = ({ cells, line }: TableRow): boolean => {
    if (cells.length !== width)
      throw error(`the row has ${cells.length} cells, but the table has ${width}`, line);
    let lacking = 0;
    for (const [j, c] of columns.entries()) {
      const value = cellNumber(cells[c], decimal, grouping);
      if (value === undefined && !isMissing(cells[c])) throw error(textCell(layout, body, c, cells[c]), line);
      if (value === undefined && missing === undefined) {
        throw error(
          `${columnName(layout, c)} has no value; drop such rows or fill such cells with missing (--missing drop, or --missing 0), or leave the column out with columns (--columns)`,
          line,
        );
      }
      const isGap = missing !== undefined && (value === undefined || Number.isNaN(value));
      values[j] = isGap ? Number(missing) : (value as number);
      lacking += Number(isGap);
    }
    gaps += missing === 'drop' ? Math.min(1, lacking) : lacking;
    return missing !== 'drop' || lacking === 0;
  };

  for (const rows of [body, { [Symbol.iterator]: () => iterator }]) {
    for (const row of rows) {
      if (!convert(row)) continue;
      const i = description.rows++;
      if (labelColumn !== undefined) description.rowLabels?.push(unguardLabel(row.cells[labelColumn]));
      for (let j = 0; j < values.length; j++) if (batch.push(i, j, values[j])) yield;
    }
  }
  const lastLabel = description.rowLabels?.at(-1) ?? '';
  if (/^((grand )?totals?|sum):?$/i.test(lastLabel) && description.rows > 1)
    warnings.push(
      `the last row, ${JSON.stringify(lastLabel)}, was read as data; remove it if it sums the others`,
    );
  if (gaps > 0)
    warnings.push(
      missing === 'drop'
        ? `rows dropped for a missing cell: ${gaps}`
        : `missing cells filled with ${missing}: ${gaps}`,
    );
}
