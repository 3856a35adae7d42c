// What Parquet and Arrow share on the way to the table reader.

import { tooLarge } from '../bytes/input.js';
import type { Reading } from '../formats/codec.js';
import { guarded } from '../libraries/optional.js';
import { readTable } from '../tables/read-table.js';
import type { Cell, TableRow } from '../tables/table.js';

/** Stands for a structure, a map or binary data, which can be left out but not read. */
export const OPAQUE = '{…}';

/** Consecutive rows of a table. Each column gives its values in runs of any length. */
export interface RowGroup {
  readonly count: number;
  columns(): Iterable<ArrayLike<unknown>>[];
}

export interface ColumnarFile {
  readonly names: readonly string[];
  /** The JSON text in which pandas describes a data frame. */
  readonly pandas?: string;
  readonly groups: readonly RowGroup[];
  damaged(reason: string): Error;
}

/** Runs of a value that does not change. */
export function* repeated(value: Cell): Generator<Cell[]> {
  for (const run = new Array(1024).fill(value); ; ) yield run;
}

function indexColumns({ names, pandas }: ColumnarFile): number[] {
  try {
    // An index that merely counts the rows is described by an object, and has no column.
    const { index_columns: index } = JSON.parse(pandas ?? '');
    return (index as string[]).map((name) => names.indexOf(name)).filter((c) => c >= 0);
  } catch {
    return [];
  }
}

function cellOf(value: unknown): Cell {
  if (value === undefined) throw new Error('a value is missing');
  if (typeof value !== 'object' || value === null) return value as Cell;
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? null;
  return Array.isArray(value) || ArrayBuffer.isView(value) ? (value as ArrayLike<unknown>) : OPAQUE;
}

function* rowsOf({ groups, damaged }: ColumnarFile): Generator<TableRow> {
  let line = 0;
  for (const group of groups) {
    const cursors = guarded(damaged, () =>
      group
        .columns()
        .map((column) => ({ runs: column[Symbol.iterator](), run: [] as ArrayLike<unknown>, at: 0 })),
    );
    const nextCells = (): Cell[] =>
      cursors.map((cursor) => {
        while (cursor.at === cursor.run.length) {
          const next = cursor.runs.next();
          if (next.done) throw new Error('a column is too short');
          [cursor.run, cursor.at] = [next.value, 0];
        }
        return cellOf(cursor.run[cursor.at++]);
      });
    for (let r = 0; r < group.count; r++) yield { cells: guarded(damaged, nextCells), line: ++line };
  }
}

export function readColumnar(reading: Reading, file: ColumnarFile): Generator<void> {
  const { input } = reading;
  if (!file.groups.every(({ count }) => count >= 0)) throw file.damaged('the number of rows is not valid');
  const needed = file.groups.reduce((sum, { count }) => sum + 4 * count, 0);
  if (needed > input.maxBytes) throw tooLarge(input, 'one value for each row would take', needed);
  const index = indexColumns(file);
  return readTable(reading, {
    rows: () => rowsOf(file),
    names: file.names,
    ...(index.length > 0 && { index }),
    unit: 'row',
    fromProgram: true,
  });
}
