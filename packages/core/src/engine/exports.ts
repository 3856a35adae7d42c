// What sibling packages and the test kit need of the engine, beyond its workspace and kernels.

export { type OpenJob, poolObserver } from './pool.js';
