// A method is a generator that yields requests for work on the rows. The functions here make those requests, and are
// used with `yield*`.

import type { PlainMatrix } from '@mx/core';
import { closeScope, openScope } from '@mx/core/engine';
import type { Block } from '../blocks/block.js';
import type { AnyStep, StateColumn, Step } from './step.js';

/** One use of a step. In a message, the step is replaced by its name. */
export interface Call<Named = AnyStep> {
  readonly step: Named;
  readonly input: unknown;
  readonly total?: PlainMatrix;
}

/** Marks a `load` whose result takes the place of the block. */
export interface Conversion {
  /** The number of rows that each block has afterwards, if the step leaves some out. */
  readonly counts?: readonly number[];
  /** Whether the step is given the data set's own blocks, and not those of the conversions in force. */
  readonly ofOriginal?: boolean;
}

/** What a method can ask of whatever holds the blocks. `release` undoes the latest `hold` or `load`. */
export type Request<Named = AnyStep> =
  | { readonly type: 'pass'; readonly calls: readonly Call<Named>[] }
  | { readonly type: 'load'; readonly call: Call<Named>; readonly conversion?: Conversion }
  | { readonly type: 'hold'; readonly where: string; readonly columns: readonly StateColumn[] }
  | { readonly type: 'release' }
  | { readonly type: 'read'; readonly name: string }
  | { readonly type: 'write'; readonly name: string; readonly values: Float64Array | Int32Array };

/** A computation over a data set, to be run by `runMethod` or `runMethodAsync`. */
export type Method<Result> = Generator<Request, Result, unknown>;

/**
 * Runs a step on every block, and returns the results added up in block order.
 *
 * @param total - Receives the sum of the matrices that the step writes to `part.total`.
 */
export function* askStep<Input, Result, Loaded>(
  step: Step<Input, Result, Loaded>,
  input: Input,
  total?: PlainMatrix,
): Method<Result> {
  const [result] = (yield { type: 'pass', calls: [{ step, input, total }] }) as Result[];
  return result;
}

/** A method that asks for nothing, for work that has been done on the spot. */
export function* immediately<Result>(result: Result): Method<Result> {
  yield* [];
  return result;
}

/** Runs a method, and then frees the workspace that it allocated. This is `withWorkspace` for generators. */
export function* inScope<Result>(body: () => Method<Result>): Method<Result> {
  const mark = openScope();
  try {
    return yield* body();
  } finally {
    closeScope(mark);
  }
}

function between<Result>(opening: Request, body: () => Method<Result>): Method<Result> {
  return inScope(function* (): Method<Result> {
    yield opening;
    const result = yield* body();
    yield { type: 'release' };
    return result;
  });
}

/** Gives every row the listed states while `body` runs. `where` names the caller in errors. */
export function withState<Result>(
  where: string,
  columns: readonly StateColumn[],
  body: () => Method<Result>,
): Method<Result> {
  return between({ type: 'hold', where, columns }, body);
}

/**
 * While `body` runs, steps find the loader's result for their block in `part.loaded`. It is made once for data in
 * memory, and anew in each pass for data that streams by. It stays with the block, so it need not be plain data.
 */
export function withLoaded<Input, Loaded, Result>(
  loader: Step<Input, Loaded>,
  input: Input,
  body: () => Method<Result>,
): Method<Result> {
  return between({ type: 'load', call: { step: loader, input } }, body);
}

/**
 * While `body` runs, the data is what `converter` makes of each block. Like a loader, it runs once for data in memory
 * and anew in each pass for data that streams by. The states that it reads must not change meanwhile.
 *
 * @param counts - The number of rows that the converter leaves in each block, if it leaves some out. Rows are then
 * counted among those that are left, and a block may be empty. States from outside keep a place for every row.
 */
export function withRows<Input, Result>(
  converter: Step<Input, Block>,
  input: Input,
  body: () => Method<Result>,
  counts?: readonly number[],
): Method<Result> {
  return between({ type: 'load', call: { step: converter, input }, conversion: { counts } }, body);
}

export const sameRowsStep: Step<undefined, Block> = { name: 'sameRows', run: ({ block }) => block };

/** While `body` runs, the data is what it was before any conversion. All states stay in force. */
export function withOriginalRows<Result>(body: () => Method<Result>): Method<Result> {
  const call = { step: sameRowsStep, input: undefined };
  return between({ type: 'load', call, conversion: { ofOriginal: true } }, body);
}

/** The values of a state for all rows. The array may be the state itself, so copy what must outlast the next request. */
export function* readState<Values extends Float64Array | Int32Array = Float64Array>(
  name: string,
): Method<Values> {
  return (yield { type: 'read', name }) as Values;
}

/** Overwrites a state for all rows. */
export function* writeState(name: string, values: Float64Array | Int32Array): Method<void> {
  yield { type: 'write', name, values };
}

/**
 * Runs methods side by side, so that one pass over the data serves the next step of each. They may ask for steps
 * only, and may allocate no workspace that lasts across a request.
 */
export function* sharePasses<Results extends unknown[]>(
  methods: [...{ [Index in keyof Results]: Method<Results[Index]> }],
): Method<Results> {
  const states = methods.map((method) => method.next());
  while (states.some(({ done }) => !done)) {
    const calls = states.map(({ done, value }) => {
      if (done) return [];
      if (value.type !== 'pass') throw new RangeError('sharePasses: the methods may only ask for steps');
      return value.calls;
    });
    const results = (yield { type: 'pass', calls: calls.flat() }) as unknown[];
    for (const [m, method] of methods.entries())
      if (!states[m].done) states[m] = method.next(results.splice(0, calls[m].length));
  }
  return states.map(({ value }) => value) as Results;
}
