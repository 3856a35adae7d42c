import { svd, truncatedSvd } from '@mx/decomp';
import { singularValuesSvg } from '@mx/plot';
import type { Command } from 'commander';
import { makeDirectory, matrixFiles, saveFiles, textFile } from '../files-out.js';
import { type PlotFlags, wholeNumber, withExample, withPlotFlag } from '../flags.js';
import { loadWhole } from '../input.js';
import { type InputFlags, withInputFlags, withPrecisionFlag } from '../input-flags.js';
import { printJson, printLines } from '../output.js';
import { iterate } from '../progress.js';

interface SvdFlags extends InputFlags, PlotFlags {
  readonly k?: number;
  readonly maxIterations?: number;
  readonly out?: string;
}

async function singularValues(file: string, flags: SvdFlags): Promise<void> {
  const { k, out } = flags;
  const { matrix, rowLabels, colLabels } = await loadWhole(file, flags);
  makeDirectory(out);
  const some = k && iterate('svd', flags, (common) => truncatedSvd(matrix, k, common));
  const { u, s, v } = some || svd(matrix, { vectors: out !== undefined });
  await saveFiles([
    ...matrixFiles(out, { u: [u, { rowLabels }], v: [v, { rowLabels: colLabels }] }),
    ...textFile(flags.plot, () => singularValuesSvg(s)),
  ]);
  if (flags.json) printJson({ values: s, converged: some ? some.converged : true });
  else printLines(Array.from(s, String));
}

export function addSvd(program: Command): void {
  const command = program
    .command('svd')
    .description('print the singular values, largest first')
    .argument('<file>')
    .option('-k <n>', 'only the n largest; the matrix may be sparse and huge', wholeNumber(1))
    .option('--max-iterations <n>', 'with -k, cap on restarts', wholeNumber(1))
    .option('--out <dir>', 'write the singular vectors there, as the columns of u.mtx and v.mtx');
  withExample(
    withInputFlags(withPlotFlag(withPrecisionFlag(command), 'the values')),
    'mx svd counts.mtx -k 10 --transform tfidf',
  ).action(singularValues);
}
