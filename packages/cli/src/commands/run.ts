import type { Matrix } from '@mx/core';
import { saveModel } from '@mx/io';
import type { FileToWrite } from '@mx/io/node';
import { type Analysis, analyze } from '@mx/pipeline';
import { reportHtml } from '@mx/plot';
import type { Command } from 'commander';
import { makeDirectory, textFile } from '../files-out.js';
import { wholeNumber, withExample } from '../flags.js';
import { analysisOptions, type ChoiceFlags, withChoiceFlags } from '../job/choice-flags.js';
import { readSource } from '../job/read-source.js';
import { repeatingCommand } from '../job/repeat.js';
import { checkWritable, clusterTable, resultPaths, saveResults } from '../job/result-files.js';
import { type SavedReading, type Source, textsOf } from '../job/source.js';
import { type SourceFlags, withSourceFlags } from '../job/source-flags.js';
import { describeSource, rowNamer, summaryLines, titleOf, unplacedLines } from '../job/summary.js';
import { note, printable, printJson, printLines } from '../output.js';
import { withProgress } from '../progress.js';
import { withRedisFlags } from '../redis-flags.js';
import { writeOutput } from '../standard-streams.js';

export interface RunFlags extends SourceFlags, ChoiceFlags {
  readonly out?: string;
  readonly report?: string;
  readonly model?: string;
}

function reportOf(source: Source, analysis: Analysis, command: string): string {
  const texts = textsOf(source);
  return reportHtml(analysis, {
    title: titleOf(source),
    command,
    notes: [describeSource(source), ...source.notes],
    rowLabels: Array.from(analysis.labels.keys(), rowNamer(source)),
    texts,
    matrix: texts || 'blocks' in source.data ? undefined : (source.data as Matrix),
  });
}

function modelFile(
  path: string | undefined,
  { unit, textColumn }: Source,
  { model }: Analysis,
): FileToWrite[] {
  if (path === undefined) return [];
  const reading: SavedReading = { version: 1, unit, textColumn };
  const saved = model.input === 'texts' ? { ...model, reading } : model;
  return [{ path, bytes: saveModel(saved) }];
}

async function run(paths: string[], flags: RunFlags): Promise<void> {
  const { report, model, json } = flags;
  const printsTable = flags.out === '-';
  if (printsTable && json) throw new RangeError('--json and the table cannot share standard output');
  const folder = printsTable ? undefined : flags.out;
  const outputs = [...resultPaths(folder), report, model].filter((path) => path !== undefined);
  const source = await readSource(paths, flags, outputs);
  const options = await analysisOptions(flags, textsOf(source) !== undefined);
  makeDirectory(folder);
  [report, model].forEach(checkWritable);

  const { data, rowLabels, colLabels, notes } = source;
  const analysis = withProgress('analysing', (onProgress) =>
    analyze(data, { ...options, colLabels, layout: report !== undefined, onProgress }),
  );
  const { labels, clusters, skipped, steps, descriptions } = analysis;
  const command = repeatingCommand(process.argv.slice(2), steps);
  const written = await saveResults(folder, source, analysis, [
    ...textFile(report, () => reportOf(source, analysis, command)),
    ...modelFile(model, source, analysis),
  ]);
  if (json) {
    const { parts: files } = source;
    printJson({ clusters, steps, descriptions, command, notes, files, labels, skipped, rowLabels });
    return;
  }
  const lines = [
    ...summaryLines(source, analysis, unplacedLines(labels, skipped)),
    '',
    'To repeat this run',
    `  ${command}`,
  ];
  if (written.length > 0) lines.push('', printable(`Wrote ${written.join(', ')}`));
  else if (!printsTable)
    lines.push('', "Add --out DIR to save each row's cluster, or --report FILE.html to explore them.");
  if (!printsTable) return printLines(lines);
  writeOutput(clusterTable(source, labels));
  lines.forEach(note);
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('weight, factorize and cluster a table, a matrix or texts, choosing each step from the data')
    .argument('<files...>', 'files whose rows follow each other, a quoted pattern, or a folder')
    .option('-k <n>', 'number of clusters (default: found from the data)', wholeNumber(1))
    .option('--out <dir>', "write each row's cluster and the factors there; - prints the clusters")
    .option('--report <file.html>', 'write a page on which to explore the clusters')
    .option('--model <file>', 'save the model, for mx apply');
  withExample(
    withRedisFlags(withChoiceFlags(withSourceFlags(command))),
    'mx run penguins.csv --out results --report penguins.html',
  ).action(run);
}
