import { addApply } from './commands/apply.js';
import { addRun } from './commands/run.js';
import { addWorker } from './commands/worker.js';
import { MATRIX_COMMANDS, main } from './program.js';

void main({ run: addRun, apply: addApply, ...MATRIX_COMMANDS, worker: addWorker });
