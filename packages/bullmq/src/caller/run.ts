// One run of a method on the workers, from finding the files to leaving Redis clean.

import { randomUUID } from 'node:crypto';
import { type Method, runMethodAsync } from '@mx/compute';
import { engineInfo } from '@mx/core';
import type { Redis } from 'ioredis';
import {
  digestOf,
  type ShardFacts,
  type ShardFile,
  type ShardReading,
  stored,
  VERSION,
} from '../protocol.js';
import { Connection, ignore } from '../redis/connection.js';
import { PREFIX } from '../redis/roster.js';
import { RunStore, runIsLost } from '../redis/run-store.js';
import { Dispatcher, GONE, Outage } from './dispatcher.js';
import { type Layout, layOut } from './layout.js';
import type { RoundReport } from './options.js';
import type { Owners } from './placement.js';
import { Rounds, type RunState } from './rounds.js';

export interface Plan<Result> {
  readonly url: string;
  readonly patterns: readonly string[];
  readonly reading: ShardReading;
  /** Everything besides the files that decides what the method asks for. Equal runs share their checkpoints. */
  readonly identity: unknown;
  readonly method: (layout: Layout) => Method<Result>;
  readonly timeout: number;
  readonly keepFor: number;
  readonly signal?: AbortSignal;
  readonly onRound?: (report: RoundReport) => unknown;
}

async function listFiles(dispatcher: Dispatcher, patterns: readonly string[]): Promise<ShardFile[]> {
  const [worker] = await dispatcher.workers();
  const files = await dispatcher.ask<ShardFile[]>(worker, { type: 'list', patterns });
  return files === GONE ? listFiles(dispatcher, patterns) : files;
}

/**
 * The key of the run. A caller listens on a channel of that name for as long as it lives, so a killed caller's run can
 * be resumed at once, while a second live caller with the same task gets a run of its own.
 */
async function claim(redis: Redis, listener: Redis, identity: unknown): Promise<string> {
  const key = `${PREFIX}:run:${digestOf(identity)}`;
  await listener.subscribe(key);
  const [, listeners] = await redis.pubsub('NUMSUB', key);
  if (listeners === 1) return key;
  await listener.unsubscribe(key);
  return `${key}:${randomUUID()}`;
}

async function beginOrResume(store: RunStore): Promise<RunState> {
  const { token, round } = await store.status();
  if (token !== null)
    return { token, reached: round, owners: (await store.find<Owners>(stored.owners)) ?? [] };
  const fresh = randomUUID();
  await store.mark({ token: fresh, round: -1 });
  return { token: fresh, reached: -1, owners: [] };
}

export async function runOnWorkers<Result>(plan: Plan<Result>): Promise<Result> {
  const connection = await Connection.open(plan.url);
  const { redis } = connection;
  const listener = redis.duplicate().on('error', ignore);
  const dispatcher = new Dispatcher(connection, plan.timeout);
  let store: RunStore | undefined;

  async function work(): Promise<Result> {
    const { reading } = plan;
    const files = await listFiles(dispatcher, plan.patterns);
    // Other kernels round differently, and the stored answers would then not be those to this caller's orders.
    const { kernels, fma } = engineInfo();
    const key = await claim(redis, listener, [VERSION, kernels, fma, files, reading, plan.identity]);
    const own = new RunStore(redis, key);
    store = own;
    const state = await beginOrResume(own);
    dispatcher.onWatch = async () => {
      if ((await own.status()).token !== state.token) throw runIsLost();
      // A full Redis refuses this write. It also refuses the workers', who then have no way to say so.
      await Promise.all([own.mark({ token: state.token }), redis.pexpire(key, plan.keepFor)]);
    };
    await dispatcher.onWatch();

    const rounds = new Rounds(dispatcher, own, files, state, plan.onRound);
    const { items } = await rounds.ask({ type: 'open', files, reading });
    const layout = layOut(files, items as ShardFacts[]);
    await own.put(stored.places, layout.places);
    return runMethodAsync(layout.shape, plan.method(layout), (message) =>
      rounds.send(message, layout.shape.rows),
    );
  }

  try {
    return await dispatcher.supervise(work, plan.signal);
  } catch (error) {
    if (error instanceof Outage) store = undefined;
    throw connection.explain(error);
  } finally {
    await connection.closeAfter(store?.delete());
    listener.disconnect();
  }
}
