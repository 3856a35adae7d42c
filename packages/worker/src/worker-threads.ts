// Node's module for threads, fetched in a way that bundlers for the browser do not follow.

import type * as threads from 'node:worker_threads';

/** It is undefined in a browser. */
export function workerThreads(): typeof threads | undefined {
  return globalThis.process?.getBuiltinModule?.('node:worker_threads');
}
