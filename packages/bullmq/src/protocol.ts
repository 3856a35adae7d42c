// What passes between a caller and its workers.
//
// A run is a numbered list of orders. Order 0 reads the files, and the others are the messages of the method. A job
// asks a worker to bring some shards up to an order and to reply to that one. A worker that has never seen a shard
// starts from order 0, which is how shards move, and one that is asked twice repeats its reply.

import { createHash } from 'node:crypto';
import type { Message } from '@mx/compute';
import { MxError, type Precision } from '@mx/core';
import { errorFromFacts } from '@mx/core/engine';
import type { ParseOptions, ReadPrecision } from '@mx/io';
import { version } from '../package.json';
import { STEPS } from './steps.js';

/** Raise this whenever a job, or anything in a run's store, changes its form. */
const PROTOCOL = 1;

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 32);
}

/** Callers and workers must agree on the release, the protocol and the steps. */
export const VERSION = `${version}+${PROTOCOL}.${digestOf(STEPS.map(({ name }) => name)).slice(0, 6)}`;

export function versionMismatch(worker: string, its: string, callers: string): MxError {
  return new MxError(
    'UNSUPPORTED',
    `the worker ${worker} has version ${its} of mx, but the caller has version ${callers}; install the same version on every machine`,
  );
}

export interface ShardFile {
  /** From the workers' root. */
  readonly path: string;
  readonly bytes: number;
  readonly modified: number;
}

/** The options of `readMatrix` that can be applied to each shard by itself. */
export const READ_OPTIONS: readonly (keyof ShardReading)[] = [
  'format',
  'base',
  'cols',
  'member',
  'sheet',
  'encoding',
  'delimiter',
  'decimal',
  'header',
  'labelColumn',
  'columns',
  'missing',
  'tolerant',
  'maxBytes',
  'precision',
];

/** How the workers read each shard. These are options of `readMatrix`. */
export type ShardReading = Omit<ParseOptions, 'name' | 'onProgress' | 'long' | 'textColumn'> &
  ReadPrecision<Precision | 'stored'>;

export interface OpenOrder {
  readonly type: 'open';
  readonly files: readonly ShardFile[];
  readonly reading: ShardReading;
}

export type Order = OpenOrder | Message;

/** A shard's reply to order 0. */
export interface ShardFacts {
  readonly rows: number;
  readonly cols: number;
  /** Whether the format leaves out the last columns if they are empty. */
  readonly mayBeWider: boolean;
  readonly single: boolean;
  /** The memory that its entries take. */
  readonly bytes: number;
  /** The names of the columns are sent only for the first shard, and their digest for all. */
  readonly colLabels?: readonly string[];
  readonly labelsDigest?: string;
  readonly warnings: readonly string[];
}

/** Where a shard lies in the whole matrix. */
export interface Place {
  readonly index: number;
  readonly first: number;
  readonly cols: number;
}

export interface RoundTask {
  readonly type: 'round';
  /** The key of the run's store. */
  readonly run: string;
  readonly token: string;
  readonly round: number;
  readonly shards: readonly number[];
  /** All the shards that the worker now has. It forgets any others. */
  readonly held: readonly number[];
  /** The name under which to store the reply. */
  readonly reply: string;
}

export type Task = RoundTask | { readonly type: 'list'; readonly patterns: readonly string[] };

export type JobData = Task & { readonly version: string };

/** An error of the data is a job's result and not its failure, since it must keep its class and its facts. */
export interface Outcome {
  readonly value?: unknown;
  readonly error?: { readonly name: string; readonly facts: Record<string, unknown> };
}

export async function outcomeOf(work: () => unknown): Promise<Outcome> {
  try {
    return { value: await work() };
  } catch (thrown) {
    const { name, message, stack } = thrown as Error;
    return { error: { name, facts: { ...(thrown as object), message, stack } } };
  }
}

export function unwrap<Value>({ value, error }: Outcome): Value {
  if (error) throw errorFromFacts(error.name, error.facts);
  return value as Value;
}

/** The names of the values in a run's store. */
export const stored = {
  order: (round: number): string => `order:${round}`,
  answer: (round: number): string => `answer:${round}`,
  places: 'places',
  owners: 'owners',
};
