// Which workers are alive. Each has a queue of its own, so that its shards stay with it. BullMQ hands a stalled job to
// another worker of the same queue, but there is none, so callers look here to learn that a worker is gone.

import { QueueKeys } from 'bullmq';
import type { Redis } from 'ioredis';

/** The start of the name of every key. */
export const PREFIX = 'mx';
const ROSTER = `${PREFIX}:workers`;

/** A queue outlives its worker by this many lock durations, so that a worker that was only paused still finds it. */
const QUEUE_LIFE = 4;

export interface Member {
  /** It is also the name of the worker's queue. */
  readonly id: string;
  readonly version: string;
  /** In milliseconds. */
  readonly lockDuration: number;
}

function presenceKey(id: string): string {
  return `${PREFIX}:alive:${id}`;
}

/** Makes a worker's queue and its jobs expire unless this is called again. */
export async function renewQueue(redis: Redis, { id, lockDuration }: Member): Promise<void> {
  const names = new QueueKeys(PREFIX);
  // BullMQ times its search for stalled jobs by the expiry of that key.
  const { 'stalled-check': _, ...parts } = names.getKeys(id);
  const jobs = await Promise.all([redis.lrange(parts.wait, 0, -1), redis.lrange(parts.active, 0, -1)]);
  const keys = [...Object.values(parts), ...jobs.flat().map((job) => names.toKey(id, job))];
  await keys.reduce((batch, key) => batch.pexpire(key, QUEUE_LIFE * lockDuration), redis.pipeline()).exec();
}

/** Lists a worker for one more lock duration. A full Redis still lets it renew an entry that exists. */
export async function announce(redis: Redis, member: Member): Promise<void> {
  const { id, lockDuration } = member;
  if (!(await redis.pexpire(presenceKey(id), lockDuration)))
    await redis.set(presenceKey(id), JSON.stringify(member), 'PX', lockDuration);
  await Promise.all([
    renewQueue(redis, member),
    redis.sadd(ROSTER, id),
    redis.pexpire(ROSTER, lockDuration, 'NX'),
    redis.pexpire(ROSTER, lockDuration, 'GT'),
  ]);
}

export async function withdraw(redis: Redis, id: string): Promise<void> {
  await Promise.all([redis.del(presenceKey(id)), redis.srem(ROSTER, id)]);
}

/** The workers that are alive, in order of their names. */
export async function liveMembers(redis: Redis): Promise<Member[]> {
  const ids = (await redis.smembers(ROSTER)).sort();
  const entries = ids.length > 0 ? await redis.mget(ids.map(presenceKey)) : [];
  const gone = ids.filter((_, w) => entries[w] === null);
  if (gone.length > 0) await redis.srem(ROSTER, gone);
  return entries.flatMap((entry) => (entry === null ? [] : JSON.parse(entry)));
}
