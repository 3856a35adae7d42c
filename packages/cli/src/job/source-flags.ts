// The flags that say how `run` and `apply` read their files.

import type { Command } from 'commander';
import { choice } from '../flags.js';
import { column, type InputFlags, withMemoryFlag, withReadingFlags } from '../input-flags.js';

/** What counts as one text in plain text files. */
export type TextUnit = 'files' | 'lines';

export interface SourceFlags extends InputFlags {
  readonly texts?: TextUnit;
}

/** The flags that show the files to be matrices or tables, and not plain text. */
const TABLE_FLAGS = [
  'format',
  'transpose',
  'rowLabels',
  'colLabels',
  'base',
  'cols',
  'member',
  'sheet',
  'delimiter',
  'decimal',
  'header',
  'labelColumn',
  'columns',
  'missing',
  'long',
  'textColumn',
] as const;

export function hasTableFlags(flags: SourceFlags): boolean {
  return TABLE_FLAGS.some((name) => flags[name] !== undefined);
}

export function withSourceFlags(command: Command): Command {
  return withReadingFlags(withMemoryFlag(command))
    .optionsGroup('Texts:')
    .option('--text-column <column>', 'read this column of a table as texts', column)
    .addOption(
      choice('--texts <unit>', 'read plain text, with one text in each file or line (default: detected)', [
        'files',
        'lines',
      ]).conflicts([...TABLE_FLAGS]),
    );
}
