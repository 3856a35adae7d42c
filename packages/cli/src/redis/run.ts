import { saveModel } from '@mx/io';
import { analysisChoices } from '@mx/pipeline';
import type { Command } from 'commander';
import type { RunFlags } from '../commands/run.js';
import { makeDirectory } from '../files-out.js';
import { analysisOptions } from '../job/choice-flags.js';
import { repeatingCommand } from '../job/repeat.js';
import { checkWritable, clusterTable, saveResults } from '../job/result-files.js';
import { summaryLines } from '../job/summary.js';
import { counted, note, printable, printJson, printLines } from '../output.js';
import { type RedisFlags, withoutPasswords } from '../redis-flags.js';
import { writeOutput } from '../standard-streams.js';
import { onWorkers, outputFolder, refuseLocalFlags, sourceOf } from './on-workers.js';

const FLAGS = ['k', 'model', 'dimensions', 'precision', 'seed', ...Object.keys(analysisChoices)];

export async function runOnWorkers(
  files: string[],
  flags: RunFlags & RedisFlags,
  command: Command,
): Promise<void> {
  refuseLocalFlags(command, FLAGS);
  const folder = outputFolder(flags);
  const choices = await analysisOptions(flags, false);
  makeDirectory(folder);
  checkWritable(flags.model);
  // Rows with gaps are skipped by the analysis, and so keep their places.
  const reading = { ...flags, missing: flags.missing === 'drop' ? undefined : flags.missing };
  const analysis = await onWorkers(reading, folder === undefined ? 'labels' : 'caller', (client, options) =>
    client.analyze(files, { ...options, ...choices }),
  );
  const { labels, clusters, steps, descriptions, skippedRows, data, written } = analysis;
  const source = sourceOf(data);
  const repeat = repeatingCommand(process.argv.slice(2).map(withoutPasswords), steps);
  const model = flags.model === undefined ? [] : [{ path: flags.model, bytes: saveModel(analysis.model) }];
  const saved = await saveResults(folder, source, analysis, model);
  if (flags.json) {
    const { notes, parts } = source;
    return printJson({
      clusters,
      steps,
      descriptions,
      command: repeat,
      notes,
      files: parts,
      labels,
      skippedRows,
      written,
    });
  }
  const unplaced = skippedRows > 0 ? [`skipped (-1): ${counted(skippedRows, 'row')}`] : [];
  const lines = [...summaryLines(source, analysis, unplaced), '', 'To repeat this run', `  ${repeat}`];
  if (saved.length > 0) lines.push('', printable(`Wrote ${saved.join(', ')}`));
  else if (flags.out === undefined && !flags.besideShards)
    lines.push('', "Add --beside-shards or --out DIR to save each row's cluster.");
  if (flags.out !== '-' || !labels) return printLines(lines);
  writeOutput(clusterTable(source, labels));
  lines.forEach(note);
}
