// Four Web Workers count into one shared matrix, and the page shows the totals.

import { AtomicSparseMatrix } from '@mx/atomic';

const counts = new AtomicSparseMatrix();
const cols = Int32Array.from({ length: 3000 }, (_, i) => i % 3);
const countOnWorker = () =>
  new Promise((resolve) => {
    const worker = new Worker(new URL('./count-worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = resolve;
    worker.postMessage({ handle: counts.share(), cols });
  });

void Promise.all(Array.from({ length: 4 }, countOnWorker)).then(() => {
  document.body.innerHTML = `<output>${counts.toCsr().colSums().join()}</output>`;
});
