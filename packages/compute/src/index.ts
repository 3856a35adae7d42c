export type { Block, DenseBlock, DoubleBlock, SingleBlock, SparseBlock } from './blocks/block.js';
export { type DataSet, type DataShape, dataSet, type PlacedBlock } from './blocks/data-set.js';
export { nearestNeighbors } from './neighbors/nearest-neighbors.js';
export {
  type NeighborIndex,
  neighborIndex,
  type QueryOptions,
  queryNeighbors,
} from './neighbors/neighbor-index.js';
export type { NeighborOptions, Neighbors, SearchOptions } from './neighbors/neighbors.js';
export type { GraphMethodOptions } from './neighbors/resolve-neighbors.js';
export { type MetricOptions, pairwiseDistances } from './pairwise/distances.js';
export { multiplyRows } from './products/multiply-rows.js';
export { createHolder, type HolderPlace } from './steps/create-holder.js';
export type { Message, Reply, Send } from './steps/messages.js';
export {
  askStep,
  type Method,
  readState,
  sharePasses,
  withLoaded,
  withState,
  writeState,
} from './steps/method.js';
export { runMethod } from './steps/run-method.js';
export { runMethodAsync } from './steps/run-method-async.js';
export type { AnyStep, Part, StateColumn, Step } from './steps/step.js';
