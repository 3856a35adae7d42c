// Builds and tests again whenever a source or a test changes. The argument names the package whose tests to run,
// or a path inside it, such as `decomp/test/solving`. Further arguments go to Vitest.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { watch } from 'chokidar';
import { ROOT } from './workspace.js';

/** Editors often save in several steps, and several files at once. */
const SETTLE_MS = 150;

const [given, ...vitestArguments] = process.argv.slice(2);
const target = given?.replace(/^(packages|@mx)\//, '');
if (target !== undefined && !existsSync(join(ROOT, 'packages', target.split('/')[0]))) {
  console.error(`There is no package "${given}". Give the name of a folder under packages/.`);
  process.exit(2);
}
const filter = target === undefined ? [] : [`packages/${target}${target.includes('/') ? '' : '/'}`];

let running = false;
let changed = true;
let timer: NodeJS.Timeout | undefined;

async function testUntilCurrent(): Promise<void> {
  if (running) return;
  running = true;
  while (changed) {
    changed = false;
    // pnpm names its own executable or script here, which need not be on the path.
    const pnpm = process.env.npm_execpath ?? 'pnpm';
    const [command, ...start] = /\.[cm]?js$/.test(pnpm) ? [process.execPath, pnpm] : [pnpm];
    await once(
      spawn(command, [...start, '--silent', 'test', ...filter, ...vitestArguments], {
        cwd: ROOT,
        stdio: 'inherit',
      }),
      'exit',
    );
  }
  running = false;
  console.log('Waiting for changes. Press Ctrl-C to stop.');
}

watch(['packages', 'tools'], {
  cwd: ROOT,
  ignoreInitial: true,
  // The build and the tools write to these folders.
  ignored: (path) =>
    /(^|[\\/])(node_modules|dist|types|generated|api|__pycache__|\.\w+)([\\/]|$)/.test(
      path.replace(ROOT, ''),
    ),
}).on('all', () => {
  clearTimeout(timer);
  timer = setTimeout(() => {
    changed = true;
    void testUntilCurrent();
  }, SETTLE_MS);
});
await testUntilCurrent();
