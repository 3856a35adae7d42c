// The flags that say how to read and weight a matrix, and the reading itself.

import { configure } from '@mx/core';
import { type FormatName, formatNames, type ParsedMatrix } from '@mx/io';
import { readMatrix } from '@mx/io/node';
import { tfidf } from '@mx/transform';
import { type Command, Option } from 'commander';
import { byteSize, wholeNumber } from './options.js';
import { warn } from './output.js';

const TRANSFORMS = { tfidf };

export interface InputFlags {
  readonly format?: FormatName;
  readonly transpose?: boolean;
  readonly transform?: keyof typeof TRANSFORMS;
  readonly rowLabels?: string;
  readonly colLabels?: string;
  readonly maxBytes?: number;
  readonly threads?: number;
  readonly json?: boolean;
}

export function withInputOptions(command: Command): Command {
  return command
    .addOption(new Option('--format <name>', 'file format (default: detected)').choices(formatNames))
    .option('--transpose', 'swap rows and columns, and their labels, after reading')
    .addOption(
      new Option('--transform <name>', 'weight the matrix; rows are documents').choices(
        Object.keys(TRANSFORMS),
      ),
    )
    .option('--row-labels <file>', 'one label a line for the rows of the file (default: FILE.rlabel)')
    .option('--col-labels <file>', 'one label a line for its columns (default: FILE.clabel)')
    .option('--max-bytes <size>', 'most memory that the matrix may take, such as 2G', byteSize)
    .option('--threads <n>', 'threads to compute on (default: all cores, at most 8)', wholeNumber(1))
    .option('--json', 'print the result as one JSON object');
}

/** Reads, transposes and weights a matrix as the flags ask. */
export async function loadInput(file: string, flags: InputFlags): Promise<ParsedMatrix> {
  const { format, maxBytes, threads } = flags;
  configure({ threads });
  let input = await readMatrix(file, {
    format,
    maxBytes,
    rowLabelsFile: flags.rowLabels,
    colLabelsFile: flags.colLabels,
  });
  input.warnings.forEach(warn);
  if (flags.transpose)
    input = {
      ...input,
      matrix: input.matrix.transpose(),
      rowLabels: input.colLabels,
      colLabels: input.rowLabels,
    };
  return flags.transform ? { ...input, matrix: TRANSFORMS[flags.transform](input.matrix) } : input;
}
