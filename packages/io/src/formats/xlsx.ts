// Excel's .xlsx: a ZIP archive of XML parts. One sheet is read as a table.

import { listed } from '../arrays/members.js';
import { tooLarge } from '../bytes/input.js';
import { ZipArchive } from '../bytes/zip.js';
import { readTable } from '../tables/read-table.js';
import { SAMPLE_ROWS, type TableRow } from '../tables/table.js';
import { type SheetRow, sheetRows } from '../xlsx/sheet.js';
import { readWorkbook, type Sheet, type Workbook } from '../xlsx/workbook.js';
import type { Codec, Reading } from './codec.js';
import { TABLE_OPTIONS } from './options.js';

function firstRows(zip: ZipArchive, workbook: Workbook, { part }: Sheet, count: number): SheetRow[] {
  const rows: SheetRow[] = [];
  for (const row of sheetRows(zip.open(part), workbook, { warnings: [] }))
    if (rows.push(row) === count) break;
  return rows;
}

function chooseSheet(zip: ZipArchive, workbook: Workbook, { options, description }: Reading): Sheet {
  const { sheets } = workbook;
  const { sheet: wanted } = options;
  const names = listed(sheets.map(({ name }) => name));
  if (wanted !== undefined) {
    // A number too large for an index may be a name, such as a year.
    const sheet =
      (typeof wanted === 'number' ? sheets[wanted] : undefined) ??
      sheets.find(({ name }) => name === String(wanted));
    if (!sheet)
      throw new RangeError(`there is no sheet ${JSON.stringify(wanted)}; the workbook has ${names}`);
    return sheet;
  }
  const filled: Sheet[] = [];
  for (const sheet of sheets)
    if (filled.length < 2 && !sheet.hidden && firstRows(zip, workbook, sheet, 1).length > 0)
      filled.push(sheet);
  if (filled.length === 0) throw zip.error('no visible sheet of the workbook has any cells');
  if (filled.length > 1)
    description.warnings.push(
      `the workbook has the sheets ${names}; ${JSON.stringify(filled[0].name)} was read. Choose another with sheet (--sheet)`,
    );
  return filled[0];
}

export const xlsx: Codec = {
  extensions: ['.xlsx', '.xlsm'],
  compressed: true,
  options: [...TABLE_OPTIONS, 'sheet'],
  read(reading) {
    const { input, description } = reading;
    const zip = new ZipArchive(input);
    const workbook = readWorkbook(zip);
    const sheet = chooseSheet(zip, workbook, reading);
    // The size that a sheet states also covers cells that are merely coloured, so its first rows give the width.
    const width = Math.max(
      0,
      ...firstRows(zip, workbook, sheet, SAMPLE_ROWS).map(({ cells }) => cells.length),
    );
    if (width === 0) throw zip.error(`the sheet ${JSON.stringify(sheet.name)} is empty`);
    function* rows(): Generator<TableRow> {
      let bytes = 0;
      for (const { cells, line } of sheetRows(zip.open(sheet.part), workbook, description)) {
        // Empty cells take no room in the file.
        bytes += 4 * width;
        if (bytes > input.maxBytes) throw tooLarge(input, 'the sheet would take at least', bytes);
        yield {
          line,
          cells: Array.from({ length: Math.max(width, cells.length) }, (_, c) => cells[c] ?? null),
        };
      }
    }
    return readTable(reading, { rows, unit: 'row' });
  },
};
