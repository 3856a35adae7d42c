import { MxError } from '@mx/core';
import { closeScope, isOperationRunning, openScope, suspendScopes } from '@mx/core/engine';
import type { DataSet, PlacedBlock } from '../blocks/data-set.js';
import { projectStep } from '../products/multiply-rows.js';
import { heldRowsStep } from './held-rows.js';
import { Holder, type Share } from './holder.js';
import type { Message, Reply } from './messages.js';
import { type Call, sameRowsStep } from './method.js';
import { detached } from './plain-data.js';
import { statisticSteps } from './statistics.js';
import type { AnyStep } from './step.js';

/** The listed steps and this package's own, by name. */
export function stepsByName(steps: readonly AnyStep[]): ReadonlyMap<string, AnyStep> {
  const all = [...statisticSteps, projectStep, heldRowsStep, sameRowsStep, ...steps];
  return new Map(all.map((step) => [step.name, step]));
}

/** Where a holder's consecutive blocks lie within the whole data. Both default to 0. */
export interface HolderPlace {
  /** The index of its first block. */
  readonly index?: number;
  /** The index of its first row. */
  readonly first?: number;
}

function placedAt(data: DataSet, index: number, first: number): DataSet {
  return {
    ...data,
    *blocks(): Generator<PlacedBlock> {
      for (const own of data.blocks())
        yield { block: own.block, index: index + own.index, first: first + own.first };
    },
  };
}

export interface ShardOptions extends HolderPlace {
  /**
   * Whether converted and loaded blocks are made once, and not anew in each pass. It suits blocks that are in memory,
   * and changes no result. By default they are kept only for resident data.
   */
  readonly keep?: boolean;
}

export interface ShardReply extends Reply {
  /** Whether a pass used any state. One that did not can be left out when the messages are replayed to a new holder. */
  readonly usedState?: boolean;
}

/** {@link createHolder} with what a driver needs to keep shards in memory and to rebuild a lost holder. */
export function createShardHolder(
  data: DataSet,
  steps: readonly AnyStep[],
  { index = 0, first = 0, keep }: ShardOptions = {},
): { answer(message: Message): ShardReply } {
  const byName = stepsByName(steps);
  const holder = new Holder(placedAt(data, index, first), first, keep);
  /** The scopes of the states and loads that are in force. */
  const marks: number[] = [];
  let resume: (() => void) | undefined;

  function resolved(call: Call<string>): Call {
    const step = byName.get(call.step);
    if (!step) throw new RangeError(`the holder has no step named ${JSON.stringify(call.step)}`);
    return { ...call, step };
  }

  function open(change: () => void): void {
    const mark = openScope();
    try {
      change();
    } catch (error) {
      closeScope(mark);
      throw error;
    }
    marks.push(mark);
  }

  function release(): void {
    const mark = marks.pop();
    if (mark === undefined) return;
    holder.change({ type: 'release' });
    closeScope(mark);
  }

  function serve(message: Message): Omit<ShardReply, 'rows'> {
    switch (message.type) {
      case 'pass': {
        const shares: Share[] = [];
        const uses = holder.stateUses;
        holder.pass(message.calls.map(resolved), (share) => shares.push(detached(share)));
        return { shares, usedState: holder.stateUses > uses };
      }
      case 'read':
        return { state: { first, values: holder.state(message.name).values.slice() } };
      case 'write': {
        const { values, offset } = holder.state(message.name);
        holder.write(message.name, message.values.subarray(offset, offset + values.length));
        break;
      }
      case 'hold':
        open(() => holder.change(message));
        break;
      case 'load':
        open(() => holder.change({ ...message, call: resolved(message.call) }));
        break;
      case 'release':
        release();
        break;
      case 'close':
        while (marks.length > 0) release();
    }
    return {};
  }

  function answer(message: Message): ShardReply {
    if (isOperationRunning())
      throw new MxError('UNSUPPORTED', 'a holder cannot answer from inside another operation');
    resume?.();
    try {
      return { rows: data.rows, ...serve(message) };
    } finally {
      resume = marks.length > 0 ? suspendScopes() : undefined;
    }
  }

  return { answer };
}

/**
 * Holds some blocks for `runMethodAsync`, and returns the function that answers its messages, one run at a time.
 * It runs only the listed steps and this package's own. Between messages, other operations may run.
 */
export function createHolder(
  data: DataSet,
  steps: readonly AnyStep[],
  { index, first }: HolderPlace = {},
): (message: Message) => Reply {
  return createShardHolder(data, steps, { index, first }).answer;
}
