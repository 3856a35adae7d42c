import type { ScriptInputs } from '@mx/testkit';
import type { JsPeerName, JsPeers, PythonPeerName, RPeerName } from './peers.js';

/** One library's way of doing a case. Only `run` is timed. */
export interface Contender<Result = unknown> {
  run(): Result;
  /** Numbers by which the result is compared with the others. */
  answer(result: Result): ArrayLike<number>;
  /** For work that is timed in a process of its own, the time that it reports. */
  reportedMs?(result: Result): number;
  /** Whether that time is already the median of several runs. */
  readonly repeatsItself?: boolean;
}

export function contender<Result>(
  run: () => Result,
  answer: (result: Result) => ArrayLike<number>,
): Contender<Result> {
  return { run, answer };
}

/** A contender whose time has been taken already, because its work is asynchronous. */
export function measured(ms: number, answer: ArrayLike<number>): Contender {
  return { run: () => undefined, answer: () => answer, reportedMs: () => ms, repeatsItself: true };
}

/** A peer that runs in another language. */
export interface ScriptContender<Name extends string = string> {
  readonly peer: Name;
  /** Tells apart several ways of using one peer. */
  readonly variant?: string;
  /** Default: the contest's. */
  readonly agreement?: Agreement;
  readonly inputs: ScriptInputs;
  /** Statements that run first, untimed. */
  readonly setup?: string;
  /** The expression that is timed. */
  readonly run: string;
  /** An expression in `result`. Default: the result itself. */
  readonly answer?: string;
}

export type PythonContender = ScriptContender<PythonPeerName>;

/** How far mx's answer is from a peer's, and how far it may be. */
export interface Agreement {
  distance(ours: ArrayLike<number>, theirs: ArrayLike<number>): number;
  readonly tolerance: number;
}

export interface Contest {
  readonly mx: Contender;
  readonly peers?: { readonly [Name in JsPeerName]?: (library: JsPeers[Name]) => Contender };
  readonly python?: readonly PythonContender[];
  readonly r?: readonly ScriptContender<RPeerName>[];
  /** Other ways that need no library, such as plain JavaScript, or mx on another size. */
  readonly baselines?: Readonly<Record<string, Contender>>;
  readonly agreement: Agreement;
  /** Measurements other than time, taken after the timing. */
  figures?(): Record<string, number>;
}

export interface Case {
  readonly name: string;
  /** Builds the inputs, untimed. */
  prepare(): Contest | Promise<Contest>;
}
