// The pool's threads in Node, Bun and Deno.

import type { MessagePort, Worker } from 'node:worker_threads';
import { workerSource } from '../generated/worker-source.js';
import { halt } from './halt.js';
import type { WasmMemory } from './host-types.js';
import { type Assignment, CONTROL_BYTES, type Crew, dismiss, viewControl } from './protocol.js';
import { fitThreadsToAddressSpace, giveUpWorkers, threadCount } from './settings.js';
import { builtin } from './system.js';

/** By default, Node reserves half a gigabyte of address space for each worker's compiled JavaScript. */
const WORKER_LIMITS = { codeRangeSizeMb: 32 };

export function startNodeCrew(memory: WasmMemory): Crew {
  const { Worker, MessageChannel } = builtin('node:worker_threads');
  const buffer = new SharedArrayBuffer(CONTROL_BYTES);
  const control = viewControl(buffer);
  const members: { worker: Worker; port: MessagePort }[] = [];
  // The program may have reserved more since the memory was obtained.
  fitThreadsToAddressSpace();
  try {
    for (let thread = 1; thread < threadCount(); thread++) {
      const { port1, port2 } = new MessageChannel();
      const assignment: Assignment = { buffer, memory, thread, haltFlag: halt.flag };
      const worker = new Worker(workerSource, {
        eval: true,
        // The user's loaders and preloaded scripts have no business in a thread that only runs kernels.
        execArgv: [],
        env: {},
        resourceLimits: WORKER_LIMITS,
        workerData: { assignment, port: port2 },
        transferList: [port2],
      });
      worker.on('error', giveUpWorkers);
      worker.unref();
      members.push({ worker, port: port1 });
    }
  } catch (error) {
    giveUpWorkers(error);
  }
  return {
    admit(modules): typeof control {
      for (const { port } of members) port.postMessage(modules.at(-1));
      return control;
    },
    stop(): void {
      // Deno cannot terminate a worker that is waiting, and such a worker would hold the memory for ever.
      dismiss(control);
      for (const { worker, port } of members) {
        port.close();
        void worker.terminate();
      }
    },
  };
}
