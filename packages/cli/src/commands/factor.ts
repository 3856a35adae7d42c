import { join } from 'node:path';
import { writeMatrix } from '@mx/io/node';
import { type NmfOptions, nmf } from '@mx/nmf';
import { type Command, Option } from 'commander';
import { type InputFlags, loadInput, withInputOptions } from '../input.js';
import { type FitFlags, wholeNumber, withExample, withFitOptions } from '../options.js';
import { brief, counted, makeDirectory, note, printable, printJson, printLines, warn } from '../output.js';
import { showTerms, topTerms } from '../top-terms.js';

interface FactorFlags extends InputFlags, FitFlags {
  readonly k: number;
  readonly method: 'nmf';
  readonly solver?: NmfOptions['solver'];
  readonly out?: string;
}

async function factor(file: string, flags: FactorFlags): Promise<void> {
  const { k, method, out, solver, seed, maxIterations, tolerance } = flags;
  const { matrix, rowLabels, colLabels } = await loadInput(file, flags);
  if (out) await makeDirectory(out);
  const { dataClasses, classFeatures, error, iterations, converged } = nmf(matrix, k, {
    solver,
    seed,
    maxIterations,
    tolerance,
  });
  if (!converged) warn(`not converged after ${counted(iterations, 'iteration')}; raise --max-iterations`);
  if (out) {
    await writeMatrix(join(out, 'data-classes.mtx'), dataClasses, { rowLabels });
    await writeMatrix(join(out, 'class-features.mtx'), classFeatures, { colLabels });
  }
  const factors = topTerms(classFeatures, colLabels, flags.top);
  if (flags.json) {
    printJson({ method, k, rows: matrix.rows, cols: matrix.cols, error, iterations, converged, factors });
    return;
  }
  note(`${method}: error ${brief(error)} after ${counted(iterations, 'iteration')}`);
  printLines(factors.map((terms, t) => printable(`factor ${t}: ${showTerms(terms)}`)));
}

export function addFactor(program: Command): void {
  const command = program
    .command('factor')
    .description("factorize a matrix and print each factor's top columns")
    .argument('<file>')
    .requiredOption('-k <n>', 'number of factors', wholeNumber(1))
    .addOption(new Option('--method <name>', 'factorization').choices(['nmf']).default('nmf'))
    .addOption(
      new Option('--solver <name>', 'nmf solver (default: hals)').choices(['hals', 'multiplicative']),
    )
    .option('--out <dir>', 'write data-classes.mtx (rows × k) and class-features.mtx (k × columns) there');
  withExample(
    withInputOptions(withFitOptions(command)),
    'mx factor counts.mtx -k 3 --transform tfidf --col-labels terms.txt',
  ).action(factor);
}
