// The flags of `mx worker`. Its action is in `redis/worker.ts`, so that the help does not load Redis's client.

import type { Command } from 'commander';
import { byteSize, wholeNumber, withExample } from '../flags.js';
import { REDIS_URL } from '../redis-flags.js';

export function addWorker(program: Command): void {
  const command = program
    .command('worker')
    .description('compute on the files under a folder for commands with --redis, until stopped')
    .requiredOption('--redis <url>', REDIS_URL)
    .requiredOption('--root <dir>', 'the folder with the files; the worker reads and writes nowhere else')
    .option('--threads <n>', 'threads to compute on (default: all cores, at most 8)', wholeNumber(1))
    .option(
      '--memory <size>',
      'keep files beyond this on disk, such as 16G (default: half of the memory)',
      byteSize,
    )
    .option(
      '--lock-duration <ms>',
      'silence after which other workers take over (default: 15000)',
      wholeNumber(100),
    );
  withExample(command, 'mx worker --redis redis://10.0.0.5 --root /mnt/shared');
}
