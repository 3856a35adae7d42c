import { MxError } from '@mx/core';
import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { addCluster } from './commands/cluster.js';
import { addConvert } from './commands/convert.js';
import { addEig } from './commands/eig.js';
import { addFactor } from './commands/factor.js';
import { addInfo } from './commands/info.js';
import { addSolve } from './commands/solve.js';
import { addSvd } from './commands/svd.js';
import { printable } from './output.js';

const BAD_DATA = 1;
const BAD_USAGE = 2;

/** Runs the command and returns its exit code. */
async function run(args: string[]): Promise<number> {
  const program = new Command('mx')
    .description('Read, weight, factorize and cluster matrices.')
    .version(version)
    .exitOverride();
  for (const add of [addInfo, addConvert, addFactor, addCluster, addSolve, addEig, addSvd]) add(program);
  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
    if (!(error instanceof MxError || error instanceof RangeError)) throw error;
    process.stderr.write(`error: ${printable(error.message)}\n`);
    return error instanceof MxError ? BAD_DATA : BAD_USAGE;
  }
}

export async function main(): Promise<void> {
  // A reader that stops early, such as `head`, is no failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    process.exit(0);
  });
  process.exitCode = await run(process.argv.slice(2));
}
