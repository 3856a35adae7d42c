// The packages as a stranger gets them: packed, and installed where each sees only its own dependencies.

import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { repositoryRoot, runtimeNames, runtimePath } from '@mx/testkit';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'mx-release-'));
const names = readdirSync(join(repositoryRoot, 'packages'));
const tarball = (name) =>
  join(
    folder,
    readdirSync(folder).find((file) => file.startsWith(`mx-${name}-`)),
  );
const tool = (name) => join(repositoryRoot, 'tools/build/node_modules/.bin', name);

function run(command, args, cwd = folder) {
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    timeout: 120_000,
  });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const IMPORTS = Object.entries({
  core: 'configure, DenseMatrix, engineInfo',
  'core/engine': 'poolObserver',
  sparse: 'CsrMatrix',
  'io/node': 'readMatrix, writeMatrix',
  transform: 'tfidf',
  decomp: 'truncatedSvd',
  nmf: 'nmf',
  cluster: 'kmeans',
  plot: 'scatterSvg',
});
const textOf = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const job = textOf('main-job.txt');
const asModule = IMPORTS.map(([from, list]) => `import { ${list} } from '@mx/${from}';\n`).join('') + job;
const asScript =
  IMPORTS.map(([from, list]) => `const { ${list} } = require('@mx/${from}');\n`).join('') + job;
const JOB_RESULT = [true, '<svg', 'wasm', 2, true];
const expectJob = (file) => expect(JSON.parse(run('node', [file]))).toEqual(JOB_RESULT);

const JEST = { jest: '30.2.0', 'jest-environment-jsdom': '30.2.0' };

beforeAll(() => {
  execFileSync('pnpm', ['--filter', './packages/*', 'pack', '--pack-destination', folder], {
    cwd: repositoryRoot,
  });
  const dependencies = Object.fromEntries(names.map((name) => [`@mx/${name}`, `file:${tarball(name)}`]));
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ dependencies, devDependencies: JEST, pnpm: { overrides: dependencies } }),
  );
  run('pnpm', ['install', '--config.hoist=false', '--prefer-offline', '--ignore-scripts']);
  for (const file of ['job.mjs', 'typed.mts', 'typed.cts']) writeFileSync(join(folder, file), asModule);
  writeFileSync(join(folder, 'job.cjs'), asScript);
  writeFileSync(join(folder, 'memory.mjs'), textOf('memory-job.txt'));
  writeFileSync(join(folder, 'a.csv'), '3,0\n0,4\n');
}, 180_000);

afterAll(() => rmSync(folder, { recursive: true }));

test.each(names)('publint and Are The Types Wrong accept @mx/%s', (name) => {
  expect(run(tool('publint'), ['run', tarball(name), '--strict'])).toContain('All good');
  if (name !== 'cli') run(tool('attw'), [tarball(name), '--no-definitely-typed']);
});

describe.each(runtimeNames)('on %s', (name) => {
  const start = (...args) => run(runtimePath(name), name === 'deno' ? ['run', '--allow-all', ...args] : args);

  test.each(['job.mjs', 'job.cjs'])('the main job runs from %s', (file) => {
    expect(JSON.parse(start(file))).toEqual(JOB_RESULT);
  });

  test('the command runs', () => {
    const command = 'node_modules/@mx/cli/dist/mx.js';
    expect(start(command, '--version')).toMatch(/^\d+\.\d+\.\d+/);
    start(command, 'convert', 'a.csv', `${name}.npz`);
    expect(start(command, 'svd', `${name}.npz`)).toBe('4\n3\n');
  });

  // The unit tests cover this on Node. A leak would leave 730 MB of matrices, or 610 MB of workspaces.
  test.runIf(!name.startsWith('node'))('memory that is no longer used is freed', () => {
    const { atomic, workspaces } = JSON.parse(start('memory.mjs'));
    expect(atomic).toBeLessThan(400);
    expect(workspaces).toBeLessThan(400);
  });
});

test("the libraries work under Jest's jsdom environment", () => {
  writeFileSync(join(folder, 'jsdom.test.js'), textOf('jsdom-job.txt'));
  run(join(folder, 'node_modules/.bin/jest'), ['--transform={}', '--no-cache', 'jsdom.test.js']);
});

test('the declarations compile without the types of the DOM and of Node', () => {
  const entries = [...names.filter((name) => name !== 'cli'), 'io/node'];
  const files = ['bare.mts', 'bare.cts'];
  const source = entries.map((entry, i) => `export * as entry${i} from '@mx/${entry}';\n`).join('');
  for (const file of files) writeFileSync(join(folder, file), source);
  const compilerOptions = { strict: true, module: 'node16', lib: ['es2022'], types: [], noEmit: true };
  writeFileSync(join(folder, 'bare.json'), JSON.stringify({ compilerOptions, files }));
  run(join(repositoryRoot, 'node_modules/.bin/tsc'), ['-p', 'bare.json']);
});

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
  expect(run(join(folder, 'node_modules/.bin/mx'), ['svd', 'a.csv'])).toBe('4\n3\n');
});

test('DenseMatrix and svd bundle to under 50 kB gzipped, from core, compute, sparse and decomp alone', () => {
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
    Object.keys(metafile.inputs).filter((path) => !/@mx\/(core|compute|sparse|decomp)\/|stdin/.test(path)),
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
