import { configure, DenseMatrix, type EngineOptions, engineInfo } from '@mx/core';
import { type OpenJob, poolObserver } from '@mx/core/engine';

export const kernelSets = ['wasm', 'js'] as const;

/** Runs `work` under other engine settings. */
export function withEngine<T>(options: EngineOptions, work: () => T): T {
  const before = engineInfo();
  configure(options);
  try {
    return work();
  } finally {
    configure({ wideVectors: false, ...before });
  }
}

/** Only a worker that is dead takes this long, however busy the machine is. */
const PATIENCE_MS = 30_000;

function becomesTrue(condition: () => boolean): boolean {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  for (const end = Date.now() + PATIENCE_MS; !condition(); Atomics.wait(cell, 0, 0, 0.2))
    if (Date.now() > end) return false;
  return true;
}

function observing<T>(onJob: (job: OpenJob) => void, work: () => T): T {
  poolObserver.onJob = onJob;
  try {
    return work();
  } finally {
    poolObserver.onJob = undefined;
  }
}

/** Starts the pool with a small product, and returns once all of its workers are running. */
function awaitPool(workers: number): void {
  const a = DenseMatrix.zeros(128);
  let started = false;
  observing(
    (job) => {
      started ||= becomesTrue(() => job.sleepers() === workers);
    },
    () => a.matmul(a),
  );
  if (!started) throw new Error(`the pool's ${workers} workers did not start`);
}

/**
 * Runs `work` on several threads, and throws unless workers ran tasks of every kernel that it gave to the pool.
 * In each kernel's first job, the calling thread waits until a worker has claimed a task.
 */
export function withWorkers<T>(threads: number, work: () => T): T {
  return withEngine({ threads }, () => {
    awaitPool(threads - 1);
    const kernels = new Set<unknown>();
    let helped = true;
    const result = observing((job) => {
      if (!kernels.has(job.kernel)) helped &&= becomesTrue(() => job.claimed() > 0);
      kernels.add(job.kernel);
    }, work);
    if (kernels.size === 0) throw new Error('the work gave no job to the pool; it needs a larger input');
    if (!helped) throw new Error('no worker claimed a task');
    return result;
  });
}

/** The results of `work` on 1, 2 and 3 threads. It throws unless workers took part in the last two. */
export function onThreadCounts<T>(work: () => T): T[] {
  return [withEngine({ threads: 1 }, work), withWorkers(2, work), withWorkers(3, work)];
}

/** What `work` throws. */
export function thrown(work: () => unknown): unknown {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}
