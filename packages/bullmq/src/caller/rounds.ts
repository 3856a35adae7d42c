// The caller's side of a run's rounds. Each answer is stored, and is the checkpoint: methods are deterministic, so a
// caller that starts again reaches the same state by taking the stored answers instead of asking the workers.

import { randomUUID } from 'node:crypto';
import type { Message, Reply } from '@mx/compute';
import { type Order, type ShardFile, stored } from '../protocol.js';
import { type RunStore, runIsLost } from '../redis/run-store.js';
import { type Sum, TreeSum } from '../tree-sum.js';
import { type Dispatcher, GONE } from './dispatcher.js';
import type { RoundReport } from './options.js';
import { type Owners, place } from './placement.js';

export interface RunState {
  readonly token: string;
  /** The last round that an earlier caller began, or −1. */
  readonly reached: number;
  readonly owners: Owners;
}

export class Rounds {
  private next = 0;
  private owners: Owners;
  /** The workers among which the shards were last placed. */
  private placedAmong = '';

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly store: RunStore,
    private readonly files: readonly ShardFile[],
    private readonly state: RunState,
    private readonly onRound?: (report: RoundReport) => unknown,
  ) {
    this.owners = state.owners;
  }

  /** The `send` of `runMethodAsync`, for data with the given number of rows. */
  async send(message: Message, rows: number): Promise<Reply[]> {
    if (message.type === 'pass' || message.type === 'read') {
      const { shares, items } = await this.ask(message);
      const states = (items as Reply['state'][]).map((state) => ({ rows: 0, state }));
      return [{ rows, shares: shares.map((share) => ({ ...share, index: 0 })) }, ...states];
    }
    // The workers find these orders with the next job, and learn of the end when the run's store is deleted.
    if (message.type !== 'close') await this.record(message);
    return [{ rows }];
  }

  private async record(order: Order): Promise<number> {
    const round = this.next++;
    if (round > this.state.reached) await this.store.put(stored.order(round), order);
    return round;
  }

  /** Has every shard obey an order, and returns the sum of their replies. */
  async ask(order: Order): Promise<Sum> {
    const { store } = this;
    const before = store.bytes;
    const round = await this.record(order);
    const known = round <= this.state.reached ? await store.find<Sum>(stored.answer(round)) : undefined;
    const answer = known ?? (await this.gather(order, round));
    if (!known) await store.put(stored.answer(round), answer);
    if (order.type !== 'open' && !answer.usedState) await store.remove(stored.order(round));
    const workers = new Set(this.owners).size;
    await this.onRound?.({ round, resumed: known !== undefined, workers, bytes: store.bytes - before });
    return answer;
  }

  private async gather(order: Order, round: number): Promise<Sum> {
    const { store, files } = this;
    const { token } = this.state;
    const tree = new TreeSum(order, files.length);
    await store.mark({ round });

    const share = async (shards: readonly number[]): Promise<void> => {
      const owners = await this.placeShards();
      const jobs = [...new Set(shards.map((shard) => owners[shard] as string))].map(async (worker) => {
        const held = [...files.keys()].filter((shard) => owners[shard] === worker);
        const own = shards.filter((shard) => owners[shard] === worker);
        const reply = `reply:${round}:${own[0]}:${randomUUID()}`;
        const task = { type: 'round', run: store.key, token, round, shards: own, held, reply } as const;
        const outcome = await this.dispatcher.ask<boolean>(worker, task);
        if (outcome === GONE) return share(own);
        if (!outcome) throw runIsLost();
        for (const sum of await store.get<Sum[]>(reply)) tree.add(sum);
        await store.remove(reply);
      });
      await Promise.all(jobs);
    };

    await share([...files.keys()]);
    return tree.sums[0];
  }

  private async placeShards(): Promise<Owners> {
    const workers = await this.dispatcher.workers();
    if (workers.join() !== this.placedAmong) {
      this.placedAmong = workers.join();
      this.owners = place(
        this.files.map(({ bytes }) => bytes),
        workers,
        this.owners,
      );
      await this.store.put(stored.owners, this.owners);
    }
    return this.owners;
  }
}
