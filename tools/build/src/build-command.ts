// Builds the command as one script that holds all the packages and libraries that it uses.

import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { notices } from './notices.js';
import { BASE_TSCONFIG } from './workspace.js';

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: ['src/mx.ts'],
  outfile: 'dist/mx.js',
  tsconfig: BASE_TSCONFIG,
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'es2022',
  minifyWhitespace: true,
  lineLimit: 200,
  plugins: [notices],
});
// A CommonJS entry point starts sooner than an ES module.
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
