import { axpy, isInWorkspace, withWorkspace } from '@mx/core/engine';
import type { DataSet } from '../blocks/data-set.js';
import { Holder, type Share } from './holder.js';
import type { Call, Method, Request } from './method.js';
import { addArrays, offsetOf } from './plain-data.js';

/** Adds a block's share to a pass's results and to its call's total. The shares must come in block order. */
export function addShare(
  calls: readonly Call[],
  results: unknown[],
  { call, index, result, total }: Share,
): void {
  const { step, total: sum } = calls[call];
  if (index === 0) results[call] = result;
  else if (step.add) results[call] = step.add(results[call], result);
  if (!sum || !total || sum.data === total) return;
  if (index === 0) sum.data.set(total);
  else if (isInWorkspace(sum.data) && isInWorkspace(total))
    axpy(total.length, 1, offsetOf(total), offsetOf(sum.data));
  else addArrays(sum.data, total);
}

function serve(holder: Holder, request: Request): unknown {
  if (request.type === 'read') return holder.state(request.name).values;
  if (request.type === 'write') return holder.write(request.name, request.values);
  if (request.type !== 'pass') return holder.change(request);
  const results: unknown[] = [];
  holder.pass(request.calls, (share) => addShare(request.calls, results, share));
  return results;
}

/** Runs a method on this thread, over a matrix in memory or blocks that stream by. */
export function runMethod<Result>(data: DataSet, method: Method<Result>): Result {
  return withWorkspace(() => {
    const holder = new Holder(data);
    try {
      let state = method.next();
      while (!state.done) state = method.next(serve(holder, state.value));
      return state.value;
    } finally {
      // If a step has failed, this closes the scopes that the method has open.
      method.return(undefined as Result);
    }
  });
}
