import { eig, truncatedEigh } from '@mx/decomp';
import type { Command } from 'commander';
import { makeDirectory, matrixFiles, saveFiles } from '../files-out.js';
import { wholeNumber, withExample } from '../flags.js';
import { loadWhole } from '../input.js';
import { type InputFlags, withInputFlags } from '../input-flags.js';
import { printJson, printLines } from '../output.js';
import { iterate } from '../progress.js';

interface EigFlags extends InputFlags {
  readonly k?: number;
  readonly smallest?: boolean;
  readonly maxIterations?: number;
  readonly out?: string;
}

async function eigenvalues(file: string, flags: EigFlags): Promise<void> {
  const { k, out, smallest } = flags;
  if (smallest && k === undefined) throw new RangeError('--smallest needs -k');
  const { matrix, rowLabels } = await loadWhole(file, flags);
  makeDirectory(out);
  const which = smallest ? 'smallest' : 'largest';
  const some = k && iterate('eig', flags, (common) => truncatedEigh(matrix, k, { ...common, which }));
  const { real, imag, vectors } = some
    ? { real: some.values, imag: new Float64Array(some.values.length), vectors: some.vectors }
    : eig(matrix, { vectors: out !== undefined });
  await saveFiles(matrixFiles(out, { vectors: [vectors, { rowLabels }] }));
  if (flags.json) printJson({ real, imag, converged: some ? some.converged : true });
  else
    printLines(Array.from(real, (x, i) => (imag[i] ? `${x}${imag[i] > 0 ? '+' : ''}${imag[i]}i` : `${x}`)));
}

export function addEig(program: Command): void {
  const command = program
    .command('eig')
    .description('print the eigenvalues of a square matrix')
    .argument('<file>')
    .option(
      '-k <n>',
      'only the n largest, of a symmetric matrix, which may be sparse and huge',
      wholeNumber(1),
    )
    .option('--smallest', 'with -k, the smallest instead')
    .option('--max-iterations <n>', 'with -k, cap on restarts', wholeNumber(1))
    .option('--out <dir>', 'write vectors.mtx there; a complex pair takes two columns, real and imaginary');
  withExample(withInputFlags(command), 'mx eig a.mtx').action(eigenvalues);
}
