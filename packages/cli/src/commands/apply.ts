import { type Model, ParseError, ShapeError } from '@mx/core';
import { loadModel } from '@mx/io';
import { applyModel, type PipelineModel, type Placement } from '@mx/pipeline';
import type { Command } from 'commander';
import { nameOf, readBytes } from '../files-in.js';
import { makeDirectory } from '../files-out.js';
import { withExample } from '../flags.js';
import { type Needs, readSource } from '../job/read-source.js';
import { checkOutputs, clusterTable, factorNames, resultPaths, saveResults } from '../job/result-files.js';
import { type KnownSource, type SavedReading, textsOf } from '../job/source.js';
import { type SourceFlags, withSourceFlags } from '../job/source-flags.js';
import { describeSource, unplacedLines } from '../job/summary.js';
import { counted, note, printJson, printMatrix } from '../output.js';
import { withRedisFlags } from '../redis-flags.js';
import { writeOutput } from '../standard-streams.js';

export interface ApplyFlags extends SourceFlags {
  readonly out?: string;
}

/** A model of any kind. Those from `mx run` have the other parts too. */
type SavedModel = Model &
  Partial<Pick<PipelineModel, 'input' | 'colLabels' | 'summaries'>> & { readonly reading?: SavedReading };

export async function readModel(file: string): Promise<SavedModel> {
  const bytes = await readBytes(file);
  try {
    return loadModel(bytes);
  } catch (error) {
    throw error instanceof ParseError ? new ParseError(error.message, { file: nameOf(file) }) : error;
  }
}

function needsOf({ input, colLabels, reading }: SavedModel): Needs {
  if (input === 'texts') return { texts: reading?.version === 1 ? reading : {} };
  return { colLabels: Array.isArray(colLabels) ? colLabels : undefined };
}

export async function printPlacement(
  source: KnownSource,
  { labels, factors, weighted }: Placement,
): Promise<void> {
  const { rowLabels } = source;
  if (labels) writeOutput(clusterTable(source, labels));
  else if (factors)
    await printMatrix(factors, { format: 'csv', rowLabels, colLabels: factorNames(factors.cols) });
  else if (weighted) await printMatrix(weighted, { format: 'matrix-market' });
}

export function clusterLines({ summaries }: SavedModel, labels: Int32Array): string[] {
  const sizes: number[] = [];
  for (const label of labels) if (label >= 0) sizes[label] = (sizes[label] ?? 0) + 1;
  return sizes.flatMap(
    (size, c) => `cluster ${c}: ${counted(size, 'row')}${summaries?.[c] ? `; ${summaries[c]}` : ''}`,
  );
}

async function apply(modelFile: string, paths: string[], flags: ApplyFlags): Promise<void> {
  if (modelFile === '-' && paths.includes('-')) throw new RangeError('standard input can be read only once');
  if (flags.out === '-' && flags.json)
    throw new RangeError('--json and the table cannot share standard output');
  if (flags.missing === 'drop' && !flags.long)
    throw new RangeError(
      '--missing drop does not apply, since the model says what becomes of rows with gaps',
    );
  const folder = flags.out === '-' ? undefined : flags.out;
  checkOutputs(resultPaths(folder), [modelFile]);
  const model = await readModel(modelFile);
  const source = await readSource(paths, flags, resultPaths(folder), needsOf(model));
  if (textsOf(source) && model.input !== 'texts')
    throw new ShapeError(`the model in ${nameOf(modelFile)} is for numbers, but the input is texts`);
  makeDirectory(folder);

  const { data, rowLabels, colLabels, notes, parts: files } = source;
  const placement = applyModel(model, data, { colLabels });
  const { labels, skipped, factors, weighted } = placement;
  if (weighted && flags.json && folder === undefined)
    throw new RangeError('a weighting gives a matrix, which --json does not hold; add --out to write it');
  const written = await saveResults(folder, source, placement);
  if (flags.json) {
    const { summaries } = model;
    printJson({
      summaries,
      notes,
      files,
      labels,
      skipped,
      rowLabels,
      factors: labels ? undefined : factors?.toArray(),
    });
    return;
  }
  if (folder === undefined) await printPlacement(source, placement);
  note(describeSource(source));
  if (labels) [...clusterLines(model, labels), ...unplacedLines(labels, skipped)].forEach(note);
  if (written.length > 0) note(`Wrote ${written.join(', ')}`);
}

export function addApply(program: Command): void {
  const command = program
    .command('apply')
    .description("place new rows or texts by a saved model, and print each one's cluster")
    .argument('<model>', 'a file from mx run --model, or from saveModel')
    .argument('<files...>', 'as for mx run; columns are matched by name where they have names')
    .option('--out <dir>', 'write the clusters and the factors there, instead of printing');
  withExample(withRedisFlags(withSourceFlags(command)), 'mx apply penguins.model new-penguins.csv').action(
    apply,
  );
}
