// The shards that a worker holds, and the work of bringing them up to a round.

import { randomUUID } from 'node:crypto';
import type { Redis } from 'ioredis';
import {
  type OpenOrder,
  type Order,
  type Place,
  type RoundTask,
  type ShardFacts,
  type ShardFile,
  stored,
} from '../protocol.js';
import { ignore } from '../redis/connection.js';
import { RunStore } from '../redis/run-store.js';
import { leafOf, type ShardSum, TreeSum } from '../tree-sum.js';
import type { Root } from './root.js';
import { ShardThread } from './shard-thread.js';

/** A shard in memory is held as read, as weighted, and twice in the workspace. */
const COPIES = 4;

/**
 * Up to this many shards each get a thread, whether or not there are as many cores, because shards that share a thread
 * must copy their workspace out and in whenever they take turns.
 */
const LEAST_THREAD_LIMIT = 16;

interface Held {
  /** Identifies it within its thread. */
  readonly name: string;
  readonly run: string;
  readonly token: string;
  readonly shard: number;
  readonly file: ShardFile;
  readonly thread: ShardThread;
  /** The number of the first order that it has not obeyed. */
  next: number;
  /** Its reply to the order before that. */
  last?: ShardSum;
  /** Its part of the worker's memory, in bytes. */
  memory: number;
}

/** Does the work for all items, at most `limit` at once. It fails only when nothing is running any more. */
async function forEachAtOnce<Item>(
  items: readonly Item[],
  limit: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const left = [...items];
  const failures: unknown[] = [];
  async function takeTurns(): Promise<void> {
    while (left.length > 0 && failures.length === 0)
      await work(left.shift() as Item).catch((error) => failures.push(error));
  }
  await Promise.all(Array.from({ length: limit }, takeTurns));
  if (failures.length > 0) throw failures[0];
}

export class Holdings {
  private all: Held[] = [];
  private closed = false;

  constructor(
    private readonly redis: Redis,
    private readonly root: Root,
    private readonly limits: { readonly threads: number; readonly memory: number },
  ) {}

  /** Does a round and stores the reply. It returns false if the caller no longer waits for that. */
  async serve(task: RoundTask): Promise<boolean> {
    const { run, token, round, shards, held, reply } = task;
    const store = new RunStore(this.redis, run);
    const isWanted = async (): Promise<boolean> => {
      const status = await store.status();
      return status.token === token && status.round === round;
    };
    if (!(await isWanted())) return false;
    if (round === 0) await this.dropFinished();
    await this.drop((one) => one.token === token && !held.includes(one.shard));
    try {
      await store.put(reply, await this.advance(store, task));
    } catch (error) {
      // A step that has failed may have left its shard half changed.
      await this.drop((one) => one.token === token && shards.includes(one.shard));
      throw error;
    }
    if (await isWanted()) return true;
    await store.remove(reply);
    return false;
  }

  private async advance(store: RunStore, task: RoundTask): Promise<unknown> {
    const { token, round, shards } = task;
    const open = await store.get<OpenOrder>(stored.order(0));
    const group = shards.map(
      (shard) =>
        this.all.find((one) => one.token === token && one.shard === shard) ??
        this.admit(task, shard, open.files[shard]),
    );
    for (const { file } of group) this.root.checkUnchanged(file);
    const order = await store.get<Order>(stored.order(round));
    const threads = Math.max(1, Math.floor(this.limits.threads / group.length));
    for (let n = Math.min(...group.map(({ next }) => next)); n <= round; n++) {
      // The caller removes the orders that rebuilding a shard does not need.
      const due = n === round ? order : await store.find<Order>(stored.order(n));
      const places = n === 1 ? await store.get<Place[]>(stored.places) : undefined;
      await forEachAtOnce(
        group.filter(({ next }) => next === n),
        this.limits.threads,
        async (one) => {
          if (places) await one.thread.ask(one.name, { type: 'place', place: places[one.shard] });
          if (due?.type === 'open') one.last = await this.read(one, due);
          else if (due) one.last = await one.thread.ask(one.name, { type: 'answer', message: due, threads });
          one.next++;
        },
      );
    }
    const tree = new TreeSum(order, open.files.length);
    for (const { shard, last } of group) tree.add(leafOf(shard, last as ShardSum));
    return tree.sums;
  }

  private admit({ run, token }: RoundTask, shard: number, file: ShardFile): Held {
    if (this.closed) throw new Error('the worker is closing');
    const loads = new Map<ShardThread, number>();
    for (const { thread } of this.all) if (!thread.failure) loads.set(thread, (loads.get(thread) ?? 0) + 1);
    const thread =
      loads.size < Math.max(LEAST_THREAD_LIMIT, this.limits.threads)
        ? new ShardThread(this.root.folder)
        : [...loads].sort(([, a], [, b]) => a - b)[0][0];
    const one = { name: randomUUID(), run, token, shard, file, thread, next: 0, memory: 0 };
    this.all.push(one);
    return one;
  }

  private async read(one: Held, { reading }: OpenOrder): Promise<ShardSum> {
    const { name, thread, file, shard } = one;
    const facts = await thread.ask<ShardFacts>(name, { type: 'read', path: file.path, reading });
    this.root.checkUnchanged(file);
    const used = this.all.reduce((sum, { memory }) => sum + memory, 0);
    if (used + COPIES * facts.bytes <= this.limits.memory) one.memory = COPIES * facts.bytes;
    else await thread.ask(name, { type: 'spill' });
    return { shares: [], items: [shard === 0 ? facts : { ...facts, colLabels: undefined }] };
  }

  private async drop(isDropped: (one: Held) => boolean): Promise<void> {
    const dropped = this.all.filter(isDropped);
    this.all = this.all.filter((one) => !dropped.includes(one));
    await Promise.all(
      dropped.map(({ name, thread }) =>
        this.all.some((one) => one.thread === thread)
          ? thread.ask(name, { type: 'close' }).catch(ignore)
          : thread.stop(),
      ),
    );
  }

  /** Forgets the shards of runs that have ended or expired. */
  async dropFinished(): Promise<void> {
    for (const [token, run] of new Map(this.all.map((one) => [one.token, one.run])))
      if ((await new RunStore(this.redis, run).status()).token !== token)
        await this.drop((one) => one.token === token);
  }

  close(): Promise<void> {
    this.closed = true;
    return this.drop(() => true);
  }
}
