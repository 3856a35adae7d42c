import { type FormatName, formatNames } from '@mx/io';
import type { Command } from 'commander';
import { saveFiles } from '../files-out.js';
import { choice, withExample } from '../flags.js';
import { loadWithinMemory } from '../input.js';
import { type InputFlags, withInputFlags, withMemoryFlag, withPrecisionFlag } from '../input-flags.js';
import { note, printJson, printMatrix, STANDARD_OUTPUT, warn } from '../output.js';

interface ConvertFlags extends InputFlags {
  readonly to?: FormatName;
  readonly toBase?: '0' | '1';
}

async function convert(file: string, out: string, flags: ConvertFlags): Promise<void> {
  if (out === '-' && flags.json) throw new RangeError('--json and the matrix cannot share standard output');
  const { matrix, format, rowLabels, colLabels } = await loadWithinMemory(file, flags);
  const options = { format: flags.to, base: flags.toBase && (Number(flags.toBase) as 0 | 1) };
  if (out === '-') {
    const { format = 'matrix-market' } = options;
    const labelled = format === 'csv' || format === 'tsv' || format === 'json';
    if (!labelled && (rowLabels || colLabels))
      warn('the labels are left out; csv, tsv and json can hold them');
    return printMatrix(matrix, { ...options, format, ...(labelled && { rowLabels, colLabels }) });
  }
  if (out === STANDARD_OUTPUT) await printMatrix(matrix, { ...options, rowLabels, colLabels });
  else await saveFiles([{ path: out, matrix, ...options, rowLabels, colLabels }]);
  const { rows, cols } = matrix;
  if (flags.json) printJson({ format, rows, cols, out });
  else note(`wrote ${rows} × ${cols} to ${out}`);
}

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('write a matrix in another format, weighted or transposed if asked')
    .argument('<in>')
    .argument('<out>', 'its ending chooses the format, and .gz compresses; - is standard output')
    .addOption(choice('--to <format>', 'format to write, whatever the ending', formatNames))
    .addOption(choice('--to-base <n>', 'first index to write in JNT or LIBSVM', ['0', '1']));
  withExample(
    withInputFlags(withMemoryFlag(withPrecisionFlag(command))),
    'mx convert counts.mtx weighted.npz --transform tfidf',
  ).action(convert);
}
