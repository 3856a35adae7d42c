// Adds the shards' results in a binary tree whose shape depends only on the number of shards. A worker adds the
// subtrees that it holds and the caller adds the rest, so the bits are the same however the shards are divided, and a
// worker with consecutive shards sends only a few sums.

import type { Reply } from '@mx/compute';
import { addArrays } from '@mx/compute/engine';
import type { Order } from './protocol.js';
import { stepNamed } from './steps.js';

/** What `size` shards from `start` on gave in one round. */
export interface Sum {
  readonly start: number;
  readonly size: number;
  /** One share for each call of a pass. Shards without rows have none. */
  readonly shares: NonNullable<Reply['shares']>;
  /** Whatever is listed by shard instead of being added. */
  readonly items: readonly unknown[];
  /** Whether the round used what the rows keep between rounds. If not, a shard can be rebuilt without it. */
  readonly usedState?: boolean;
}

/** What one shard gives in a round. */
export type ShardSum = Omit<Sum, 'start' | 'size'>;

/** A shard's reply with copies of what adding would change. An odd shard's total is only ever added to another. */
export function leafOf(shard: number, reply: ShardSum): Sum {
  const shares = reply.shares.map((share) => ({
    ...share,
    result: structuredClone(share.result),
    total: shard % 2 === 0 ? share.total?.slice() : share.total,
  }));
  return { ...reply, shares, start: shard, size: 1 };
}

function add(order: Order, left: Sum, right: Sum): Sum {
  const shares =
    order.type === 'pass' && left.shares.length > 0 && right.shares.length > 0
      ? left.shares.map((share, c) => {
          const step = stepNamed(order.calls[c].step);
          const { result, total } = right.shares[c];
          if (share.total && total) addArrays(share.total, total);
          return step.add ? { ...share, result: step.add(share.result, result) } : share;
        })
      : [...left.shares, ...right.shares];
  const items = [...left.items, ...right.items];
  return {
    start: left.start,
    size: 2 * left.size,
    shares,
    items,
    usedState: left.usedState || right.usedState,
  };
}

export class TreeSum {
  /** The subtrees whose siblings have not come yet, by their first shard. */
  private readonly waiting = new Map<number, Sum>();

  constructor(
    private readonly order: Order,
    private readonly shards: number,
  ) {}

  /** Takes over a sum, which it may change. Sums may come in any order. */
  add(given: Sum): void {
    let sum = given;
    while (sum.size < this.shards) {
      const isLeft = sum.start % (2 * sum.size) === 0;
      const start = isLeft ? sum.start + sum.size : sum.start - sum.size;
      const sibling = this.waiting.get(start);
      if (start >= this.shards) sum = { ...sum, size: 2 * sum.size };
      else if (sibling?.size !== sum.size) break;
      else {
        this.waiting.delete(start);
        sum = isLeft ? add(this.order, sum, sibling) : add(this.order, sibling, sum);
      }
    }
    this.waiting.set(sum.start, sum);
  }

  /** It is a single sum once every shard has been added. */
  get sums(): Sum[] {
    return [...this.waiting.values()];
  }
}
