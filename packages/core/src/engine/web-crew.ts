// The pool's threads in a browser. They differ from Node's in two ways. A Web Worker cannot read a message without
// returning to its event loop, so each new module ends the threads' assignment and begins another. And a browser
// may not start a worker until its parent has returned to its own event loop, so they can be started beforehand.

import { workerSource } from '../generated/worker-source.js';
import { halt } from './halt.js';
import type { WasmMemory } from './host-types.js';
import { type Assignment, CONTROL_BYTES, type Control, type Crew, dismiss, viewControl } from './protocol.js';
import { giveUpWorkers, threadCount } from './settings.js';
import { hasWebThreads } from './system.js';

interface Member {
  readonly worker: Worker;
  /** Resolves when the worker has started, has failed to start or has been stopped. */
  readonly settled: Promise<void>;
  readonly settle: () => void;
}

let members: Member[] = [];
let scriptUrl: string | undefined;

function startMember(): Member {
  scriptUrl ??= URL.createObjectURL(new Blob([workerSource], { type: 'text/javascript' }));
  const worker = new Worker(scriptUrl);
  let settle = (): void => {};
  const settled = new Promise<void>((resolve) => {
    settle = resolve;
  });
  // Chromium holds messages back until this thread's event loop has seen the worker start, which can be after the
  // worker's own first message. Only an answer shows that later messages will arrive while this thread computes.
  worker.onmessage = () => settle();
  worker.postMessage('greeting');
  worker.onerror = (event) => {
    // Otherwise the error would be raised again in this thread's own parent.
    event.preventDefault();
    giveUpWorkers(event.message ?? 'the page may forbid workers from blob: URLs');
    settle();
  };
  return { worker, settled, settle };
}

function startMembers(): void {
  try {
    while (members.length + 1 < threadCount()) members.push(startMember());
  } catch (error) {
    giveUpWorkers(error);
  }
}

/** In a browser, starts the pool's threads and waits for them, so that the next operation has their help. */
export async function prepareWebThreads(): Promise<void> {
  if (!hasWebThreads()) return;
  startMembers();
  await Promise.all(members.map(({ settled }) => settled));
}

export function stopWebThreads(): void {
  for (const { worker, settle } of members) {
    worker.terminate();
    settle();
  }
  members = [];
}

export function startWebCrew(memory: WasmMemory): Crew {
  startMembers();
  let control: Control | undefined;
  const stop = (): void => control && dismiss(control);
  return {
    // A thread sees a control block only together with all the modules that its jobs can name.
    admit(modules): Control {
      stop();
      const buffer = new SharedArrayBuffer(CONTROL_BYTES);
      for (const [index, { worker }] of members.entries()) {
        const assignment: Assignment = { buffer, memory, thread: index + 1, haltFlag: halt.flag };
        worker.postMessage({ assignment, modules });
      }
      control = viewControl(buffer);
      return control;
    },
    stop,
  };
}
