// The main job on real text: count words, write and read the matrix, weight it, find topics, and cluster.

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { kmeans } from '@mx/cluster';
import { engineInfo } from '@mx/core';
import { readMatrix, writeMatrix, writeText } from '@mx/io/node';
import { nmf } from '@mx/nmf';
import { topTerms, topTermsSvg } from '@mx/plot';
import { tfidf } from '@mx/transform';
import { readPassages } from './corpus.js';
import { countWords } from './count-words.js';

const TOPICS = 14;
const folder = process.argv[2] ?? 'out';

async function step<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  const start = performance.now();
  const result = await work();
  console.log(`  ${name.padEnd(22)}${(performance.now() - start).toFixed(0).padStart(6)} ms`);
  return result;
}

const { kernels, threads } = engineInfo();
console.log(`Topics of the State of the Union addresses (${kernels} kernels, threads: ${threads})\n`);

const file = join(folder, 'addresses.mtx');
mkdirSync(folder, { recursive: true });
const passages = readPassages();
const { counts, terms } = await step('count words', () => countWords(passages));
await step('write the matrix', () => writeMatrix(file, counts, { colLabels: terms }));
const { matrix } = await step('read it back', () => readMatrix(file));
const weighted = await step('weight (TF-IDF)', () => tfidf(matrix));
const { w, h } = await step('find topics (NMF)', () => nmf(weighted, TOPICS));
const { labels, centroids } = await step('cluster (k-means)', () => kmeans(w, TOPICS, { spherical: true }));
await writeText(join(folder, 'addresses.clusters'), `${labels.join('\n')}\n`);
const picture = topTermsSvg(h, {
  colLabels: terms,
  top: 6,
  title: 'Topics of the State of the Union addresses',
});
await writeText(join(folder, 'topics.svg'), picture);

const topics = topTerms(h, { colLabels: terms, top: 7 });
const leading = topTerms(centroids, { top: 1 });
const clusters = Array.from({ length: centroids.rows }, (_, c) => {
  const years = passages.filter((_, i) => labels[i] === c).map(({ year }) => year);
  const quartile = (q: number): number => years[Math.floor((q * years.length) / 4)];
  const words = topics[leading[c][0].column].map(({ label }) => label);
  return {
    median: quartile(2),
    line: `  ${String(years.length).padStart(8)}  ${quartile(1)}–${quartile(3)}  ${words.join(' ')}`,
  };
});

console.log(`\n${matrix.rows} passages × ${matrix.cols} words, written to ${file}\n`);
console.log("  passages  mostly in  the cluster's leading topic");
for (const { line } of clusters.sort((a, b) => a.median - b.median)) console.log(line);
