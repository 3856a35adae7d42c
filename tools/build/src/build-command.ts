// Builds the command: the whole program as one script, V8's bytecode for it, and the launcher that joins them.

import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { type BuildOptions, build } from 'esbuild';
import { notices } from './notices.js';

const common: BuildOptions = { bundle: true, platform: 'node', format: 'cjs', target: 'es2022' };

rmSync('dist', { recursive: true, force: true });
await build({ ...common, entryPoints: ['src/mx.ts'], outfile: 'dist/mx.js' });
await build({
  ...common,
  entryPoints: ['src/program.ts'],
  outfile: 'dist/program.js',
  banner: { js: '(function (module, require) {' },
  footer: { js: '})' },
  minifyWhitespace: true,
  lineLimit: 200,
  plugins: [notices],
});
// A CommonJS entry point starts sooner than an ES module.
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');

// Functions are otherwise compiled at their first call, and so would be missing from the cache.
setFlagsFromString('--no-lazy');
const script = new Script(readFileSync('dist/program.js', 'utf8'), { filename: 'program.js' });
setFlagsFromString('--lazy');
writeFileSync('dist/program.cache', script.createCachedData());
