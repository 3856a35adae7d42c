// The meaning of one cell of a table.

import { parseNumber } from '../text/decimal.js';

export interface TableRow {
  readonly cells: string[];
  /** Where it starts, from 1: a line, or for JSON an element. */
  readonly line: number;
}

export function isMissing(cell: string): boolean {
  return /^(|na|n\/a|#n\/a|null|none|\?|-|\.)$/i.test(cell.trim());
}

/** The number in a cell. The mark that is not the decimal one may group thousands if `grouping` is set. */
export function cellNumber(cell: string, decimal: '.' | ',', grouping: boolean): number | undefined {
  let text = cell.trim().replace('\u2212', '-');
  const grouped =
    decimal === '.' ? /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/ : /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
  if (grouping && grouped.test(text)) text = text.replaceAll(decimal === '.' ? ',' : '.', '');
  if (decimal === '.') return parseNumber(text);
  return text.includes('.') ? undefined : parseNumber(text.replace(',', '.'));
}

/** Whether a cell could be a number under either decimal mark. */
export function looksNumeric(cell: string): boolean {
  return (cellNumber(cell, '.', true) ?? cellNumber(cell, ',', true)) !== undefined;
}

export function isText(cell: string): boolean {
  return !isMissing(cell) && !looksNumeric(cell);
}

/** Whether a spreadsheet, or our own reader, would take a label for something other than text. */
function needsGuard(label: string): boolean {
  const bare = label.replace(/^'+/, '');
  return /^\s*[=+\-@]|^[\t\r]/.test(bare) || !isText(bare);
}

/** Puts an apostrophe, the spreadsheets' sign for text, before a label that needs one. */
export function guardLabel(label: string): string {
  return needsGuard(label) ? `'${label}` : label;
}

export function unguardLabel(cell: string): string {
  return cell.startsWith("'") && needsGuard(cell) ? cell.slice(1) : cell.trim();
}
