// What sibling packages and the test kit need of the engine, beyond its workspace and kernels.

export { hasRoomForWasm, largestGranted, PAGE_BYTES, sparePages } from './address-space.js';
export { collectSharedIfDue, countSharedBytes } from './collector.js';
export { checkEngineOptions } from './configure.js';
export { halt } from './halt.js';
export type { WasmMemory } from './host-types.js';
export { shortageOf } from './memory.js';
export { type OpenJob, poolObserver } from './pool.js';
export { recordFallback, requested } from './settings.js';
export { prepareWebThreads } from './web-crew.js';
export { wantsWideVectors, wideTrial } from './wide-vectors.js';
