import {
  type Factorization,
  type IterationReport,
  type Matrix,
  type Metric,
  metricNames,
  type RowBlocks,
} from '@mx/core';
import { lpp, truncatedSvd } from '@mx/decomp';
import type { WriteOptions } from '@mx/io/node';
import { type NmfOptions, nmf } from '@mx/nmf';
import { topTerms, topTermsSvg } from '@mx/plot';
import type { Command } from 'commander';
import { makeDirectory, matrixFiles, saveFiles, textFile } from '../files-out.js';
import {
  choice,
  type FitFlags,
  finiteNumber,
  nonNegativeNumber,
  type PlotFlags,
  refuseForeignFlags,
  wholeNumber,
  withExample,
  withFitFlags,
  withPlotFlag,
} from '../flags.js';
import { loadWhole, loadWithinMemory } from '../input.js';
import { type InputFlags, withInputFlags, withMemoryFlag, withPrecisionFlag } from '../input-flags.js';
import { brief, counted, note, printable, printJson, printLines } from '../output.js';
import { iterate } from '../progress.js';
import { withRedisFlags } from '../redis-flags.js';
import { showTerms } from '../show-terms.js';

export const OWN_FLAGS = {
  nmf: ['solver', 'loss', 'init', 'l1', 'l2', 'innerIterations', 'memory'],
  svd: ['center', 'randomized', 'memory'],
  lpp: ['neighbors', 'threshold', 'metric'],
};

export interface FactorFlags
  extends InputFlags,
    FitFlags,
    PlotFlags,
    Pick<NmfOptions, 'solver' | 'loss' | 'init' | 'l1' | 'l2' | 'innerIterations'> {
  readonly k: number;
  readonly method: keyof typeof OWN_FLAGS;
  readonly center?: boolean;
  readonly randomized?: boolean;
  readonly neighbors?: number;
  readonly threshold?: number;
  readonly metric?: Metric;
  readonly top: number;
  readonly out?: string;
}

interface Factors extends Pick<Factorization, 'classFeatures'>, IterationReport {
  /** It is absent if the workers have kept it. */
  readonly dataClasses?: Factorization['dataClasses'];
  /** ‖A − W·H‖, from NMF. */
  readonly error?: number;
  /** Singular values, or LPP's eigenvalues. */
  readonly values?: Float64Array;
}

function factorize(matrix: Matrix | RowBlocks, flags: FactorFlags): Factors {
  const { k, method, solver, loss, init, l1, l2, innerIterations, center, neighbors, threshold } = flags;
  return iterate(method, flags, (common): Factors => {
    if (method === 'nmf') return nmf(matrix, k, { ...common, solver, loss, init, l1, l2, innerIterations });
    if (method === 'svd') {
      const result = truncatedSvd(matrix, k, {
        ...common,
        center,
        method: flags.randomized ? 'randomized' : 'lanczos',
      });
      return { ...result, values: result.s };
    }
    const result = lpp(matrix as Matrix, k, { ...common, neighbors, threshold, metric: flags.metric });
    return { ...result, dataClasses: result.embedding, classFeatures: result.directions.transpose() };
  });
}

/** Writes and prints what the flags ask for. */
export async function reportFactors(
  { dataClasses, classFeatures, error, values, iterations, converged }: Factors,
  {
    rows,
    cols,
    rowLabels,
    colLabels,
  }: Pick<WriteOptions, 'rowLabels' | 'colLabels'> & { rows: number; cols: number },
  flags: FactorFlags,
): Promise<void> {
  const { k, method, out, top } = flags;
  await saveFiles([
    ...matrixFiles(out, {
      'data-classes': [dataClasses, { rowLabels }],
      'class-features': [classFeatures, { colLabels }],
    }),
    ...textFile(flags.plot, () => topTermsSvg(classFeatures, { colLabels, top })),
  ]);
  const factors = topTerms(classFeatures, { colLabels, top });
  if (flags.json) {
    printJson({ method, k, rows, cols, error, values, iterations, converged, factors });
    return;
  }
  note(
    `${method}: ${counted(iterations, 'iteration')}${error === undefined ? '' : `, error ${brief(error)}`}`,
  );
  printLines(
    factors.map((terms, t) =>
      printable(`factor ${t}${values ? ` (${brief(values[t])})` : ''}: ${showTerms(terms)}`),
    ),
  );
}

async function factor(file: string, flags: FactorFlags, command: Command): Promise<void> {
  refuseForeignFlags(command, flags.method, OWN_FLAGS);
  const load = flags.method === 'lpp' ? loadWhole : loadWithinMemory;
  const { matrix, rowLabels, colLabels } = await load(file, flags);
  makeDirectory(flags.out);
  const { rows, cols } = matrix;
  await reportFactors(factorize(matrix, flags), { rows, cols, rowLabels, colLabels }, flags);
}

export function addFactor(program: Command): void {
  const command = program
    .command('factor')
    .description("factorize a matrix and print each factor's top columns")
    .argument('<file>')
    .requiredOption('-k <n>', 'number of factors', wholeNumber(1))
    .addOption(choice('--method <name>', 'factorization', Object.keys(OWN_FLAGS)).default('nmf'))
    .option('--out <dir>', 'write data-classes.mtx (rows × k) and class-features.mtx (k × columns) there')
    .option('--top <n>', 'columns to show for each factor', wholeNumber(1), 10);
  withInputFlags(
    withMemoryFlag(withFitFlags(withPlotFlag(withPrecisionFlag(command), 'those columns as bars'))),
  )
    .optionsGroup('Methods:')
    .addOption(choice('--solver <name>', 'nmf: solver (default: hals)', ['hals', 'multiplicative']))
    .addOption(choice('--loss <name>', 'nmf: loss (default: frobenius)', ['frobenius', 'kullback-leibler']))
    .addOption(choice('--init <name>', 'nmf: start (default: nndsvd)', ['nndsvd', 'random']))
    .option('--l1 <x>', 'nmf: penalty on the sum of the factors', nonNegativeNumber)
    .option('--l2 <x>', 'nmf: penalty on their squares', nonNegativeNumber)
    .option('--inner-iterations <n>', 'nmf: updates of a factor in each round', wholeNumber(1))
    .option('--center', 'svd: subtract column means first, for principal components')
    .option('--randomized', 'svd: a few digits in a few passes')
    .option('--neighbors <n>', 'lpp: join each row to this many nearest', wholeNumber(1))
    .addOption(choice('--metric <name>', 'lpp: how rows are compared', metricNames))
    .option('--threshold <x>', 'lpp: join rows more similar than this', finiteNumber);
  withExample(
    withRedisFlags(command),
    'mx factor counts.mtx -k 3 --transform tfidf --col-labels terms.txt',
  ).action(factor);
}
