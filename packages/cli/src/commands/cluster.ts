import { existsSync } from 'node:fs';
import { adjustedRand, type ClusteringResult, entropy, nmi, purity, silhouette } from '@mx/cluster';
import type { Matrix, RowBlocks } from '@mx/core';
import { truncatedSvd } from '@mx/decomp';
import { dendrogramSvg, scatterSvg, topTerms } from '@mx/plot';
import { CsrMatrix } from '@mx/sparse';
import { type Command, Option } from 'commander';
import {
  checkMethodFlags,
  findClusters,
  METHODS,
  type MethodFlags,
  withMethodFlags,
} from '../cluster-methods.js';
import { saveFiles, textFile } from '../files-out.js';
import { choice, type PlotFlags, wholeNumber, withExample, withFitFlags, withPlotFlag } from '../flags.js';
import { loadLabels, loadWhole, loadWithinMemory } from '../input.js';
import {
  column,
  type InputFlags,
  withInputFlags,
  withMemoryFlag,
  withPrecisionFlag,
} from '../input-flags.js';
import { counted, note, printable, printJson, printLines, warn } from '../output.js';
import { showTerms } from '../show-terms.js';

interface ClusterFlags extends InputFlags, MethodFlags, PlotFlags {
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

function agreement(labels: Int32Array, classes: readonly string[]): Record<string, number> {
  const scores = Object.entries({ nmi, adjustedRand, purity, entropy });
  return Object.fromEntries(scores.map(([name, score]) => [name, score(labels, classes)]));
}

/** The silhouette of the rows that are not noise. A method that was given no k may find too few clusters for one. */
function silhouetteOf(
  matrix: Matrix,
  { labels, clusters, noise }: ClusteringResult,
  flags: ClusterFlags,
): Record<string, number> {
  const { k, metric, precomputed } = flags;
  if (k === undefined && clusters < 2) {
    warn(`no silhouette, since it needs two clusters and the method found ${clusters}`);
    return {};
  }
  const kept = labels.map((_, i) => i).filter((i) => labels[i] >= 0);
  const rows =
    noise === 0
      ? matrix
      : ('nnz' in matrix ? CsrMatrix.from(matrix) : matrix.toDense()).submatrix(
          kept,
          precomputed ? kept : {},
        );
  return {
    silhouette: silhouette(
      rows,
      kept.map((i) => labels[i]),
      { metric, precomputed },
    ),
  };
}

function scatter(data: Matrix | RowBlocks, labels: Int32Array): string {
  if (data.cols <= 2 && !('blocks' in data)) return scatterSvg(data, { labels });
  const { dataClasses } = truncatedSvd(data, Math.min(2, data.rows, data.cols), {
    center: true,
    tolerance: 1e-6,
  });
  return scatterSvg(dataClasses, { labels, title: 'Clusters on the first two principal components' });
}

async function cluster(file: string, flags: ClusterFlags, command: Command): Promise<void> {
  const { k, method, out, classColumn } = flags;
  checkMethodFlags(command, flags);
  const load = METHODS[method].takesBlocks && !flags.silhouette ? loadWithinMemory : loadWhole;
  const { matrix, rowLabels, colLabels } = await load(file, {
    ...flags,
    labelColumn: classColumn ?? flags.labelColumn,
  });
  const classes = classColumn === undefined ? await readClasses(file, matrix.rows, flags) : rowLabels;
  if (classColumn !== undefined && !classes)
    throw new RangeError(`--class-column needs a table, which ${file} is not`);

  const found = await findClusters(matrix, flags);
  const { labels, clusters, sizes, noise, centroids, dendrogram, inertia, score, iterations, converged } =
    found;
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
    ...textFile(flags.plot, () =>
      dendrogram ? dendrogramSvg(dendrogram, { labels, rowLabels }) : scatter(matrix, labels),
    ),
  ]);
  if (flags.json) {
    printJson({
      method,
      k,
      clusters,
      sizes,
      noise: noise || undefined,
      inertia,
      score,
      iterations,
      converged,
      scores,
      labels,
      rowLabels,
    });
    return;
  }
  if (!out) printLines(rowLabels ? lines.map((label, i) => `${label}\t${printable(rowLabels[i])}`) : lines);
  const terms = colLabels && centroids && topTerms(centroids, { colLabels, top: flags.top });
  for (const [c, size] of sizes.entries())
    note(`cluster ${c}: ${counted(size, 'row')}${terms ? `; ${showTerms(terms[c])}` : ''}`);
  if (noise > 0) note(`noise (-1): ${counted(noise, 'row')}`);
  // Standard output holds one thing: the clusters, or the scores once those have gone to a file.
  const scoreLines = Object.entries(scores).map(([name, value]) => `${name} ${value.toFixed(4)}`);
  if (out) printLines(scoreLines);
  else scoreLines.forEach(note);
}

export function addCluster(program: Command): void {
  const choosing = Object.keys(METHODS).filter((name) => METHODS[name].choosesK);
  const command = program
    .command('cluster')
    .description("cluster the rows and print each row's cluster")
    .argument('<file>')
    .option('-k <n>', `number of clusters; ${choosing.join(', ')} can choose it`, wholeNumber(1))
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
    withInputFlags(
      withMemoryFlag(
        withFitFlags(
          withPlotFlag(withPrecisionFlag(command), 'the tree, or for other methods the rows as points'),
        ),
      ),
    ),
  );
  withExample(command, 'mx cluster counts.mtx -k 3 --transform tfidf --classes known.txt').action(cluster);
}
