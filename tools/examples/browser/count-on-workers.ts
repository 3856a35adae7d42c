import { AtomicSparseMatrix } from '@mx/atomic';
import type { Matrix } from '@mx/core';
import { CsrMatrix } from '@mx/sparse';
import type { Share } from './count-worker.js';

const WORKERS = 4;

/** The number of entries in each column, counted by Web Workers into one shared matrix. */
export async function countOnWorkers(matrix: Matrix): Promise<Float64Array> {
  const { colIndices } = CsrMatrix.from(matrix);
  const counts = new AtomicSparseMatrix();
  const size = Math.ceil(colIndices.length / WORKERS);
  const work = async (_: unknown, w: number): Promise<void> => {
    const worker = new Worker(new URL('./count-worker.ts', import.meta.url), { type: 'module' });
    const share: Share = { handle: counts.share(), cols: colIndices.slice(w * size, (w + 1) * size) };
    worker.postMessage(share);
    await new Promise((resolve, reject) => {
      worker.onmessage = resolve;
      worker.onerror = ({ message }) => reject(new Error(message));
    }).finally(() => worker.terminate());
  };
  await Promise.all(Array.from({ length: WORKERS }, work));
  return counts.toCsr().colSums();
}
