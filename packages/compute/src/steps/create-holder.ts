import { MxError } from '@mx/core';
import { closeScope, isOperationRunning, openScope, suspendScopes } from '@mx/core/engine';
import type { DataSet, PlacedBlock } from '../blocks/data-set.js';
import { projectStep } from '../products/multiply-rows.js';
import { heldRowsStep } from './held-rows.js';
import { Holder, type Share } from './holder.js';
import type { Message, Reply } from './messages.js';
import type { Call } from './method.js';
import { detached } from './plain-data.js';
import { statisticSteps } from './statistics.js';
import type { AnyStep } from './step.js';

/** The steps that every holder has. */
export const ownSteps: readonly AnyStep[] = [...statisticSteps, projectStep, heldRowsStep];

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

/**
 * Holds some blocks for `runMethodAsync`, and returns the function that answers its messages, one run at a time.
 * It runs only the listed steps and this package's own. Between messages, other operations may run.
 */
export function createHolder(
  data: DataSet,
  steps: readonly AnyStep[],
  { index = 0, first = 0 }: HolderPlace = {},
): (message: Message) => Reply {
  const byName = new Map([...ownSteps, ...steps].map((step) => [step.name, step]));
  const holder = new Holder(placedAt(data, index, first), first);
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

  function serve(message: Message): Omit<Reply, 'rows'> {
    switch (message.type) {
      case 'pass': {
        const shares: Share[] = [];
        holder.pass(message.calls.map(resolved), (share) => shares.push(detached(share)));
        return { shares };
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

  return (message) => {
    if (isOperationRunning())
      throw new MxError('UNSUPPORTED', 'a holder cannot answer from inside another operation');
    resume?.();
    try {
      return { rows: data.rows, ...serve(message) };
    } finally {
      resume = marks.length > 0 ? suspendScopes() : undefined;
    }
  };
}
