// The ways of starting a thread, in Node, Bun and Deno and in browsers.
//
// The thread's code is first sought in its own file. A bundler may have left that file behind, as Vite's development
// server and most bundlers for servers do, so the package also holds the same code as a string, loaded only then.

import type { Worker as NodeWorker } from 'node:worker_threads';
import type { Reply, Request } from '../messages.js';
import { workerThreads } from '../worker-threads.js';

export interface Channel {
  post(request: Request, transferList: ArrayBuffer[]): void;
  keepProcessAlive(isNeeded: boolean): void;
  terminate(): Promise<unknown>;
}

interface Listeners {
  onMessage(reply: Reply): void;
  onFailure(cause: unknown): void;
}

/** Finds the thread's code, and returns a function that starts it. Either step may throw. */
export type Opener = () => Promise<(listeners: Listeners) => Channel>;

function nodeChannel(script: string, isSource: boolean, { onMessage, onFailure }: Listeners): Channel {
  // The flags that started the program, such as `--input-type`, may make no sense for this script.
  const worker: NodeWorker = new (process.getBuiltinModule('node:worker_threads').Worker)(script, {
    eval: isSource,
    execArgv: [],
  });
  worker.on('message', onMessage);
  worker.on('error', onFailure);
  worker.on('messageerror', onFailure);
  worker.on('exit', (code) => onFailure(new Error(`it exited with code ${code}`)));
  return {
    post: (request, transferList) => worker.postMessage(request, transferList),
    keepProcessAlive: (isNeeded) => (isNeeded ? worker.ref() : worker.unref()),
    async terminate(): Promise<void> {
      // The process must not end while `close` waits for this.
      worker.ref();
      await worker.terminate();
    },
  };
}

function webChannel(worker: Worker, { onMessage, onFailure }: Listeners): Channel {
  worker.onmessage = ({ data }) => onMessage(data);
  worker.onmessageerror = () => onFailure(new Error('its reply could not be read'));
  worker.onerror = (event) => {
    event.preventDefault();
    onFailure(new Error(event.message ?? 'its script could not be loaded'));
  };
  return {
    post: (request, transferList) => worker.postMessage(request, transferList),
    keepProcessAlive(): void {},
    terminate: async () => worker.terminate(),
  };
}

async function embeddedSource(): Promise<string> {
  return (await import('./embedded-thread.js')).source;
}

const nodeFile: Opener = async () => {
  const path = process
    .getBuiltinModule('node:module')
    .createRequire(import.meta.url)
    .resolve('./mx-node-thread.js');
  return (listeners) => nodeChannel(path, false, listeners);
};

const nodeSource: Opener = async () => {
  const source = await embeddedSource();
  return (listeners) => nodeChannel(source, true, listeners);
};

// Vite and webpack recognise exactly this form of `new Worker`, and add the file to their output.
const webFile: Opener = async () => (listeners) =>
  webChannel(new Worker(new URL('./mx-web-thread.js', import.meta.url)), listeners);

let sourceUrl: string | undefined;

const webSource: Opener = async () => {
  const source = await embeddedSource();
  sourceUrl ??= URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  return (listeners) => webChannel(new Worker(sourceUrl as string), listeners);
};

export function channelOpeners(): Opener[] {
  if (workerThreads()) return [nodeFile, nodeSource];
  // Vite's development server prints a warning when it is asked for a file that it has left behind.
  const lacksFile = sourceUrl !== undefined || String(import.meta.url).includes('/.vite/deps/');
  return lacksFile ? [webSource] : [webFile, webSource];
}
