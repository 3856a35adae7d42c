import type { EngineOptions } from '@mx/core';
import { checkEngineOptions, requested, wantsWideVectors } from '@mx/core/engine';
import { CallQueue } from './caller/call-queue.js';
import { KeptValues } from './caller/kept-values.js';
import { prepareCall } from './caller/prepare-call.js';
import { FUNCTION_NAMES } from './function-names.js';
import type { MxWorker } from './promise-forms.js';

/**
 * Gives the heavy functions of mx as promises, computed in a Node worker thread or a Web Worker. The thread starts at
 * the first call, and does not keep the process alive while it is idle.
 *
 * @param options - The worker's settings, as for `configure`. They default to the calling thread's.
 * @example
 * const mx = createWorker();
 * const { labels } = await mx.kmeans([[0], [1], [9]], 2, { signal: AbortSignal.timeout(60_000) }); // [0, 0, 1]
 * await mx.close();
 */
export function createWorker(options: EngineOptions = {}): MxWorker {
  const {
    threads = requested.threads,
    kernels = requested.kernels,
    wideVectors = wantsWideVectors(),
  } = options;
  checkEngineOptions('createWorker', { threads, kernels, wideVectors });
  const queue = new CallQueue({ threads, kernels, wideVectors });
  const kept = new KeptValues((value) => queue.forget(value));

  // Being asynchronous, this turns a refused argument into a rejection. It still reads the arguments at once.
  const call = async (name: string, args: unknown[]): Promise<unknown> => {
    queue.checkOpen(name);
    return queue.add(prepareCall(name, args, kept));
  };
  const names = [...Object.values(FUNCTION_NAMES).flat(), 'matmul', 'readMatrix'];
  return {
    ...Object.fromEntries(names.map((name) => [name, (...args: unknown[]) => call(name, args)])),
    createTransform: (name: string, settings?: object) => ({
      fit: (...args: unknown[]) => call('fit', [name, settings, ...args]),
    }),
    createClusterer: (name: string, settings?: object) => ({
      cluster: (...args: unknown[]) => call('cluster', [name, settings, ...args]),
    }),
    keep: (value: unknown) => kept.add(value),
    close: () => queue.close(),
  } as unknown as MxWorker;
}
