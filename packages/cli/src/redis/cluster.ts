import { readMatrix } from '@mx/io/node';
import type { Command } from 'commander';
import { checkMethodFlags } from '../cluster-methods.js';
import { agreement, type ClusterFlags, reportScores } from '../commands/cluster.js';
import { saveFiles, textFile } from '../files-out.js';
import { loadLabels } from '../input.js';
import { checkWritable } from '../job/result-files.js';
import { counted, note, printJson, printLines, warn } from '../output.js';
import { warnUnlessConverged } from '../progress.js';
import type { RedisFlags } from '../redis-flags.js';
import { onWorkers, refuseLocalFlags } from './on-workers.js';

const FLAGS = [
  'k',
  'method',
  'classes',
  'transform',
  'precision',
  'seed',
  'maxIterations',
  'tolerance',
  'restarts',
  'spherical',
  'init',
];

interface KmeansFlags extends ClusterFlags, RedisFlags {
  readonly k: number;
  readonly restarts?: number;
  readonly init?: string;
}

export async function clusterOnWorkers(files: string, flags: KmeansFlags, command: Command): Promise<void> {
  const { k, method, out, seed, maxIterations, tolerance, restarts, spherical } = flags;
  if (method !== 'kmeans')
    throw new RangeError(`--method ${method} does not work with --redis; only kmeans does`);
  checkMethodFlags(command, flags, []);
  refuseLocalFlags(command, FLAGS);
  if (flags.besideShards && (out ?? flags.classes) !== undefined)
    throw new RangeError('--beside-shards leaves no clusters here for --out or --classes');
  checkWritable(out);
  const init = flags.init === undefined ? undefined : (await readMatrix(flags.init)).matrix;
  const found = await onWorkers(flags, 'labels', (client, options) =>
    client.kmeans(files, k, { ...options, seed, maxIterations, tolerance, restarts, spherical, init }),
  );
  const { labels, clusters, sizes, inertia, iterations, converged, written } = found;
  warnUnlessConverged(found);
  if (clusters < k) warn(`only ${counted(clusters, 'cluster')}, since the data has no more distinct rows`);
  await saveFiles(textFile(out, () => `${labels?.join('\n')}\n`));
  const scores =
    labels && flags.classes !== undefined
      ? agreement(labels, await loadLabels(flags.classes, labels.length))
      : {};
  if (flags.json)
    return printJson({ method, k, clusters, sizes, inertia, iterations, converged, scores, labels, written });
  if (!out) printLines(Array.from(labels ?? [], String));
  for (const [c, size] of sizes.entries()) note(`cluster ${c}: ${counted(size, 'row')}`);
  reportScores(scores, out !== undefined);
}
