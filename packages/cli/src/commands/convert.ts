import { type FormatName, formatNames } from '@mx/io';
import { writeMatrix } from '@mx/io/node';
import type { Command } from 'commander';
import { interruptibly } from '../files-out.js';
import { choice, withExample } from '../flags.js';
import { loadWhole, loadWithinMemory } from '../input.js';
import { type InputFlags, withInputFlags, withMemoryFlag } from '../input-flags.js';
import { note, printJson, printMatrix, warn } from '../output.js';

interface ConvertFlags extends InputFlags {
  readonly to?: FormatName;
  readonly toBase?: '0' | '1';
}

async function convert(file: string, out: string, flags: ConvertFlags): Promise<void> {
  if (out === '-' && flags.json) throw new RangeError('--json and the matrix cannot share standard output');
  const { matrix, format, rowLabels, colLabels } = await (out === '-' ? loadWhole : loadWithinMemory)(
    file,
    flags,
  );
  const options = { format: flags.to, base: flags.toBase && (Number(flags.toBase) as 0 | 1) };
  if (out === '-') {
    const labelled = options.format === 'csv' || options.format === 'tsv' || options.format === 'json';
    if (!labelled && (rowLabels || colLabels))
      warn('the labels are left out; csv, tsv and json can hold them');
    printMatrix(matrix, labelled ? { ...options, rowLabels, colLabels } : options);
    return;
  }
  await interruptibly((signal) => writeMatrix(out, matrix, { ...options, rowLabels, colLabels, signal }));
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
    withInputFlags(withMemoryFlag(command)),
    'mx convert counts.mtx weighted.npz --transform tfidf',
  ).action(convert);
}
