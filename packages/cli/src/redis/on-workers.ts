// What the commands have in common when they run with `--redis`.

import {
  type Client,
  createClient,
  type ShardedData,
  type ShardedResult,
  type WeightedOptions,
} from '@mx/bullmq';
import type { IterationOptions, PrecisionOptions } from '@mx/core';
import type { Command } from 'commander';
import { type InputFlags, TRANSFORMS } from '../input-flags.js';
import type { KnownSource } from '../job/source.js';
import { listed, note, warn } from '../output.js';
import { ProgressBar } from '../progress.js';
import type { RedisFlags } from '../redis-flags.js';

const READING = [
  'format',
  'base',
  'cols',
  'member',
  'sheet',
  'encoding',
  'delimiter',
  'decimal',
  'header',
  'labelColumn',
  'columns',
  'missing',
  'maxBytes',
] as const;

/**
 * Refuses each flag that the workers cannot obey. A new flag is refused until it is listed.
 *
 * @param own - The command's flags that work with `--redis`, besides those that work for all.
 */
export function refuseLocalFlags(command: Command, own: readonly string[]): void {
  // A command reaches this script without the flag if "--redis" is the name of a file or the value of another flag.
  if (command.opts().redis === undefined) throw new RangeError('write a file named --redis as ./--redis');
  const allowed = ['redis', 'besideShards', 'json', 'out', ...READING, ...own];
  const refused = command.options.find(
    (option) =>
      command.getOptionValueSource(option.attributeName()) === 'cli' &&
      !allowed.includes(option.attributeName()),
  );
  if (!refused) return;
  const hint = ['threads', 'memory'].includes(refused.attributeName()) ? '; give it to mx worker' : '';
  throw new RangeError(`${refused.long} does not work with --redis${hint}`);
}

type CommonOptions = WeightedOptions & PrecisionOptions & Pick<IterationOptions, 'onProgress'>;

/**
 * Does the work with the options that the common flags ask for, and reports what the workers read and wrote.
 *
 * @param needs - The results for each row that the command uses, unless they are written beside the shards.
 */
export async function onWorkers<Result extends ShardedResult>(
  flags: InputFlags & RedisFlags,
  needs: 'caller' | 'labels',
  work: (client: Client, options: CommonOptions) => Promise<Result>,
): Promise<Result> {
  const bar = new ProgressBar('working');
  const client = createClient(flags.redis, {
    onRound({ round, resumed }): void {
      if (round === 0 && resumed) note('resuming an interrupted run');
    },
  });
  const result = await work(client, {
    read: Object.fromEntries(READING.map((name) => [name, flags[name]])),
    weightings: flags.transform?.map((name) => TRANSFORMS[name]),
    precision: flags.precision,
    perRow: flags.besideShards ? 'shards' : needs,
    onProgress: bar.onProgress,
  }).finally(() => bar.clear());
  result.data.warnings.forEach(warn);
  if (result.written.length > 0) note(`The workers wrote ${listed(result.written)}`);
  return result;
}

export function sourceOf(data: ShardedData): KnownSource {
  return { data, parts: data.files, colLabels: data.colLabels, notes: data.warnings };
}

/** The folder of `--out`, which is none if the table of clusters is to be printed. */
export function outputFolder({
  out,
  json,
  besideShards,
}: InputFlags & RedisFlags & { readonly out?: string }): string | undefined {
  if (out !== '-') return out;
  if (json) throw new RangeError('--json and the table cannot share standard output');
  if (besideShards) throw new RangeError('--beside-shards leaves no table for --out - to print');
  return undefined;
}
