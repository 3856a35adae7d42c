// The script for `mx worker` and for commands with `--redis`. They have their usual flags, and other actions.

import type { Command } from 'commander';
import { addApply } from './commands/apply.js';
import { addRun } from './commands/run.js';
import { addWorker } from './commands/worker.js';
import { MATRIX_COMMANDS, main } from './program.js';
import { applyOnWorkers } from './redis/apply.js';
import { clusterOnWorkers } from './redis/cluster.js';
import { factorOnWorkers } from './redis/factor.js';
import { runOnWorkers } from './redis/run.js';
import { work } from './redis/worker.js';

function acting(add: (program: Command) => void, action: Parameters<Command['action']>[0]): typeof add {
  return (program) => {
    add(program);
    program.commands.at(-1)?.action(action);
  };
}

void main({
  ...MATRIX_COMMANDS,
  run: acting(addRun, runOnWorkers),
  apply: acting(addApply, applyOnWorkers),
  factor: acting(MATRIX_COMMANDS.factor, factorOnWorkers),
  cluster: acting(MATRIX_COMMANDS.cluster, clusterOnWorkers),
  worker: acting(addWorker, work),
});
