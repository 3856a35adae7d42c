// The script of a thread that reads shards and computes on them. The worker's own thread thus stays free to renew its
// locks, however long a step takes.

import { parentPort, workerData } from 'node:worker_threads';
import { configure } from '@mx/core';
import { outcomeOf } from './protocol.js';
import { Shard } from './thread/shard.js';
import type { ShardSum } from './tree-sum.js';
import { Root } from './worker/root.js';
import type { Command, Posted } from './worker/shard-thread.js';

const root = new Root(workerData.root);
const shards = new Map<string, Shard>();

function obey(name: string, command: Command): unknown {
  if (command.type === 'read') shards.set(name, new Shard(root, command.path));
  const shard = shards.get(name) as Shard;
  switch (command.type) {
    case 'read':
      return shard.read(command.reading);
    case 'spill':
      return shard.spill();
    case 'place':
      return shard.place(command.place);
    case 'answer':
      configure({ threads: command.threads });
      return shard.answer(command.message);
    case 'close':
      shards.delete(name);
      return shard.close();
  }
}

// Commands are obeyed one at a time, and answered in their order.
let last: Promise<unknown> = Promise.resolve();
parentPort?.on('message', ({ shard, command }: Posted) => {
  last = last.then(async () => {
    const outcome = await outcomeOf(() => obey(shard, command));
    const { shares = [] } = (outcome.value ?? {}) as Partial<ShardSum>;
    // The totals are the holder's fresh copies, so they can be moved.
    parentPort?.postMessage(
      outcome,
      shares.flatMap(({ total }) => (total?.length ? [total.buffer as ArrayBuffer] : [])),
    );
  });
});
