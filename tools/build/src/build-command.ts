// Builds the command as several scripts, each holding all the packages and libraries that it uses: one for `run` and
// `apply`, one for the other commands, one for work through Redis, and one for a worker's threads. The heavy libraries
// that a package imports only on demand go into files of their own beside them, so that they cost nothing at start-up.

import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { notices } from './notices.js';
import { BASE_TSCONFIG, ROOT } from './workspace.js';

const COMMON: BuildOptions = {
  tsconfig: BASE_TSCONFIG,
  bundle: true,
  platform: 'node',
  // Only the ES module of a library keeps its named exports as an entry point.
  mainFields: ['module', 'main'],
  target: 'es2022',
  minifyWhitespace: true,
  plugins: [notices],
};

/** The source of each library that is loaded on demand, by the name of its file in `dist/libraries`. */
const libraries: Record<string, string> = {};

const onDemand: Plugin = {
  name: 'on demand',
  setup({ onResolve, resolve }): void {
    onResolve({ filter: /^[^./]/ }, async ({ kind, path, resolveDir }) => {
      if (kind !== 'dynamic-import' || /^(node:|@mx\/)/.test(path)) return undefined;
      const { errors, path: source } = await resolve(path, { kind: 'import-statement', resolveDir });
      const name = path.replace(/^@|\.js$/g, '').replaceAll('/', '-');
      libraries[name] = source;
      return { errors, path: `./libraries/${name}.mjs`, external: true };
    });
  },
};

rmSync('dist', { recursive: true, force: true });
await build({
  ...COMMON,
  entryPoints: ['src/mx*.ts', '../bullmq/dist/mx-shard-thread.js'],
  entryNames: '[name]',
  outdir: 'dist',
  external: ['./mx-run.js', './mx-redis.js'],
  // A worker finds the script of its threads beside its own.
  define: { 'import.meta.url': 'scriptUrl' },
  inject: [join(ROOT, 'tools/build/src/script-url.ts')],
  format: 'cjs',
  lineLimit: 200,
  plugins: [onDemand, notices],
});
await build({
  ...COMMON,
  entryPoints: libraries,
  outdir: 'dist/libraries',
  outExtension: { '.js': '.mjs' },
  format: 'esm',
  splitting: true,
  // h5wasm holds its WebAssembly in a string, which escapes would double in size.
  charset: 'utf8',
});
// A CommonJS entry point starts sooner than an ES module.
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
