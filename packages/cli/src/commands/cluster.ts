import { kmeans } from '@mx/cluster';
import { writeLabels } from '@mx/io/node';
import { type Command, Option } from 'commander';
import { type InputFlags, loadInput, withInputOptions } from '../input.js';
import { type FitFlags, wholeNumber, withExample, withFitOptions } from '../options.js';
import { counted, note, printable, printJson, printLines, warn } from '../output.js';
import { showTerms, topTerms } from '../top-terms.js';

interface ClusterFlags extends InputFlags, FitFlags {
  readonly k: number;
  readonly method: 'kmeans';
  readonly restarts?: number;
  readonly out?: string;
}

async function cluster(file: string, flags: ClusterFlags): Promise<void> {
  const { k, method, out, restarts, seed, maxIterations, tolerance } = flags;
  const { matrix, rowLabels, colLabels } = await loadInput(file, flags);
  const { labels, clusters, centroids, sizes, inertia, iterations, converged } = kmeans(matrix, k, {
    restarts,
    seed,
    maxIterations,
    tolerance,
  });
  if (!converged) warn(`not converged after ${counted(iterations, 'iteration')}; raise --max-iterations`);
  if (clusters < k) warn(`only ${counted(clusters, 'cluster')}, since the data has no more distinct rows`);
  const lines = Array.from(labels, String);
  if (out) await writeLabels(out, lines);
  if (flags.json) {
    printJson({ method, k, clusters, sizes, inertia, iterations, converged, labels, rowLabels });
    return;
  }
  const terms = colLabels && topTerms(centroids, colLabels, flags.top);
  for (const [c, size] of sizes.entries())
    note(`cluster ${c}: ${counted(size, 'row')}${terms ? `; ${showTerms(terms[c])}` : ''}`);
  if (!out) printLines(rowLabels ? lines.map((label, i) => `${label}\t${printable(rowLabels[i])}`) : lines);
}

export function addCluster(program: Command): void {
  const command = program
    .command('cluster')
    .description("cluster the rows and print each row's cluster")
    .argument('<file>')
    .requiredOption('-k <n>', 'number of clusters', wholeNumber(1))
    .addOption(new Option('--method <name>', 'clustering method').choices(['kmeans']).default('kmeans'))
    .option('--restarts <n>', 'starts to try (default: 10)', wholeNumber(1))
    .option('--out <file>', 'write the clusters there, one a line, instead of printing them');
  withExample(
    withInputOptions(withFitOptions(command)),
    'mx cluster counts.mtx -k 3 --transform tfidf',
  ).action(cluster);
}
