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
import { note } from './output.js';
import { withoutPasswords } from './redis-flags.js';
import { ReaderGone, writeMessage, writeOutput } from './standard-streams.js';

const BAD_DATA = 1;
const BAD_USAGE = 2;

/** The function that adds each command, by the command's name. */
type Commands = Readonly<Record<string, (program: Command) => void>>;

/** The commands that do one step on one matrix. */
export const MATRIX_COMMANDS: Commands = {
  info: addInfo,
  convert: addConvert,
  factor: addFactor,
  cluster: addCluster,
  solve: addSolve,
  eig: addEig,
  svd: addSvd,
};

/** Runs the command and returns its exit code. */
async function run(commands: Commands, args: string[]): Promise<number> {
  const program = new Command('mx')
    .description('Read, weight, factorize and cluster matrices, tables and texts. Start with mx run.')
    .version(version)
    .configureOutput({ writeOut: writeOutput, writeErr: (text) => writeMessage(withoutPasswords(text)) })
    .exitOverride();
  for (const add of Object.values(commands)) add(program);
  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof ReaderGone) return 0;
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
    if (!(error instanceof MxError || error instanceof RangeError)) throw error;
    note(`error: ${withoutPasswords(error.message)}`);
    return error instanceof MxError ? BAD_DATA : BAD_USAGE;
  }
}

export async function main(commands: Commands): Promise<void> {
  process.exitCode = await run(commands, process.argv.slice(2));
}
