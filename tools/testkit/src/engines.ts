import { configure, type EngineOptions, engineInfo } from '@mx/core';

export const kernelSets = ['wasm', 'js'] as const;

/** Runs `work` under other engine settings. */
export function withEngine<T>(options: EngineOptions, work: () => T): T {
  const before = engineInfo();
  configure(options);
  try {
    return work();
  } finally {
    configure(before);
  }
}

/** The results of `work` on 1, 2 and 3 threads, each after the pool has had time to start. */
export function onThreadCounts<T>(work: () => T): T[] {
  return [1, 2, 3].map((threads) =>
    withEngine({ threads }, () => {
      work();
      if (threads > 1) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 150);
      return work();
    }),
  );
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
