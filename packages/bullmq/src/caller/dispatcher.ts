// Sends jobs to the workers' queues, and watches that Redis and the workers are still there.

import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { MxError } from '@mx/core';
import { Queue, QueueEvents } from 'bullmq';
import { type JobData, type Outcome, type Task, unwrap, VERSION, versionMismatch } from '../protocol.js';
import { type Connection, ignore } from '../redis/connection.js';
import { liveMembers, type Member, PREFIX, renewQueue } from '../redis/roster.js';

/** How often the roster is read, in milliseconds. */
const WATCH_INTERVAL = 250;

/** What a job gives if its worker has gone. */
export const GONE = Symbol('the worker has gone');

/** A failure after which the same run may well succeed, so that its checkpoints are worth keeping. */
export class Outage extends MxError {
  constructor(message: string) {
    super('ENGINE', message);
  }
}

interface Line {
  readonly queue: Queue<JobData>;
  readonly events: QueueEvents;
  /** The function that ends each unfinished job, by the job's name. */
  readonly waiting: Map<string, (outcome: Outcome | typeof GONE) => void>;
}

export class Dispatcher {
  private members: Member[] = [];
  private readonly lines = new Map<string, Line>();
  private readonly stopping = new AbortController();
  /** Further work for each look at the roster. */
  onWatch?: () => Promise<void>;

  /** @param timeout - How long to do without Redis, or without any worker, in milliseconds. */
  constructor(
    private readonly connection: Connection,
    private readonly timeout: number,
  ) {}

  /** Runs the work, and fails as soon as Redis is lost or full, or the signal aborts. */
  async supervise<Result>(work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    let timer: NodeJS.Timeout | undefined;
    const failure = new Promise<never>((_, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason), { signal: this.stopping.signal });
      // Ticks are counted instead of time, so that a long computation on this thread is not taken for an outage.
      let silentTicks = 0;
      let traffic = 0;
      timer = setInterval(() => {
        // The answer to a look at the roster can wait long behind large values, which are a sign of life too.
        const { redis, address } = this.connection;
        if (silentTicks > 1 && redis.status === 'ready' && redis.stream.bytesRead !== traffic)
          silentTicks = 1;
        traffic = redis.stream.bytesRead;
        if (silentTicks++ === 0)
          this.watch().then(() => {
            silentTicks = 0;
          }, reject);
        else if (silentTicks * WATCH_INTERVAL > Math.max(this.timeout, 4 * WATCH_INTERVAL))
          reject(new Outage(`Redis at ${address} has stopped answering`));
      }, WATCH_INTERVAL);
    });
    try {
      return await Promise.race([failure, this.watch().then(work)]);
    } finally {
      clearInterval(timer);
      this.stopping.abort();
      for (const id of this.lines.keys()) this.hangUp(id);
    }
  }

  private async watch(): Promise<void> {
    this.members = await liveMembers(this.connection.redis);
    const stranger = this.members.find(({ version }) => version !== VERSION);
    if (stranger) throw versionMismatch(stranger.id, stranger.version, VERSION);
    for (const id of this.lines.keys()) if (!this.members.some((member) => member.id === id)) this.hangUp(id);
    await this.onWatch?.();
  }

  /** The names of the workers that are alive. It waits if there is none. */
  async workers(): Promise<string[]> {
    for (let waited = 0; this.members.length === 0; waited += WATCH_INTERVAL) {
      if (waited >= this.timeout)
        throw new Outage(`no worker is connected to Redis at ${this.connection.address}`);
      await sleep(WATCH_INTERVAL, undefined, { signal: this.stopping.signal });
    }
    return this.members.map(({ id }) => id);
  }

  private lineTo(id: string): Line {
    const known = this.lines.get(id);
    if (known) return known;
    const options = { connection: this.connection.redis, prefix: PREFIX };
    const line: Line = {
      queue: new Queue(id, { ...options, streams: { events: { maxLen: 1000 } } }),
      // Reading the events from their start means that none is missed while this connects.
      events: new QueueEvents(id, { ...options, lastEventId: '0-0' }),
      waiting: new Map(),
    };
    line.queue.on('error', ignore);
    line.events
      .on('error', ignore)
      .on('completed', ({ jobId, returnvalue }) => line.waiting.get(jobId)?.(returnvalue as Outcome))
      .on('failed', ({ jobId, failedReason }) => {
        const facts = { code: 'ENGINE', message: `the worker ${id} failed: ${failedReason}` };
        line.waiting.get(jobId)?.({ error: { name: 'MxError', facts } });
      });
    this.lines.set(id, line);
    return line;
  }

  private hangUp(id: string): void {
    const { queue, events, waiting } = this.lineTo(id);
    this.lines.delete(id);
    for (const end of waiting.values()) end(GONE);
    queue.close().catch(ignore);
    events.close().catch(ignore);
  }

  /** Has one worker do a task. */
  async ask<Value>(id: string, task: Task): Promise<Value | typeof GONE> {
    this.stopping.signal.throwIfAborted();
    const member = this.members.find((other) => other.id === id);
    if (!member) return GONE;
    const { queue, waiting } = this.lineTo(id);
    const jobId = randomUUID();
    const outcome = await new Promise<Outcome | typeof GONE>((resolve, reject) => {
      waiting.set(jobId, resolve);
      queue
        .add(task.type, { ...task, version: VERSION }, { jobId, removeOnComplete: true, removeOnFail: true })
        .then(() => renewQueue(this.connection.redis, member))
        .catch(reject);
    }).finally(() => waiting.delete(jobId));
    return outcome === GONE ? GONE : unwrap<Value>(outcome);
  }
}
