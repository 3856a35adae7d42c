export { createWorker } from './create-worker.js';
export type { CallOptions, Kept, MxWorker } from './promise-forms.js';
