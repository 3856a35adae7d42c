// A pool thread. It does not return to its event loop until its assignment ends. The build embeds this file as a string.

import {
  ARGUMENT_COUNT,
  type Assignment,
  claim,
  EPOCH,
  KERNEL,
  MODULE,
  PAGES,
  runTask,
  SLEEPERS,
  SPINS,
  STOPPED,
  type TaskKernel,
  viewControl,
} from './protocol.js';

/** Whoever sets the halt flag cannot wake a sleeping thread, so the thread looks at the flag this often. */
const HALT_CHECK_MS = 200;

/** Runs tasks until the assignment ends. `nextModule` gives the modules in the order in which jobs first name them. */
function serve({ buffer, memory, thread, haltFlag }: Assignment, nextModule: () => WebAssembly.Module): void {
  const control = viewControl(buffer);
  const { words, args } = control;
  const modules: TaskKernel[][] = [];
  let knownPages = 0;
  let task = 0;

  function work(): void {
    while (modules.length <= words[MODULE]) {
      const { exports } = new WebAssembly.Instance(nextModule(), { env: { memory } });
      modules.push(Object.values(exports) as TaskKernel[]);
    }
    // Growing by nothing brings this thread's idea of the memory's size up to date.
    if (knownPages !== words[PAGES]) knownPages = memory.grow(0);
    const values = [task, thread];
    for (let i = 0; i < words[ARGUMENT_COUNT]; i++) values.push(args[i]);
    Reflect.apply(modules[words[MODULE]][words[KERNEL]], undefined, values);
  }

  const isHalted = (): boolean => haltFlag !== undefined && Atomics.load(haltFlag, 0) !== 0;

  function awaitJob(seen: number): void {
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(words, EPOCH) !== seen) return;
    Atomics.add(words, SLEEPERS, 1);
    const timeout = haltFlag ? HALT_CHECK_MS : Infinity;
    while (Atomics.wait(words, EPOCH, seen, timeout) === 'timed-out') if (isHalted()) break;
    Atomics.sub(words, SLEEPERS, 1);
  }

  for (;;) {
    const epoch = Atomics.load(words, EPOCH);
    if (Atomics.load(words, STOPPED) || isHalted()) return;
    for (task = claim(words, false); task >= 0; task = claim(words, false)) {
      runTask(control, work);
      if (isHalted()) return;
    }
    awaitJob(epoch);
  }
}

if (typeof require === 'function') {
  const { receiveMessageOnPort, workerData } =
    require('node:worker_threads') as typeof import('node:worker_threads');
  serve(workerData.assignment, () => receiveMessageOnPort(workerData.port)?.message);
} else {
  // The first message is a greeting, which is sent back.
  self.onmessage = ({ data }) =>
    data.assignment ? serve(data.assignment, () => data.modules.shift()) : self.postMessage(data);
}
