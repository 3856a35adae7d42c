// The caller's side of the worker pool. The caller works through the queue too, so a job finishes whether
// or not the workers have started yet.

import type { MessagePort, Worker } from 'node:worker_threads';
import { MxError } from '../errors.js';
import { workerSource } from '../generated/worker-source.js';
import type { WasmMemory, WasmModule } from './host-types.js';
import {
  ARGUMENT_COUNT,
  CALLER_ASLEEP,
  CONTROL_BYTES,
  type Control,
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
  STOPPED,
  type TaskKernel,
  UNFINISHED,
  viewControl,
} from './protocol.js';
import { fitThreadsToAddressSpace, limitThreads, threadCount } from './settings.js';
import { builtin } from './system.js';

interface Pool {
  readonly control: Control;
  readonly members: { worker: Worker; port: MessagePort }[];
  /** Modules in the order in which the workers were sent them. */
  readonly modules: WebAssembly.Module[];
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

/** By default, Node reserves half a gigabyte of address space for each worker's compiled JavaScript. */
const WORKER_LIMITS = { codeRangeSizeMb: 32 };

function giveUpWorkers(error: unknown): void {
  limitThreads(1, `a worker could not start (${error})`);
}

function startPool(memory: WebAssembly.Memory): Pool {
  const { Worker, MessageChannel } = builtin('node:worker_threads');
  const buffer = new SharedArrayBuffer(CONTROL_BYTES);
  const members: Pool['members'] = [];
  // The program may have reserved more since the memory was obtained.
  fitThreadsToAddressSpace();
  try {
    for (let thread = 1; thread < threadCount(); thread++) {
      const { port1, port2 } = new MessageChannel();
      const worker = new Worker(workerSource, {
        eval: true,
        // The user's loaders and preloaded scripts have no business in a thread that only runs kernels.
        execArgv: [],
        env: {},
        resourceLimits: WORKER_LIMITS,
        workerData: { buffer, memory, port: port2, thread },
        transferList: [port2],
      });
      // A worker that fails to start claims no task, so the only loss is speed.
      worker.on('error', giveUpWorkers);
      worker.unref();
      members.push({ worker, port: port1 });
    }
  } catch (error) {
    giveUpWorkers(error);
  }
  return { control: viewControl(buffer), members, modules: [] };
}

export function stopPool(): void {
  if (!pool) return;
  // Deno cannot terminate a worker that is waiting, and such a worker would hold the memory for ever.
  const { words } = pool.control;
  Atomics.store(words, STOPPED, 1);
  Atomics.add(words, EPOCH, 1);
  Atomics.notify(words, EPOCH);
  for (const { worker, port } of pool.members) {
    port.close();
    void worker.terminate();
  }
  pool = undefined;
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
  pool ??= startPool(memory);
  const { control, members, modules } = pool;
  const { words } = control;
  if (!modules.includes(module)) {
    modules.push(module);
    for (const { port } of members) port.postMessage(module);
  }
  words[MODULE] = modules.indexOf(module);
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
  for (task = claim(words, true); task >= 0; task = claim(words, true)) runTask(control, work);
  awaitWorkers(words);

  const failure = Atomics.exchange(words, FAILURE, 0);
  if (failure) throw kernelFailure(new TextDecoder().decode(control.message.slice(0, failure)));
}
