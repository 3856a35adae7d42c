// What `run` tells a person about its input, its choices and its clusters.

import type { Matrix } from '@mx/core';
import type { Analysis } from '@mx/pipeline';
import { counted, listed, printable } from '../output.js';
import { flagOf } from './repeat.js';
import { type KnownSource, textsOf } from './source.js';

const WIDTH = 100;
const TYPICAL_ROWS = 3;
const EXCERPT_LENGTH = 70;

/** The text after `start`, broken between words into lines that hang below its beginning. */
function hanging(start: string, text: string): string[] {
  const lines = [''];
  for (const word of text.split(' ')) {
    const line = lines[lines.length - 1];
    if (line !== '' && start.length + line.length + word.length >= WIDTH) lines.push(word);
    else lines[lines.length - 1] = line === '' ? word : `${line} ${word}`;
  }
  return lines.map((line, l) => (l === 0 ? start : ' '.repeat(start.length)) + line);
}

export function titleOf({ parts }: KnownSource): string {
  return parts.length === 1 ? parts[0].file : counted(parts.length, 'file');
}

/** One sentence on what was read. */
export function describeSource(source: KnownSource): string {
  const { data, colLabels, labelName, unit, textColumn } = source;
  const texts = textsOf(source);
  const names = labelName === undefined || unit ? '' : ` The rows are named by ${labelName}.`;
  if (texts) {
    const place = unit ? `one in each ${unit.slice(0, -1)}` : `in the column ${textColumn}`;
    return `Read ${counted(texts.length, 'text')} from ${titleOf(source)}, ${place}.${names}`;
  }
  const { rows, cols } = data as Matrix;
  const columns = colLabels ? `: ${listed(colLabels)}` : '';
  return `Read ${counted(rows, 'row')} from ${titleOf(source)}, with ${counted(cols, 'column')}${columns}.${names}`;
}

/** The function that names a row. Labels that repeat, as a category does, get the row's number as well. */
export function rowNamer({ rowLabels }: KnownSource): (row: number) => string {
  if (rowLabels && new Set(rowLabels).size === rowLabels.length) return (i) => rowLabels[i];
  return (i) => (rowLabels?.[i] ? `${rowLabels[i]} (row ${i})` : `row ${i}`);
}

function excerpt(text: string): string {
  const start = [
    ...text
      .slice(0, 10 * EXCERPT_LENGTH)
      .replace(/\s+/g, ' ')
      .trim(),
  ];
  return start.length > EXCERPT_LENGTH ? `${start.slice(0, EXCERPT_LENGTH).join('')}…` : start.join('');
}

/** Lines about the rows that are in no cluster. */
export function unplacedLines(labels: Int32Array, skipped: ArrayLike<number> = []): string[] {
  const noise = labels.reduce((count, label) => count + Number(label < 0), 0) - skipped.length;
  return [
    ...(noise > 0 ? [`noise (-1): ${counted(noise, 'row')}`] : []),
    ...(skipped.length > 0
      ? [`skipped (-1): ${counted(skipped.length, 'row')}: ${listed(Array.from(skipped))}`]
      : []),
  ];
}

export function summaryLines(
  source: KnownSource,
  analysis: Pick<Analysis, 'steps' | 'descriptions'>,
  unplaced: readonly string[],
): string[] {
  const { steps, descriptions } = analysis;
  const flags = steps.map((step) => flagOf(step).join(' ') || `${step.choice} terms`);
  const flagWidth = Math.max(...flags.map(({ length }) => length));
  const nameOf = rowNamer(source);
  const texts = textsOf(source);
  const clusters = descriptions.flatMap(({ cluster, size, summary, typicalRows }) => {
    const typical = typicalRows.slice(0, TYPICAL_ROWS);
    return [
      ...hanging(`  cluster ${cluster}: `, `${counted(size, 'row')}${summary && `; ${summary}`}`),
      ...hanging('    typical: ', typical.map(nameOf).join(', ')),
      ...(texts && typical.length > 0 ? [`    "${excerpt(texts[typical[0]])}"`] : []),
    ];
  });
  return [
    ...hanging('', describeSource(source)),
    '',
    'Choices',
    ...steps.flatMap(({ reason }, s) => hanging(`  ${flags[s].padEnd(flagWidth)}  `, reason)),
    '',
    'Clusters',
    ...clusters,
    ...unplaced.map((line) => `  ${line}`),
  ].map(printable);
}
