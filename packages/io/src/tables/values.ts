// Turns the cells of a table's features into numbers. No cell is ever silently zero or silently dropped.

import { parseNumber } from '../text/decimal.js';
import {
  cellNumber,
  cellText,
  type DecimalMark,
  isList,
  isMissing,
  looksNumeric,
  respelled,
  SIMPLE_NUMBER,
} from './cells.js';
import type { OpenTable } from './open-table.js';
import { profileColumns } from './profile.js';
import type { Cell, TableRow } from './table.js';

const MARKS = /[.,\uff0c\uff0e]/;

/** The decimal mark that the first telling cell shows, however far down that is. */
function findDecimal(table: OpenTable, columns: readonly number[]): DecimalMark {
  const { delimiter, fromProgram } = table.table;
  let doubtful: { cell: string; line: number } | undefined;
  for (const { cells, line } of table.body()) {
    for (const c of columns) {
      const cell = cells[c];
      if (fromProgram && typeof cell === 'number' && !Number.isInteger(cell)) return '.';
      if (typeof cell !== 'string' || !MARKS.test(cell)) continue;
      const [point, comma] = [cellNumber(respelled(cell), '.'), cellNumber(respelled(cell), ',')];
      if ((point === undefined) !== (comma === undefined)) return point === undefined ? ',' : '.';
      // Where semicolons part the cells, a point may group thousands. Elsewhere, dollars and pounds have a point.
      const isDoubtful = delimiter === ';' || (respelled(cell).includes(',') && !/^[\s(+-]*[$£]/.test(cell));
      if (point !== undefined && isDoubtful) doubtful ??= { cell, line };
    }
  }
  if (!doubtful) return '.';
  throw table.error(
    `${JSON.stringify(doubtful.cell)} could have decimals or thousands; name the decimal mark with decimal (--decimal)`,
    doubtful.line,
  );
}

function quotedStart(cell: Cell): string {
  return JSON.stringify(cellText(cell).slice(0, 40));
}

export class RowValues {
  /** The numbers of the latest row. */
  readonly values: Float64Array;
  /** For each column, the length of its arrays, or 0 if it holds single numbers. */
  readonly lengths: readonly number[];
  private decimal?: DecimalMark;
  private gapsInRow = 0;
  private gaps = 0;
  /** For each column, how many cells of text were read as gaps, and the first of them. */
  private readonly strays = new Map<number, { count: number; first: string }>();

  /** @param advice - Another way past a cell of text, to add to the error. */
  constructor(
    private readonly table: OpenTable,
    private readonly columns: readonly number[],
    private readonly advice = '',
  ) {
    this.decimal = table.options.decimal;
    this.lengths = columns.map((c) => {
      const first = table.sample.find(({ cells }) => !isMissing(cells[c]))?.cells[c];
      return isList(first) ? first.length : 0;
    });
    this.values = new Float64Array(this.lengths.reduce((sum, length) => sum + (length || 1), 0));
  }

  /** Fills `values`, and tells whether the row is to be kept. */
  convert({ cells, line }: TableRow): boolean {
    const { columns, lengths, values } = this;
    this.gapsInRow = 0;
    for (let p = 0, j = 0; p < columns.length; p++) {
      const cell = cells[columns[p]];
      if (lengths[p] > 0) {
        this.convertList(cell, p, j, line);
        j += lengths[p];
      } else if (typeof cell === 'number' && !Number.isNaN(cell)) values[j++] = cell;
      else values[j++] = this.number(cell, columns[p], line);
    }
    if (this.table.options.missing === 'drop') {
      this.gaps += Math.min(1, this.gapsInRow);
      return this.gapsInRow === 0;
    }
    this.gaps += this.gapsInRow;
    return true;
  }

  /** Deals with a row that lacks a cell which cannot be filled: it is dropped if that is allowed. */
  dropRow(c: number, line: number): void {
    if (this.table.options.missing !== 'drop')
      throw this.table.error(
        `${this.table.describe(c)} has no value; drop such rows with missing (--missing drop)`,
        line,
      );
    this.gaps++;
  }

  /** Says how many gaps there were. */
  finish(): void {
    const { missing } = this.table.options;
    for (const [c, { count, first }] of this.strays)
      this.table.warn(
        `cells of ${this.table.describe(c)} that are not numbers were read as gaps: ${count}, such as ${first}`,
      );
    if (this.gaps === 0 || missing === undefined) return;
    this.table.warn(
      missing === 'drop'
        ? `rows dropped for a missing cell: ${this.gaps}`
        : `missing cells filled with ${missing}: ${this.gaps}`,
    );
  }

  private convertList(cell: Cell, p: number, start: number, line: number): void {
    const { table, values } = this;
    const [c, length] = [this.columns[p], this.lengths[p]];
    if (isMissing(cell)) {
      values.fill(this.gap(c, line), start, start + length);
      return;
    }
    if (!isList(cell) || cell.length !== length) {
      const found = isList(cell) ? `an array of ${cell.length}` : 'no array';
      throw table.error(
        `${table.describe(c)} holds ${found}, but its first array has ${length} values`,
        line,
      );
    }
    for (let q = 0; q < length; q++) {
      const item = cell[q] as Cell;
      if (typeof item === 'number' && !Number.isNaN(item)) values[start + q] = item;
      else if (typeof item !== 'string' || isMissing(item)) values[start + q] = this.number(item, c, line);
      else values[start + q] = this.number(parseNumber(item) ?? [item], c, line);
    }
  }

  private number(cell: Cell, c: number, line: number): number {
    if (typeof cell === 'string') {
      if (this.decimal === undefined && MARKS.test(cell))
        this.decimal = findDecimal(this.table, this.columns);
      if (this.decimal !== ',' && cell.length < 100 && SIMPLE_NUMBER.test(cell)) return Number(cell);
    }
    const mark = this.decimal ?? '.';
    const value =
      cellNumber(cell, mark) ?? (typeof cell === 'string' ? cellNumber(respelled(cell), mark) : undefined);
    if (value === undefined && !isMissing(cell)) this.stray(cell, c, line);
    const isGap = value === undefined || (Number.isNaN(value) && this.table.options.missing !== undefined);
    return isGap ? this.gap(c, line) : value;
  }

  /** Refuses a cell that is not a number. A tolerant reading only counts it, unless the whole column is text. */
  private stray(cell: Cell, c: number, line: number): void {
    const { table } = this;
    const known = this.strays.get(c);
    const isTolerated =
      this.allowsGaps && !looksNumeric(cell) && (known || !profileColumns(table.sample, [c])[0].isMostlyText);
    if (!isTolerated) throw table.error(this.notNumeric(cell, c), line);
    if (known) known.count++;
    else this.strays.set(c, { count: 1, first: `${quotedStart(cell)} in ${table.place(line)}` });
  }

  /** The entries of a long table have no place to keep. */
  private get allowsGaps(): boolean {
    return !!this.table.options.tolerant && !this.table.options.long;
  }

  private gap(c: number, line: number): number {
    const { table } = this;
    if (table.options.missing === undefined && !this.allowsGaps) {
      const leaveOut = table.options.long ? '' : `, or ${this.chooseColumns()}`;
      throw table.error(
        `${table.describe(c)} has no value; drop such rows or fill such cells with missing (--missing drop, or --missing 0)${leaveOut}`,
        line,
      );
    }
    this.gapsInRow++;
    return typeof table.options.missing === 'number' ? table.options.missing : Number.NaN;
  }

  /** Advice on choosing columns, which lists those that hold numbers unless all do. */
  private chooseColumns(): string {
    const { table } = this;
    const usable = this.columns.filter((c) => table.sample.some(({ cells }) => looksNumeric(cells[c])));
    const shown = usable.slice(0, 12).map((c) => table.key(c));
    const example =
      usable.length > 0 && usable.length < table.width ? ` ${shown}${usable.length > 12 ? ',…' : ''}` : '';
    return `choose the columns to read with columns (--columns${example})`;
  }

  /** The error for a cell that is not a number, with the ways past it. */
  private notNumeric(cell: Cell, c: number): string {
    const { table } = this;
    const found = `${table.describe(c)} holds ${quotedStart(cell)}, which is not a number`;
    if (looksNumeric(cell))
      return `${found} with the decimal mark "${this.decimal}"; correct it, or name the mark with decimal (--decimal)`;
    if (table.options.long) return found;
    const asLabels =
      c === 0 && table.width > 1 ? ', name the rows by it with labelColumn (--label-column 0)' : '';
    return `${found}; correct it${asLabels}, or ${this.chooseColumns()}${this.advice && `; ${this.advice}`}`;
  }
}
