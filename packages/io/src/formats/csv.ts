// CSV and TSV. Papa Parse splits the cells; `tables/` decides what they mean.

import { ParseError } from '@mx/core';
import { loadCsv } from '../libraries/load.js';
import { guardLabel, type TableRow } from '../tables/cells.js';
import { commonest } from '../tables/layout.js';
import { readTable } from '../tables/read-table.js';
import { decodedPieces } from '../text/lines.js';
import { formatNumber } from '../text/writing.js';
import type { Codec, Reading, Writing } from './codec.js';
import { joined } from './pieces.js';
import { requireEntries } from './plain-text.js';
import { denseRows } from './walk.js';

/** Excel's way of naming the delimiter. */
const SEP_LINE = /^"?sep=(.)"?\n/i;

/** The first of these that splits most lines. A comma comes late because it is also a decimal mark. */
export function findDelimiter(text: string): string | undefined {
  const sample = text.slice(0, 1 << 16).replace(/\r\n?/g, '\n');
  const splits = (delimiter: string): boolean => {
    const { data, errors } = loadCsv().parse<string[]>(sample, {
      delimiter,
      newline: '\n',
      preview: 50,
      skipEmptyLines: true,
    });
    // A quote that closes in the middle of a cell shows that the cells end elsewhere.
    const misquoted = errors.some(({ code }) => code === 'InvalidQuotes');
    const inQuotesOnly = !sample.replace(/"[^"]*"/g, '').includes(delimiter);
    return !misquoted && !inQuotesOnly && commonest(data.map((cells) => cells.length)) > 1;
  };
  return SEP_LINE.exec(sample)?.[1] ?? ['\t', ';', ',', '|'].find(splits);
}

function* records(
  pieces: Iterable<string>,
  delimiter: string,
  { input, description }: Reading,
): Generator<TableRow> {
  let line = 1;
  let pending = '';
  let hollow = 0;
  const parse = (text: string, final: boolean): TableRow[] => {
    const { data, errors } = loadCsv().parse<string[]>(text, { delimiter, newline: '\n' });
    // A quoted cell may go on in the next piece.
    pending =
      !final && text.length < 1 << 24 && errors.some(({ code }) => code === 'MissingQuotes') ? text : '';
    if (pending) return [];
    if (text.endsWith('\n') && errors.length === 0) data.pop();
    return data.flatMap((cells, r) => {
      const row = { cells, line };
      if (errors[0]?.row === r)
        throw new ParseError(`bad quoting: ${errors[0].message.toLowerCase()}`, { file: input.name, line });
      for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
      line++;
      if (cells.some((cell) => cell.trim() !== '')) return [row];
      if (cells.length > 1 || !text.includes(delimiter)) hollow++;
      return [];
    });
  };
  for (const piece of pieces) {
    const named = line === 1 && !pending ? SEP_LINE.exec(piece) : undefined;
    if (named) line++;
    yield* parse(pending + piece.slice(named?.[0].length ?? 0), false);
  }
  yield* parse(pending, true);
  if (hollow > 0) description.warnings.push(`rows skipped because all their cells are empty: ${hollow}`);
}

function read(reading: Reading, fallback: string): Generator<void> {
  const { input, options, description } = reading;
  const [first] = decodedPieces(input, []);
  const delimiter = options.delimiter ?? findDelimiter(first) ?? fallback;
  return readTable(reading, records(decodedPieces(input, description.warnings), delimiter, reading), {
    semicolons: delimiter === ';',
  });
}

function* write({ source, options }: Writing, fallback: string): Generator<string> {
  const { rowLabels, colLabels, delimiter = fallback } = options;
  requireEntries('csv', { ...source, rows: source.rows + Number(!!colLabels) });
  // Quoting every likely delimiter keeps a reader's detection from being misled.
  const labels = (texts: readonly string[]): string =>
    loadCsv().unparse([texts.map(guardLabel)], { delimiter, quotes: (text: string) => /[,;\t|]/.test(text) });
  if (colLabels) yield `${rowLabels ? delimiter : ''}${labels(colLabels)}\n`;
  let i = 0;
  for (const row of denseRows(source))
    yield* joined(rowLabels ? labels([rowLabels[i++]]) + delimiter : '', row, formatNumber, delimiter, '\n');
}

export const csv: Codec = {
  extensions: ['.csv'],
  labels: 'both',
  read: (reading) => read(reading, ','),
  write: (writing) => write(writing, ','),
};

export const tsv: Codec = {
  extensions: ['.tsv', '.tab'],
  labels: 'both',
  read: (reading) => read(reading, '\t'),
  write: (writing) => write(writing, '\t'),
};
