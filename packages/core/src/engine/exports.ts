// What sibling packages and the test kit need of the engine, beyond its workspace and kernels.

export { hasRoomForWasm, largestGranted, PAGE_BYTES, sparePages } from './address-space.js';
export { collectSharedIfDue, countSharedBytes } from './collector.js';
export type { WasmMemory } from './host-types.js';
export { shortageOf } from './memory.js';
export { type OpenJob, poolObserver } from './pool.js';
export { recordFallback } from './settings.js';
