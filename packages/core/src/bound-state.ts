// A closure cannot be sent to another thread. A result's method that is made here can be, because it shows the
// function and the data that it consists of, and the other thread can bind the two again.

/** The key is registered, so that the ESM and CommonJS copies of this file agree on it. */
const BINDING: unique symbol = /* @__PURE__ */ Symbol.for('mx.binding');

/** A function whose first argument is the state that it works on. */
export type StateFunction = (state: never, ...args: never[]) => unknown;

export interface Binding {
  readonly run: StateFunction;
  readonly state: unknown;
}

/** Fixes the first argument of `run`. The state must be plain data or matrices, and `run` must use no other state. */
export function bindState<State, Args extends unknown[], Result>(
  run: (state: State, ...args: Args) => Result,
  state: State,
): (...args: Args) => Result {
  const method = (...args: Args): Result => run(state, ...args);
  (method as { [BINDING]?: unknown })[BINDING] = { run, state };
  return method;
}

/** What {@link bindState} made a method from, or undefined for any other function. */
export function bindingOf(method: object): Binding | undefined {
  return (method as { [BINDING]?: Binding })[BINDING];
}
