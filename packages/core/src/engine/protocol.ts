// The shared control block through which the pool's threads divide a job.
//
// The caller writes the job, then opens QUEUE. A thread claims a task first and reads the job afterwards:
// the job cannot change while a claimed task is unfinished, so a late thread never sees half of one.

import type { WasmMemory, WasmModule } from './host-types.js';

/** Unclaimed tasks [front, back), packed as `front << 16 | back`. */
export const QUEUE = 0;
/** Rises with every job; idle workers sleep on it. */
export const EPOCH = 1;
export const SLEEPERS = 2;
/** Set to 1 when the workers are to end. */
export const STOPPED = 3;
/** Tasks not yet finished. On a cache line of its own, since the caller spins on it. */
export const UNFINISHED = 16;
export const CALLER_ASLEEP = 17;
/** Length in bytes of a failed task's message; 0 while none has failed. */
export const FAILURE = 18;
export const MODULE = 32;
/** The kernel's place among its module's exports. */
export const KERNEL = 33;
export const ARGUMENT_COUNT = 34;
/** Size of the workspace, so that a worker notices growth. */
export const PAGES = 35;

export const MAX_TASKS = 0x7fff;

/** Checks a waiting thread makes before it sleeps: a few tenths of a millisecond. */
export const SPINS = 40_000;

export interface Control {
  readonly words: Int32Array;
  readonly args: Float64Array;
  readonly message: Uint8Array;
}

export const CONTROL_BYTES = 1024;

export function viewControl(buffer: SharedArrayBuffer): Control {
  return {
    words: new Int32Array(buffer, 0, 48),
    args: new Float64Array(buffer, 192, 40),
    message: new Uint8Array(buffer, 512, 512),
  };
}

/** What a pool thread is given to work with. */
export interface Assignment {
  /** The control block. */
  readonly buffer: SharedArrayBuffer;
  readonly memory: WasmMemory;
  readonly thread: number;
  readonly haltFlag?: Int32Array;
}

/** The threads that help with the jobs on one memory. */
export interface Crew {
  /** Gives the threads the last of these modules, which is new, and returns the control block to use from now on. */
  admit(modules: readonly WasmModule[]): Control;
  stop(): void;
}

/** Ends the assignment of the threads that serve a control block. */
export function dismiss({ words }: Control): void {
  Atomics.store(words, STOPPED, 1);
  Atomics.add(words, EPOCH, 1);
  Atomics.notify(words, EPOCH);
}

/**
 * Takes a task, or returns −1. The caller takes from the front and workers from the back, so that over a
 * run of similar jobs each core keeps meeting the data already in its cache.
 */
export function claim(words: Int32Array, fromFront: boolean): number {
  for (;;) {
    const queue = Atomics.load(words, QUEUE);
    const front = queue >> 16;
    const back = queue & 0xffff;
    if (front >= back) return -1;
    if (Atomics.compareExchange(words, QUEUE, queue, fromFront ? queue + 0x10000 : queue - 1) === queue) {
      return fromFront ? front : back - 1;
    }
  }
}

/** A kernel that does one of a job's tasks. `thread` is below the thread count and selects scratch space. */
export type TaskKernel = (task: number, thread: number, ...args: number[]) => void;

/** Runs a claimed task and counts it as finished even if it traps, keeping the first failure's message. */
export function runTask({ words, message }: Control, work: () => void): void {
  try {
    work();
  } catch (error) {
    const text = new TextEncoder().encode(String(error)).subarray(0, message.length);
    if (Atomics.compareExchange(words, FAILURE, 0, Math.max(1, text.length)) === 0) message.set(text);
  }
  if (Atomics.sub(words, UNFINISHED, 1) === 1 && Atomics.load(words, CALLER_ASLEEP)) {
    Atomics.notify(words, UNFINISHED);
  }
}
