// Adds a share of the benchmark's increments to a shared matrix, and says when it is done.

import { parentPort } from 'node:worker_threads';
import { type AtomicHandle, AtomicSparseMatrix } from '@mx/atomic';

export interface Increments {
  readonly handle: AtomicHandle;
  readonly rows: Int32Array;
  readonly cols: Int32Array;
  readonly done: Int32Array;
}

parentPort?.on('message', ({ handle, rows, cols, done }: Increments) => {
  AtomicSparseMatrix.attach(handle).addMany(rows, cols);
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
});
parentPort?.postMessage('ready');
