import { existsSync } from 'node:fs';
import { adjustedRand, type ClusteringResult, entropy, nmi, purity, silhouette } from '@mx/cluster';
import type { Matrix } from '@mx/core';
import { type Command, Option } from 'commander';
import { checkMethodFlags, findClusters, METHODS, withMethodFlags } from '../cluster-methods.js';
import { type ClusterPlotFlags, checkPlotFlags, clusterSvg, withClusterPlotFlags } from '../cluster-plot.js';
import { distinctiveColumns } from '../cluster-summary.js';
import { warnOfCosine } from '../cosine-warning.js';
import { saveFiles, textFile } from '../files-out.js';
import { choice, wholeNumber, withExample, withFitFlags } from '../flags.js';
import { loadLabels, loadWhole, loadWithinMemory } from '../input.js';
import {
  column,
  type InputFlags,
  withInputFlags,
  withMemoryFlag,
  withPrecisionFlag,
} from '../input-flags.js';
import { counted, note, printable, printJson, printLines, warn } from '../output.js';
import { withRedisFlags } from '../redis-flags.js';

export interface ClusterFlags extends InputFlags, ClusterPlotFlags {
  readonly classes?: string;
  readonly classColumn?: string | number;
  readonly silhouette?: boolean;
  readonly newick?: string;
  readonly top: number;
  readonly out?: string;
}

async function readClasses(file: string, rows: number, flags: ClusterFlags): Promise<string[] | undefined> {
  const beside = `${file}.rclass`;
  const path =
    flags.classes ?? (!flags.transpose && !flags.missing && existsSync(beside) ? beside : undefined);
  return path === undefined ? undefined : loadLabels(path, rows);
}

/** Standard output holds one thing: the clusters, or the scores once those have gone to a file. */
export function reportScores(scores: Record<string, number>, clustersAreInFile: boolean): void {
  const lines = Object.entries(scores).map(([name, value]) => `${name} ${value.toFixed(4)}`);
  if (clustersAreInFile) printLines(lines);
  else lines.forEach(note);
}

export function agreement(labels: Int32Array, classes: readonly string[]): Record<string, number> {
  const scores = Object.entries({ nmi, adjustedRand, purity, entropy });
  return Object.fromEntries(scores.map(([name, score]) => [name, score(labels, classes)]));
}

/** A method that was given no k may find too few clusters for a silhouette. */
function silhouetteOf(
  matrix: Matrix,
  { labels, clusters }: ClusteringResult,
  { k, metric, precomputed }: ClusterFlags,
): Record<string, number> {
  if (k !== undefined || clusters >= 2)
    return { silhouette: silhouette(matrix, labels, { metric, precomputed }) };
  warn(`no silhouette, since it needs two clusters and the method found ${clusters}`);
  return {};
}

async function cluster(file: string, flags: ClusterFlags, command: Command): Promise<void> {
  const { k, method, out, classColumn } = flags;
  const drawsUmap = flags.layout === 'umap';
  checkMethodFlags(command, flags, drawsUmap ? ['seed'] : []);
  checkPlotFlags(flags);
  const load = METHODS[method].takesBlocks && !flags.silhouette && !drawsUmap ? loadWithinMemory : loadWhole;
  const { matrix, rowLabels, colLabels } = await load(file, {
    ...flags,
    labelColumn: classColumn ?? flags.labelColumn,
  });
  const classes = classColumn === undefined ? await readClasses(file, matrix.rows, flags) : rowLabels;
  if (classColumn !== undefined && !classes)
    throw new RangeError(`--class-column needs a table, which ${file} is not`);

  warnOfCosine(matrix, flags);
  const found = await findClusters(matrix, flags);
  const { labels, clusters, sizes, noise, probabilities, dendrogram } = found;
  const { inertia, score, modularity, iterations, converged } = found;
  if (method === 'hdbscan' && clusters === 0)
    warn('every row is noise; a lower --min-cluster-size, or --allow-single-cluster, may find clusters');
  if (k !== undefined && clusters < k)
    warn(`only ${counted(clusters, 'cluster')}, since the data has no more distinct rows`);
  const scores = {
    ...(classes && agreement(labels, classes)),
    ...(flags.silhouette && silhouetteOf(matrix as Matrix, found, flags)),
  };

  const lines = Array.from(labels, String);
  await saveFiles([
    ...textFile(out, () => `${lines.join('\n')}\n`),
    ...(dendrogram ? textFile(flags.newick, () => `${dendrogram.toNewick(rowLabels)}\n`) : []),
    ...textFile(flags.plot, () => clusterSvg(matrix, found, rowLabels, flags)),
  ]);
  if (flags.json) {
    printJson({
      method,
      k,
      clusters,
      sizes,
      noise: probabilities ? noise : noise || undefined,
      inertia,
      score,
      modularity,
      iterations,
      converged,
      scores,
      labels,
      probabilities,
      rowLabels,
    });
    return;
  }
  if (!out) printLines(rowLabels ? lines.map((label, i) => `${label}\t${printable(rowLabels[i])}`) : lines);
  const columns =
    colLabels &&
    clusters > 0 &&
    !flags.precomputed &&
    distinctiveColumns(matrix, labels, colLabels, flags.top);
  for (const [c, size] of sizes.entries())
    note(`cluster ${c}: ${counted(size, 'row')}${columns ? `; ${columns[c]}` : ''}`);
  if (noise > 0) note(`noise (-1): ${counted(noise, 'row')}`);
  if (modularity !== undefined) note(`modularity ${modularity.toFixed(4)}`);
  reportScores(scores, Boolean(out));
}

export function addCluster(program: Command): void {
  const choosing = Object.keys(METHODS).filter((name) => METHODS[name].choosesK);
  const command = program
    .command('cluster')
    .description("cluster the rows and print each row's cluster")
    .argument('<file>')
    .option('-k <n>', `number of clusters; ${choosing.join(', ')} need none`, wholeNumber(1))
    .addOption(choice('--method <name>', 'clustering method', Object.keys(METHODS)).default('kmeans'))
    .option('--out <file>', 'write the clusters there, one a line, instead of printing them')
    .option('--classes <file>', 'known classes to score against, one a line (default: FILE.rclass)')
    .addOption(
      new Option('--class-column <column>', 'take them from this column of a table')
        .argParser(column)
        .conflicts(['classes', 'labelColumn', 'rowLabels', 'transpose']),
    )
    .addOption(new Option('--silhouette', 'also score by silhouette, in time rows²').conflicts('memory'))
    .option('--top <n>', 'column labels to show for each cluster', wholeNumber(1), 10);
  withMethodFlags(
    withInputFlags(withMemoryFlag(withFitFlags(withClusterPlotFlags(withPrecisionFlag(command))))),
  );
  withExample(
    withRedisFlags(command),
    'mx cluster counts.mtx -k 3 --transform tfidf --classes known.txt',
  ).action(cluster);
}
