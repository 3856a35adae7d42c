import { closeScope, openScope, suspendScopes } from '@mx/core/engine';
import type { DataShape } from '../blocks/data-set.js';
import type { Message, Reply, Send } from './messages.js';
import type { Call, Method, Request } from './method.js';
import { detached } from './plain-data.js';
import { addShare } from './run-method.js';

function named({ step, input, total }: Call): Call<string> {
  // The present values of a total matter only to a step that continues them.
  const sent = total && (step.continuesTotal ? total : { ...total, data: new Float64Array(0) });
  return { step: step.name, input, total: sent };
}

function toMessage(request: Request): Message {
  if (request.type === 'pass') return detached({ type: 'pass', calls: request.calls.map(named) });
  return detached(request.type === 'load' ? { ...request, call: named(request.call) } : request);
}

function joinState(replies: readonly Reply[]): Float64Array | Int32Array {
  const pieces = replies.flatMap(({ state }) => state ?? []).sort((x, y) => x.first - y.first);
  const length = pieces.reduce((sum, { values }) => sum + values.length, 0);
  const all = pieces[0].values.BYTES_PER_ELEMENT === 8 ? new Float64Array(length) : new Int32Array(length);
  let at = 0;
  for (const { values } of pieces) {
    all.set(values, at);
    at += values.length;
  }
  return all;
}

function badCover(): RangeError {
  return new RangeError('runMethodAsync: the replies must cover each block exactly once');
}

function answerOf(request: Request, replies: readonly Reply[]): unknown {
  if (request.type === 'read') return joinState(replies);
  if (request.type !== 'pass') return undefined;
  const shares = replies
    .flatMap((reply) => reply.shares ?? [])
    .sort((x, y) => x.index - y.index || x.call - y.call);
  const count = request.calls.length;
  if (shares.length === 0 || shares.some(({ index, call }, s) => s !== index * count + call))
    throw badCover();
  const results: unknown[] = [];
  for (const share of shares) addShare(request.calls, results, share);
  return results;
}

/**
 * Runs a method whose blocks are held elsewhere, by holders from `createHolder`. It gives the same bits as
 * `runMethod` on the same blocks, however they are divided among holders. Other operations may run while it waits.
 */
export async function runMethodAsync<Result>(
  shape: DataShape,
  method: Method<Result>,
  send: Send,
): Promise<Result> {
  // The caller may be inside an operation, such as a progress callback, whose scopes are not ours to set aside.
  await undefined;
  let result: Result;
  try {
    result = await drive(shape, method, send);
  } catch (error) {
    // The first failure is the one to report.
    await Promise.allSettled([(async () => send({ type: 'close' }))()]);
    throw error;
  }
  await send({ type: 'close' });
  return result;
}

async function drive<Result>({ rows }: DataShape, method: Method<Result>, send: Send): Promise<Result> {
  const mark = openScope();
  try {
    let state = method.next();
    while (!state.done) {
      const message = toMessage(state.value);
      // No other work may run between resuming and the next suspension, so there is no `await` in between.
      const resume = suspendScopes();
      let replies: readonly Reply[];
      try {
        replies = await send(message);
      } finally {
        resume();
      }
      if (replies.reduce((sum, reply) => sum + reply.rows, 0) !== rows) throw badCover();
      state = method.next(answerOf(state.value, replies));
    }
    return state.value;
  } finally {
    method.return(undefined as Result);
    closeScope(mark);
  }
}
