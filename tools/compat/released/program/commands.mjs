// Runs every command with every flag.

import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { distance, similarity } from '@mx/core';
import { classes, counts, points, positiveDefinite, square, table, tall, terms } from './inputs.mjs';

const manifest = import.meta.resolve('@mx/cli/package.json');
const command = fileURLToPath(new URL(JSON.parse(readFileSync(new URL(manifest), 'utf8')).bin.mx, manifest));

const lines = (items) => `${items.join('\n')}\n`;
const pairs = (measure) => points.map((x) => points.map((y) => measure(x, y)));
const entries = counts.flatMap((row, i) => row.flatMap((x, j) => (x ? [`${i + 1} ${j + 1} ${x}`] : [])));

const FILES = {
  'counts.mtx': lines(['%%MatrixMarket matrix coordinate real general', `9 9 ${entries.length}`, ...entries]),
  'terms.txt': lines(terms),
  'classes.txt': lines(classes),
  'points.csv': lines(['name,x,y,z', ...points.map((row, i) => [terms[i], ...row])]),
  'classed.csv': lines(['kind,x,y,z', ...points.map((row, i) => [classes[i], ...row])]),
  'centres.csv': lines(points.slice(0, 3)),
  'distances.csv': lines(pairs((x, y) => distance(x, y, 'euclidean'))),
  'graph.csv': lines(pairs((x, y) => similarity(x, y, 'cosine') ** 4)),
  'table.csv': lines(table),
  'square.csv': lines(square),
  'symmetric.csv': lines(positiveDefinite),
  'tall.csv': lines(['a,b,c', ...tall]),
  'b3.csv': lines([1, -2, 3]),
  'b5.csv': lines([1, 2, 3, 4, 5]),
  'european.txt': lines(['id|2001|2002|2003', '7|1,5|2|1', '8||4|3', '9|5|6,25|8']),
  'rows.svm': lines(['1 0:2 1:3', '0 1:5', '1 0:9 1:1']),
  'three.txt': lines(terms.slice(0, 3)),
  'bundle.npz': readFileSync(new URL('bundle.npz', import.meta.url)),
};

/** The number of iterations may change, and the engine differs between machines. */
function withoutIncidentals(key, value) {
  return ['iterations', 'threads', 'fma'].includes(key) ? typeof value : value;
}

function written(path) {
  const text = readFileSync(path, 'utf8');
  if (path.endsWith('.svg')) return text.slice(0, 4);
  return path.endsWith('.json') ? JSON.parse(text) : text.replace(/^%(?!%).*\n/gm, '');
}

/**
 * A case for one command line. It gives the exit code, what was printed for programs to read, and the files that
 * are listed after ` => `. What `info` and `factor` print without `--json` is for people, and may be reworded.
 */
function run(line, inFolder) {
  for (const [name, content] of Object.entries(FILES)) writeFileSync(inFolder(name), content);
  const [args, outputs = []] = line.split(' => ').map((part) => part.split(' '));
  const { status, stdout } = spawnSync(process.execPath, [command, ...args], {
    cwd: inFolder('.'),
    input: args[1] === '-' ? FILES['points.csv'] : undefined,
    encoding: 'utf8',
    timeout: 120_000,
  });
  if (status !== 0) return { status };
  const isProse = ['info', 'factor', '--help', '--version'].includes(args[0]);
  const printed = args.includes('--json')
    ? JSON.parse(stdout, withoutIncidentals)
    : isProse
      ? stdout !== ''
      : stdout;
  return { status, printed, ...Object.fromEntries(outputs.map((name) => [name, written(inFolder(name))])) };
}

const cases = (list) =>
  Object.fromEntries(list.map((line) => [`mx ${line}`, (inFolder) => run(line, inFolder)]));

// All commands share the flags for reading.
const TABLE =
  'european.txt --format csv --delimiter | --decimal , --header --label-column id --columns 2,3,1 --missing 0 --max-bytes 1M --threads 1';
const LABELLED = 'counts.mtx --transpose --transform tfidf --row-labels terms.txt --col-labels classes.txt';
const PLAIN = 'square.csv --no-header --no-label-column';
const OTHERS = [
  'rows.svm --base 0 --cols 3',
  'bundle.npz --member second --transpose --transform normalize-rows --row-labels three.txt --col-labels three.txt',
];
const FIT = '--seed 1 --max-iterations 5000 --tolerance 1e-12';

export const exact = cases([
  '--help',
  '--version',
  'info missing.mtx',
  'info counts.mtx --no-such-flag',
  'cluster points.csv -k 3 --linkage ward',
  'info counts.mtx --plot p.svg => p.svg',
  ...[TABLE, LABELLED, PLAIN, ...OTHERS, '-'].map((input) => `info ${input} --json`),
  `convert ${TABLE} o.json => o.json`,
  `convert ${PLAIN} -`,
  `convert ${LABELLED} o.mtx --json --memory 500M => o.mtx o.mtx.rlabel o.mtx.clabel`,
  'convert european.txt o.json --format csv --delimiter | --decimal , --header --columns 1,2,3 --missing drop => o.json',
  `convert ${OTHERS[0]} o.txt --to jnt --to-base 1 => o.txt`,
  `convert ${OTHERS[1]} - --to tsv`,
  ...[
    'tfidf-textbook,normalize-rows',
    'tfidf-s-space,normalize-columns',
    'log-entropy,standardize',
    'pmi',
    'ppmi',
    'log-likelihood',
    'correlation',
  ].map((names) => `convert table.csv - --to csv --transform ${names}`),
  'cluster points.csv -k 3',
  `cluster points.csv -k 3 --json --restarts 5 --spherical ${FIT} --classes classes.txt --silhouette --plot p.svg => p.svg`,
  'cluster classed.csv -k 3 --init centres.csv --class-column kind --memory 500M --top 2 --out o.txt => o.txt',
  'cluster points.csv -k 3 --json --method partition --criterion H2 --strategy bisecting --split largest',
  'cluster points.csv -k 3 --json --method hierarchical --linkage ward --newick t.nwk --plot p.svg => t.nwk p.svg',
  'cluster points.csv --method hierarchical --metric cosine --similarity 0.9',
  'cluster distances.csv --method hierarchical --precomputed distance --height 5',
  'cluster counts.mtx --json --method spectral --strategy divideAndMerge --alpha 0.5 --no-refine',
  'cluster points.csv -k 3 --method spectral --strategy embedding --neighbors 2 --metric euclidean',
  'cluster points.csv -k 3 --method spectral --threshold 0.9',
  'cluster points.csv -k 3 --method spectral --affinity graph.csv',
  `cluster ${TABLE} -k 2`,
  `cluster ${LABELLED} -k 3 --spherical`,
  `solve ${PLAIN} b3.csv`,
  `solve ${TABLE} b3.csv --json`,
  ...[PLAIN, ...OTHERS].flatMap((input) => [`cluster ${input} -k 2 --method hierarchical`, `svd ${input}`]),
  ...OTHERS.flatMap((input) => [`solve ${input} b3.csv --least-squares --json`, `eig ${input} --json`]),
  'solve tall.csv b5.csv --json',
  'solve square.csv b3.csv --least-squares --json --out x.csv => x.csv',
  `eig ${PLAIN}`,
  `eig ${TABLE} --json`,
  'eig symmetric.csv --out d => d/vectors.mtx',
  `svd ${TABLE}`,
  `svd ${LABELLED} --json`,
  'svd tall.csv --out d --plot p.svg => d/u.mtx d/v.mtx p.svg',
]);

export const iterative = cases([
  'eig symmetric.csv -k 2 --smallest --max-iterations 500 --json',
  'svd counts.mtx -k 2 --max-iterations 500 --json',
  'factor counts.mtx -k 3 --col-labels terms.txt --top 2 --json --out d --plot p.svg => d/data-classes.mtx d/class-features.mtx p.svg',
  `factor counts.mtx -k 3 --top 2 --json --method nmf --solver hals --l1 0.1 --l2 0.2 --inner-iterations 2 --init nndsvd ${FIT}`,
  'factor counts.mtx -k 3 --solver multiplicative --loss kullback-leibler --init random --memory 500M',
  'factor points.csv -k 2 --json --method svd --center --randomized',
  `factor ${TABLE} -k 1 --json --method svd`,
  'factor points.csv -k 2 --json --method lpp --neighbors 4 --metric euclidean',
  ...[PLAIN, ...OTHERS].map((input) => `factor ${input} -k 1 --top 2 --json --method svd`),
  'factor points.csv -k 2 --json --method lpp --threshold 0.3',
]);
