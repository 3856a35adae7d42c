// The caller's side of the worker pool. The caller works through the queue too, so a job finishes whether
// or not the workers have started yet.

import { MxError } from '../errors.js';
import { throwIfHalted } from './halt.js';
import type { WasmMemory, WasmModule } from './host-types.js';
import { startNodeCrew } from './node-crew.js';
import {
  ARGUMENT_COUNT,
  CALLER_ASLEEP,
  type Control,
  type Crew,
  claim,
  EPOCH,
  FAILURE,
  KERNEL,
  MODULE,
  PAGES,
  QUEUE,
  runTask,
  SLEEPERS,
  SPINS,
  type TaskKernel,
  UNFINISHED,
} from './protocol.js';
import { hasWebThreads } from './system.js';
import { startWebCrew, stopWebThreads } from './web-crew.js';

interface Pool {
  readonly crew: Crew;
  /** Modules in the order in which the workers were sent them. */
  readonly modules: WasmModule[];
  control?: Control;
}

export interface Job {
  readonly memory: WasmMemory;
  readonly pages: number;
  readonly module: WasmModule;
  /** The kernel's place among the module's exports, and the caller's instance of it. */
  readonly index: number;
  readonly kernel: TaskKernel;
  readonly tasks: number;
  readonly args: readonly number[];
}

/** A job whose tasks the workers can claim, and on which the caller has not begun. */
export interface OpenJob {
  /** The same function for all jobs of one kernel. */
  readonly kernel: unknown;
  /** The number of tasks that workers have claimed so far. */
  claimed(): number;
  /** The number of workers that have started and are now asleep. */
  sleepers(): number;
}

/**
 * The caller finishes any job alone if it must, so results cannot show whether the workers are alive. A test sets
 * `onJob` to hold the caller back until they have claimed tasks. It must not throw.
 */
export const poolObserver: { onJob?: (job: OpenJob) => void } = {};

let pool: Pool | undefined;

export function stopPool(): void {
  pool?.crew.stop();
  pool = undefined;
  stopWebThreads();
}

/** The control block through which the workers take jobs of a module, and that module's number there. */
function controlFor(memory: WasmMemory, module: WasmModule): [control: Control, moduleNumber: number] {
  pool ??= { crew: hasWebThreads() ? startWebCrew(memory) : startNodeCrew(memory), modules: [] };
  const { crew, modules } = pool;
  if (!pool.control || !modules.includes(module)) {
    modules.push(module);
    pool.control = crew.admit(modules);
  }
  return [pool.control, modules.indexOf(module)];
}

function awaitWorkers(words: Int32Array): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(words, UNFINISHED) === 0) return;
  Atomics.store(words, CALLER_ASLEEP, 1);
  for (let left = Atomics.load(words, UNFINISHED); left > 0; left = Atomics.load(words, UNFINISHED)) {
    Atomics.wait(words, UNFINISHED, left);
  }
  Atomics.store(words, CALLER_ASLEEP, 0);
}

export function kernelFailure(reason: string): MxError {
  return new MxError('ENGINE', `a kernel failed: ${reason}`);
}

/** Runs every task of a job and returns when all are done. A trap on any thread is thrown here. */
export function runOnPool({ memory, pages, module, index, kernel, tasks, args }: Job): void {
  const [control, moduleNumber] = controlFor(memory, module);
  const { words } = control;
  words[MODULE] = moduleNumber;
  words[KERNEL] = index;
  words[PAGES] = pages;
  words[ARGUMENT_COUNT] = args.length;
  for (let i = 0; i < args.length; i++) control.args[i] = args[i];
  Atomics.store(words, UNFINISHED, tasks);
  Atomics.store(words, QUEUE, tasks);
  Atomics.add(words, EPOCH, 1);
  if (Atomics.load(words, SLEEPERS) > 0) Atomics.notify(words, EPOCH);
  poolObserver.onJob?.({
    kernel,
    claimed: () => tasks - Atomics.load(words, QUEUE),
    sleepers: () => Atomics.load(words, SLEEPERS),
  });

  let task = 0;
  const work = (): void => kernel(task, 0, ...args);
  for (task = claim(words, true); task >= 0; task = claim(words, true)) {
    runTask(control, work);
    throwIfHalted();
  }
  awaitWorkers(words);

  const failure = Atomics.exchange(words, FAILURE, 0);
  if (failure) throw kernelFailure(new TextDecoder().decode(control.message.slice(0, failure)));
}
