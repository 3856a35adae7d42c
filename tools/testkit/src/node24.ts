// Runs Node 24, whose relaxed SIMD selects the FMA kernels, with the given arguments. The runtime comes
// from npm on first use and is kept out of the workspace's dependencies, so that it never shadows `node`.

import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from './files.js';

const prefix = join(repositoryRoot, 'node_modules/.cache/node24');
const binary = join(prefix, 'node_modules/node/bin/node');
if (!existsSync(binary)) {
  execFileSync(
    'npm',
    ['install', '--prefix', prefix, '--no-save', '--no-audit', '--no-fund', '--loglevel=error', 'node@24'],
    { stdio: ['ignore', 2, 2] },
  );
}
process.exitCode = spawnSync(binary, process.argv.slice(2), { stdio: 'inherit' }).status ?? 1;
