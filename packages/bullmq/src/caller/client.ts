// The public functions. Each joins the methods of the other packages, which leave their results with the shards, to
// the delivery of those results.

import { createHash } from 'node:crypto';
import type { KmeansOptions, KmeansResult } from '@mx/cluster';
import { withKmeans } from '@mx/cluster/engine';
import { askStep, type DataShape, type Method } from '@mx/compute';
import { readHeld, readLabels } from '@mx/compute/engine';
import type { Model, Precision, PrecisionOptions } from '@mx/core';
import { checkChoice, checkInteger } from '@mx/core/engine';
import type { TruncatedSvdOptions, TruncatedSvdResult } from '@mx/decomp';
import { withTruncatedSvd } from '@mx/decomp/engine';
import type { NmfOptions, NmfResult } from '@mx/nmf';
import { withNmf } from '@mx/nmf/engine';
import type { Analysis, AnalyzeOptions } from '@mx/pipeline';
import { withAnalysis, withPlacement } from '@mx/pipeline/engine';
import type { WeightingModel } from '@mx/transform';
import { withWeightedRows, withWeighting } from '@mx/transform/engine';
import { READ_OPTIONS } from '../protocol.js';
import { DEFAULT_KEEP } from '../redis/run-store.js';
import { type HeldResults, saveStep } from '../steps.js';
import type { Layout } from './layout.js';
import type {
  ClientOptions,
  Files,
  ShardedResult,
  ShardOptions,
  WeightedOptions,
  WeightingChoice,
} from './options.js';
import { runOnWorkers } from './run.js';

/** The result of a method, with `labels` and `factors` for its parts that have a row for each row of the data. */
export type ShardedFit<Result> = Omit<
  Result,
  'labels' | 'w' | 'u' | 'dataClasses' | 'transform' | 'predict'
> &
  ShardedResult & {
    /** The fitted weightings, which new rows must pass through before `model` applies to them. */
    readonly weightings: readonly WeightingModel[];
  };

export interface ShardedAnalysis
  extends Omit<Analysis, 'labels' | 'factors' | 'skipped' | 'layout'>,
    ShardedResult {
  /** The number of rows that could not be used. Their label is −1. */
  readonly skippedRows: number;
}

/** Each function takes the options of the one with its name, and files in place of the matrix. */
export interface Client {
  analyze(
    files: Files,
    options?: Omit<AnalyzeOptions, 'layout' | 'terms'> & ShardOptions,
  ): Promise<ShardedAnalysis>;
  nmf(files: Files, k: number, options?: NmfOptions & WeightedOptions): Promise<ShardedFit<NmfResult>>;
  /** Its `factors` are U·Σ. */
  truncatedSvd(
    files: Files,
    k: number,
    options?: TruncatedSvdOptions & WeightedOptions,
  ): Promise<ShardedFit<TruncatedSvdResult>>;
  kmeans(
    files: Files,
    k: number,
    options?: KmeansOptions & WeightedOptions,
  ): Promise<ShardedFit<KmeansResult>>;
  /** The rows that a weighting's model gives are as large as the data, so they need `perRow: 'shards'`. */
  applyModel(model: Model, files: Files, options?: ShardOptions): Promise<ShardedResult>;
}

/** Adds the results for each row to the rest of a result. */
type Deliver = <Fit extends object>(fit: Fit, held: HeldResults) => Method<Fit & ShardedResult>;

/** An analysis deals with gaps and with columns of text itself, and leaves float32 as it is. */
const FOR_ANALYSIS = { tolerant: true, precision: 'stored' } as const;

/** A replacer for `JSON.stringify` that keeps apart values which JSON would not, and is quick on large arrays. */
function exactly(_key: string, value: unknown): unknown {
  if (ArrayBuffer.isView(value))
    return createHash('sha256')
      .update(new Uint8Array(value.buffer, value.byteOffset, value.byteLength))
      .digest('hex');
  return typeof value === 'number' ? String(value) : value;
}

function withWeightings<Result>(
  shape: DataShape,
  [first, ...rest]: readonly WeightingChoice[],
  precision: Precision,
  use: (models: WeightingModel[]) => Method<Result>,
): Method<Result> {
  if (first === undefined) return use([]);
  const { name, ...options } = typeof first === 'string' ? { name: first } : first;
  return withWeighting(shape, name, { ...options, precision }, (model) =>
    withWeightings(shape, rest, precision, (models) => use([model, ...models])),
  );
}

function delivery({ shape, data }: Layout, perRow: ShardOptions['perRow']): Deliver {
  return function* (fit, { labels, factors, weighted }) {
    if (perRow === 'shards')
      return { ...fit, data, written: (yield* askStep(saveStep, { labels, factors, weighted })) as string[] };
    return {
      ...fit,
      data,
      ...(labels && { labels: yield* readLabels(labels) }),
      ...(factors && perRow === 'caller' && { factors: yield* readHeld(shape, factors) }),
      written: [],
    };
  };
}

/**
 * Gives the main job's functions as promises, computed by the workers of a Redis server on files that they hold. Each
 * call connects for as long as it runs. A call that repeats an interrupted one resumes from its last round.
 *
 * @param url - As for {@link startWorker}.
 * @throws {@link MxError} from each function: with the code `'ENGINE'` if Redis or every worker is out of reach,
 *   `'LIMIT'` if Redis is full, and `'UNSUPPORTED'` if a worker has another version.
 */
export function createClient(
  url: string,
  { timeout = 10_000, keepFor = DEFAULT_KEEP, onRound }: ClientOptions = {},
): Client {
  checkInteger('createClient', 'timeout', timeout, 0);
  checkInteger('createClient', 'keepFor', keepFor, 1000);

  function run<Result>(
    where: string,
    files: Files,
    argument: unknown,
    options: ShardOptions & PrecisionOptions,
    method: (layout: Layout, deliver: Deliver) => Method<Result>,
  ): Promise<Result> {
    const { read = {}, perRow = 'caller', precision, signal } = options;
    const patterns = [files].flat();
    if (patterns.length === 0 || patterns.some((pattern) => typeof pattern !== 'string'))
      throw new RangeError(`${where}: files must be a path or a pattern, or a list of them`);
    checkChoice(where, 'perRow', perRow, ['caller', 'labels', 'shards']);
    if (precision !== undefined) checkChoice(where, 'precision', precision, ['single', 'double']);
    for (const [name, value] of Object.entries(read))
      if (value !== undefined) checkChoice<string>(where, 'an option for reading shards', name, READ_OPTIONS);
    return runOnWorkers({
      url,
      patterns,
      reading: { ...read, precision: precision ?? read.precision },
      identity: JSON.stringify([where, argument, { ...options, signal: undefined }], exactly),
      method: (layout) => method(layout, delivery(layout, perRow)),
      timeout,
      keepFor,
      signal,
      onRound,
    });
  }

  /** Runs one of the methods that take k, after the weightings. */
  function fit<Options extends PrecisionOptions, Fit extends HeldResults & { readonly u?: unknown }>(
    where: string,
    withFit: <Result>(
      shape: DataShape,
      k: number,
      options: Options,
      use: (fit: Fit) => Method<Result>,
    ) => Method<Result>,
  ) {
    return async (files: Files, k: number, options = {} as Options & WeightedOptions) => {
      checkInteger(where, 'k', k, 1);
      return run(where, files, k, options, ({ shape, precision: stored }, deliver) => {
        const { precision = stored } = options;
        return withWeightings(shape, options.weightings ?? [], precision, (weightings) =>
          withFit(shape, k, { ...options, precision }, ({ labels, factors, u: _, ...rest }) =>
            deliver({ ...rest, weightings }, { labels, factors }),
          ),
        );
      });
    };
  }

  return {
    nmf: fit('nmf', withNmf),
    truncatedSvd: fit('truncatedSvd', withTruncatedSvd),
    kmeans: fit('kmeans', withKmeans),
    async analyze(files, options = {}) {
      if ((options as AnalyzeOptions).layout) throw new RangeError('analyze: workers cannot make a layout');
      const reading = { ...options, read: { ...FOR_ANALYSIS, ...options.read } };
      return run('analyze', files, undefined, reading, ({ shape, data, precision }, deliver) =>
        withAnalysis(
          { ...shape, precision },
          { colLabels: data.colLabels, ...options },
          ({ labels, factors, ...rest }) => deliver(rest, { labels, factors }),
        ),
      );
    },
    async applyModel(model, files, options = {}) {
      const weighted = model?.kind === 'weighting';
      if (weighted && options.perRow !== 'shards')
        throw new RangeError(
          'applyModel: weighted rows are as large as the data, so they can only be written beside the shards',
        );
      const reading = {
        ...options,
        read: { ...(model?.kind === 'pipeline' && FOR_ANALYSIS), ...options.read },
      };
      return run('applyModel', files, model, reading, ({ shape, data }, deliver) =>
        weighted
          ? withWeightedRows(shape, model, () => deliver({}, { weighted }))
          : withPlacement(shape, model, { colLabels: data.colLabels }, (held) => deliver({}, held)),
      );
    },
  };
}
