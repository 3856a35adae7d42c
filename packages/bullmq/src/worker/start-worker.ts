import { randomBytes } from 'node:crypto';
import { hostname, totalmem } from 'node:os';
import { engineInfo } from '@mx/core';
import { checkInteger } from '@mx/core/engine';
import { Queue, Worker } from 'bullmq';
import { type JobData, type Outcome, outcomeOf, VERSION, versionMismatch } from '../protocol.js';
import { Connection, ignore } from '../redis/connection.js';
import { announce, PREFIX, withdraw } from '../redis/roster.js';
import { Holdings } from './holdings.js';
import { Root } from './root.js';

export interface WorkerOptions {
  /** The folder that holds the shards. The worker reads and writes nowhere else. */
  readonly root: string;
  /** Threads to compute on. Default: the same as for `configure`. */
  readonly threads?: number;
  /** Shards that do not fit in this many bytes are kept on disk. Default: half of the machine's memory. */
  readonly memory?: number;
  /** A worker that is silent for this many milliseconds loses its shards to the others. Default 15000. */
  readonly lockDuration?: number;
  /** Called as the worker takes up a round of a run. Round 0 reads the files. */
  readonly onRound?: (event: { readonly round: number; readonly shards: readonly number[] }) => void;
}

export interface RunningWorker {
  /** The name by which errors refer to the worker. */
  readonly id: string;
  /** The host and port of its Redis. */
  readonly address: string;
  /** Leaves at once. Runs under way move its shards to the other workers. */
  close(): Promise<void>;
}

/** A job stalls each time that its worker is paused or cut off, and repeating it is harmless. */
const MOST_STALLS = 100;

/**
 * Starts a worker, which serves every caller on the same Redis until it is closed.
 *
 * @param url - `redis://[user:password@]host[:port][/database]`, or `rediss://` for TLS. The password may instead be in
 *   the environment variable `MX_REDIS_PASSWORD`.
 * @throws {@link MxError} with the code `'ENGINE'` if Redis cannot be reached.
 */
export async function startWorker(url: string, options: WorkerOptions): Promise<RunningWorker> {
  const {
    threads = engineInfo().threads,
    memory = Math.floor(Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2),
    lockDuration = 15_000,
    onRound,
  } = options;
  checkInteger('startWorker', 'threads', threads, 1);
  checkInteger('startWorker', 'memory', memory, 0);
  checkInteger('startWorker', 'lockDuration', lockDuration, 100);
  if (typeof options.root !== 'string')
    throw new RangeError('startWorker: root must be the path of a folder');
  const root = new Root(options.root);
  const connection = await Connection.open(url);
  const { redis, address } = connection;
  const id = `${hostname().replace(/[^\w.-]/g, '')}-${process.pid}-${randomBytes(3).toString('hex')}`;
  const member = { id, version: VERSION, lockDuration };
  const holdings = new Holdings(redis, root, { threads, memory });
  await announce(redis, member).catch((error: unknown) => {
    redis.disconnect();
    throw connection.explain(error);
  });

  async function serve(job: JobData): Promise<unknown> {
    if (job.version !== VERSION) throw versionMismatch(id, VERSION, job.version);
    if (job.type === 'list') return root.list(job.patterns);
    onRound?.({ round: job.round, shards: job.shards });
    return holdings.serve(job);
  }

  let closing: Promise<void> | undefined;
  const shared = { connection: redis, prefix: PREFIX };
  const worker = new Worker<JobData, Outcome>(
    id,
    async ({ data }) => {
      const outcome = await outcomeOf(() =>
        serve(data).catch((error: unknown) => Promise.reject(connection.explain(error))),
      );
      // Closing stops the threads, which is no failure of the run. The caller will find that the worker has gone.
      return closing ? new Promise(ignore) : outcome;
    },
    {
      ...shared,
      lockDuration,
      stalledInterval: Math.ceil(lockDuration / 2),
      maxStalledCount: MOST_STALLS,
      runRetryDelay: 1000,
    },
  ).on('error', ignore);
  const heartbeat = setInterval(
    () => {
      if (redis.status !== 'ready') return;
      announce(redis, member).catch(ignore);
      holdings.dropFinished().catch(ignore);
    },
    Math.min(1000, lockDuration / 4),
  );

  async function leave(): Promise<void> {
    await withdraw(redis, id);
    await worker.close(true);
    await new Queue(id, shared).on('error', ignore).obliterate({ force: true });
  }

  async function close(): Promise<void> {
    clearInterval(heartbeat);
    await Promise.all([holdings.close(), connection.closeAfter(leave())]);
    // This matters only if Redis was out of reach, so that leaving did not get as far.
    worker.close(true).catch(ignore);
  }

  return { id, address, close: () => (closing ??= close()) };
}
