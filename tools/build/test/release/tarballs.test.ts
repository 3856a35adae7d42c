// The packages as a stranger gets them: packed, and installed where each sees only its own dependencies.

import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { repositoryRoot } from '@mx/testkit';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'mx-release-'));
const names = readdirSync(join(repositoryRoot, 'packages'));
const tarball = (name) =>
  join(
    folder,
    readdirSync(folder).find((file) => file.startsWith(`mx-${name}-`)),
  );
const tool = (name) => join(repositoryRoot, 'tools/build/node_modules/.bin', name);

function run(command, args, cwd = folder) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8', timeout: 120_000 });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const IMPORTS = Object.entries({
  core: 'configure, DenseMatrix, engineInfo',
  sparse: 'CsrMatrix',
  'io/node': 'readMatrix, writeMatrix',
  transform: 'tfidf',
  decomp: 'truncatedSvd',
  nmf: 'nmf',
  cluster: 'kmeans',
  plot: 'scatterSvg',
});
const job = readFileSync(new URL('main-job.txt', import.meta.url), 'utf8');
const asModule = IMPORTS.map(([from, list]) => `import { ${list} } from '@mx/${from}';\n`).join('') + job;
const asScript =
  IMPORTS.map(([from, list]) => `const { ${list} } = require('@mx/${from}');\n`).join('') + job;
const expectJob = (file, cwd) =>
  expect(JSON.parse(run('node', [file], cwd))).toEqual([true, '<svg', 'wasm', 2]);

beforeAll(() => {
  execFileSync('pnpm', ['--filter', './packages/*', 'pack', '--pack-destination', folder], {
    cwd: repositoryRoot,
  });
  const dependencies = Object.fromEntries(names.map((name) => [`@mx/${name}`, `file:${tarball(name)}`]));
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ dependencies, pnpm: { overrides: dependencies } }),
  );
  run('pnpm', ['install', '--config.hoist=false', '--prefer-offline', '--ignore-scripts']);
  for (const file of ['job.mjs', 'typed.mts', 'typed.cts']) writeFileSync(join(folder, file), asModule);
  writeFileSync(join(folder, 'job.cjs'), asScript);
}, 180_000);

afterAll(() => rmSync(folder, { recursive: true }));

test.each(names)('publint and Are The Types Wrong accept @mx/%s', (name) => {
  expect(run(tool('publint'), ['run', tarball(name), '--strict'])).toContain('All good');
  if (name !== 'cli') run(tool('attw'), [tarball(name), '--no-definitely-typed']);
});

test.each(['job.mjs', 'job.cjs'])('the main job runs from %s', (file) => expectJob(file));

test('the main job compiles and runs from strict TypeScript', () => {
  const flags = '--strict --module node16 --target es2022 typed.mts typed.cts';
  run(join(repositoryRoot, 'node_modules/.bin/tsc'), flags.split(' '));
  for (const file of ['typed.mjs', 'typed.cjs']) expectJob(file);
});

test.each(['esm', 'cjs'])('the main job runs, with threads, from a minified %s bundle', (format) => {
  const outfile = join(folder, format === 'esm' ? 'bundle.mjs' : 'bundle.cjs');
  buildSync({
    entryPoints: [join(folder, 'job.mjs')],
    outfile,
    bundle: true,
    tsconfigRaw: {},
    minify: true,
    platform: 'node',
    format,
  });
  expectJob(outfile);
});

test('the optional packages load both ways', () => {
  const use = 'useOpenBlas(); console.log(new AtomicSparseMatrix().addAndGet(1, 2, 3))';
  const script = `const { useOpenBlas } = require('@mx/openblas'), { AtomicSparseMatrix } = require('@mx/atomic'); ${use}`;
  const module = `import { useOpenBlas } from '@mx/openblas'; import { AtomicSparseMatrix } from '@mx/atomic'; ${use}`;
  expect(run('node', ['-e', script])).toContain('3');
  expect(run('node', ['--input-type=module', '-e', module])).toContain('3');
});

test.each(names.filter((name) => name !== 'cli'))(
  '@mx/%s exports the same to require as to import',
  (name) => {
    const script = `import('@mx/${name}').then((esm) => console.log(JSON.stringify([esm, require('@mx/${name}')].map((all) => Object.keys(all).sort()))))`;
    const [imported, required] = JSON.parse(run('node', ['-e', script]));
    expect(required).toEqual(imported);
  },
);

test('the installed command works', () => {
  writeFileSync(join(folder, 'a.csv'), '3,0\n0,4\n');
  expect(run(join(folder, 'node_modules/.bin/mx'), ['svd', 'a.csv'])).toBe('4\n3\n');
});

test('DenseMatrix and svd bundle to under 50 kB gzipped, from core, sparse and decomp alone', () => {
  const contents = "export { DenseMatrix } from '@mx/core'; export { svd } from '@mx/decomp';";
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    tsconfigRaw: {},
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(50_000);
  expect(
    Object.keys(metafile.inputs).filter((path) => !/@mx\/(core|sparse|decomp)\/|stdin/.test(path)),
  ).toEqual([]);
});

test.each([
  ['io', ['papaparse', 'saxes', 'fflate', 'crc-32', '@streamparser/json']],
  ['cli', ['commander', 'papaparse']],
])('@mx/%s carries the notices of the libraries in its bundle', (name, libraries) => {
  const notices = readFileSync(
    join(folder, 'node_modules/@mx', name, 'dist/THIRD-PARTY-NOTICES.txt'),
    'utf8',
  );
  for (const library of libraries) expect(notices).toContain(`== ${library} `);
});
