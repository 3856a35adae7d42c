export { type Client, createClient, type ShardedAnalysis, type ShardedFit } from './caller/client.js';
export type { ShardedData } from './caller/layout.js';
export type {
  ClientOptions,
  Files,
  RoundReport,
  ShardedResult,
  ShardOptions,
  WeightedOptions,
  WeightingChoice,
} from './caller/options.js';
export type { ShardReading } from './protocol.js';
export { type RunningWorker, startWorker, type WorkerOptions } from './worker/start-worker.js';
