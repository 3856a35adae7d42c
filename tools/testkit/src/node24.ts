// Runs Node 24, whose relaxed SIMD selects the FMA kernels, with the given arguments.

import { spawnSync } from 'node:child_process';
import { runtimePath } from './runtimes.js';

process.exitCode = spawnSync(runtimePath('node24'), process.argv.slice(2), { stdio: 'inherit' }).status ?? 1;
