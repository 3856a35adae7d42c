import { engineInfo, type Matrix } from '@mx/core';
import type { TableFacts } from '@mx/io';
import { sparsitySvg } from '@mx/plot';
import type { Command } from 'commander';
import { saveText } from '../files-out.js';
import { type PlotFlags, withExample, withPlotFlag } from '../flags.js';
import { loadWhole } from '../input.js';
import { type InputFlags, withInputFlags, withPrecisionFlag } from '../input-flags.js';
import { brief, counted, printable, printJson, printLines } from '../output.js';

interface Summary {
  nonZeros: number;
  nonFinite: number;
  emptyRows: number;
  emptyCols: number;
  /** Over all entries but NaN; absent if there are none. */
  min?: number;
  max?: number;
}

function summarise(matrix: Matrix): Summary {
  const summary: Summary = { nonZeros: 0, nonFinite: 0, emptyRows: matrix.rows, emptyCols: matrix.cols };
  const rowSeen = new Uint8Array(matrix.rows);
  const colSeen = new Uint8Array(matrix.cols);
  const include = (value: number): void => {
    summary.min = Math.min(summary.min ?? value, value);
    summary.max = Math.max(summary.max ?? value, value);
  };
  matrix.forEachNonZero((i, j, value) => {
    summary.nonZeros++;
    if (!Number.isFinite(value)) summary.nonFinite++;
    if (!Number.isNaN(value)) include(value);
    summary.emptyRows -= 1 - rowSeen[i];
    summary.emptyCols -= 1 - colSeen[j];
    rowSeen[i] = 1;
    colSeen[j] = 1;
  });
  if (summary.nonZeros < matrix.rows * matrix.cols) include(0);
  return summary;
}

const SHOWN_COLUMNS = 12;

function listed(items: readonly string[]): string {
  const more = items.length > SHOWN_COLUMNS ? `, … (${items.length} in all)` : '';
  return printable(items.slice(0, SHOWN_COLUMNS).join(', ') + more) || 'none';
}

/** What was taken for a table's header, labels and features, and what was left out. */
function describeTable({ headerLine, labelColumns, featureColumns, leftOut }: TableFacts): string[] {
  const name = (column: string | number): string =>
    typeof column === 'number' ? `column ${column}` : column;
  const isNamed = [...labelColumns, ...featureColumns].some((column) => typeof column === 'string');
  return [
    `header     ${headerLine ? `line ${headerLine}` : isNamed ? 'the file names its columns' : 'none'}`,
    `named by   ${listed(labelColumns.map(name))}`,
    `features   ${listed(featureColumns.map(name))}`,
    `left out   ${listed(leftOut.map(({ column, reason }) => `${name(column)} (${reason})`))}`,
  ];
}

async function info(file: string, flags: InputFlags & PlotFlags): Promise<void> {
  const { matrix, format, rowLabels, colLabels, table } = await loadWhole(file, flags);
  const { rows, cols } = matrix;
  const storage = 'nnz' in matrix ? 'sparse' : 'dense';
  const summary = summarise(matrix);
  if (flags.plot) await saveText(flags.plot, sparsitySvg(matrix));
  const engine = engineInfo();
  if (flags.json) {
    printJson({
      format,
      storage,
      rows,
      cols,
      ...summary,
      hasRowLabels: !!rowLabels,
      hasColLabels: !!colLabels,
      table,
      engine,
    });
    return;
  }
  const { nonZeros, nonFinite, emptyRows, emptyCols, min, max } = summary;
  const range = min === undefined || max === undefined ? 'none' : `${brief(min)} to ${brief(max)}`;
  printLines([
    `format     ${format}, ${storage}`,
    `shape      ${rows} × ${cols}`,
    `non-zeros  ${nonZeros} (${((100 * nonZeros) / Math.max(1, rows * cols)).toPrecision(3)}%)`,
    `values     ${range}${nonFinite > 0 ? `; ${nonFinite} NaN or infinite` : ''}`,
    `empty      ${counted(emptyRows, 'row')}, ${counted(emptyCols, 'column')}`,
    `labels     ${[rowLabels && 'rows', colLabels && 'columns'].filter(Boolean).join(', ') || 'none'}`,
    ...(table ? describeTable(table) : []),
    `engine     ${engine.kernels} kernels${engine.fma ? ' with FMA' : ''}${engine.wideVectors ? ' with wide vectors' : ''}, ${counted(engine.threads, 'thread')}`,
    ...(engine.fallbacks ?? []).map((sentence) => `           ${sentence}`),
  ]);
}

export function addInfo(program: Command): void {
  const command = program.command('info').description('describe a matrix file').argument('<file>');
  withExample(
    withInputFlags(withPlotFlag(withPrecisionFlag(command), 'where the matrix is not zero')),
    'mx info counts.mtx',
  ).action(info);
}
