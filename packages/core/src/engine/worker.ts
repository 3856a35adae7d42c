// A pool thread. It does not return to its event loop until it is stopped, and reads modules from its port synchronously.
// The build embeds this file as a string.

import { type MessagePort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import {
  ARGUMENT_COUNT,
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

const { buffer, memory, port, thread } = workerData as {
  buffer: SharedArrayBuffer;
  memory: WebAssembly.Memory;
  port: MessagePort;
  thread: number;
};
const control = viewControl(buffer);
const { words, args } = control;
const modules: TaskKernel[][] = [];
let knownPages = 0;
let task = 0;

function work(): void {
  while (modules.length <= words[MODULE]) {
    const module = receiveMessageOnPort(port)?.message as WebAssembly.Module;
    modules.push(
      Object.values(new WebAssembly.Instance(module, { env: { memory } }).exports) as TaskKernel[],
    );
  }
  // Growing by nothing brings this thread's idea of the memory's size up to date.
  if (knownPages !== words[PAGES]) knownPages = memory.grow(0);
  const values = [task, thread];
  for (let i = 0; i < words[ARGUMENT_COUNT]; i++) values.push(args[i]);
  Reflect.apply(modules[words[MODULE]][words[KERNEL]], undefined, values);
}

function awaitJob(seen: number): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(words, EPOCH) !== seen) return;
  Atomics.add(words, SLEEPERS, 1);
  Atomics.wait(words, EPOCH, seen);
  Atomics.sub(words, SLEEPERS, 1);
}

for (;;) {
  const epoch = Atomics.load(words, EPOCH);
  if (Atomics.load(words, STOPPED)) break;
  for (task = claim(words, false); task >= 0; task = claim(words, false)) runTask(control, work);
  awaitJob(epoch);
}
