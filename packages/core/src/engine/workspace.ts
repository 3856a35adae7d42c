// The one memory in which kernels work, handed out as a stack. Offsets count elements, not bytes.

import { showBytes } from '../arrays.js';
import { LimitError, MxError } from '../errors.js';
import { hasRoomForWasm, MAX_PAGES, PAGE_BYTES } from './address-space.js';
import { promptCollection } from './collector.js';
import { type Memory, obtainMemory, shortageOf } from './memory.js';
import { stopPool } from './pool.js';
import { hasWebThreads } from './system.js';

/** A workspace beyond this size is given back once nothing has needed so much for `IDLE_MS`. */
const KEPT_BYTES = 128 * 2 ** 20;
const IDLE_MS = 1000;
/** Allocations start on cache lines. */
const ALIGNMENT = 8;

/**
 * Views of the whole workspace. Growth replaces them with longer ones and leaves the old ones valid as far
 * as they reach, so read `heap.f64` after the allocations that you mean to use.
 */
export const heap: {
  f64: Float64Array;
  f32: Float32Array;
  i32: Int32Array;
  pages: number;
} = {
  f64: new Float64Array(0),
  f32: new Float32Array(0),
  i32: new Int32Array(0),
  pages: 0,
};

let memory: Memory | undefined;
/** The buffers that have shown the present memory. Each growth of a shared memory makes a new one. */
let buffers = new WeakSet<ArrayBufferLike>();
let top = 0;
let openScopes = 0;
let peak = 0;

interface Suspended {
  readonly top: number;
  readonly openScopes: number;
  saved?: Float64Array;
}

/** Suspended operations hold views of the memory, so it is not given back while there are any. */
let suspensions = 0;
/** The suspended operation whose values still lie in the workspace. */
let inPlace: Suspended | undefined;
let lastLargeUse = 0;
let idleTimer: ReturnType<typeof setTimeout> | undefined;
const releaseListeners: (() => void)[] = [];

/** The memory behind the workspace, which is obtained if there is none. It is undefined if the system grants none. */
export function prepareMemory(): Memory | undefined {
  memory ??= obtainMemory();
  return memory;
}

function show(buffer: ArrayBufferLike, pages: number): void {
  heap.f64 = new Float64Array(buffer, 0, (pages * PAGE_BYTES) / 8);
  heap.f32 = new Float32Array(buffer, 0, (pages * PAGE_BYTES) / 4);
  heap.i32 = new Int32Array(buffer, 0, (pages * PAGE_BYTES) / 4);
  heap.pages = pages;
  buffers.add(buffer);
}

/** Whether an array is a view of the workspace. Its offset is then its `byteOffset` over the size of an element. */
export function isInWorkspace(array: ArrayBufferView): boolean {
  return buffers.has(array.buffer);
}

/**
 * Makes room for `count` more float64 values. An operation calls this first with its total, so that one
 * that cannot fit fails at once and says what it needs.
 */
export function reserve(where: string, count: number): void {
  if (top + count <= heap.f64.length && heap.pages > 0) return;
  const needed = 8 * (top + count);
  const needs = `${where} needs ${showBytes(needed)} of workspace`;
  const granted = prepareMemory();
  if (!granted) throw new LimitError(`${where} needs a workspace, but ${shortageOf('one')}`, { needed });
  const limit = granted.maxPages * PAGE_BYTES;
  if (needed > limit) {
    const cause = granted.maxPages < MAX_PAGES ? `, because ${shortageOf('more')}` : '';
    throw new LimitError(`${needs}; the limit is ${showBytes(limit)}${cause}`, { needed, limit });
  }
  // Pages cost nothing until touched, so grow generously and seldom.
  const pages = Math.min(granted.maxPages, Math.ceil((1.25 * needed) / PAGE_BYTES) + 16);
  try {
    show(granted.growTo(pages), pages);
  } catch {
    throw new LimitError(`${needs}, which the system refused`, { needed });
  }
}

/** The offset in `heap.f64` of `count` uninitialised values, valid until the enclosing scope ends. */
export function allocate(count: number): number {
  if (!(top + count < heap.f64.length)) reserve('the operation', count);
  const at = top;
  top = (top + count + ALIGNMENT - 1) & -ALIGNMENT;
  if (top > peak) peak = top;
  return at;
}

/** The offset in `heap.i32` of `count` uninitialised integers. */
export function allocateInts(count: number): number {
  return 2 * allocate(Math.ceil(count / 2));
}

/** Copies out the values of a suspended operation, before another one overwrites them. */
function evict(): void {
  if (inPlace === undefined) return;
  inPlace.saved = heap.f64.slice(0, inPlace.top);
  inPlace = undefined;
}

/** Opens a scope, and returns the mark with which to close it. Prefer {@link withWorkspace}, which does both. */
export function openScope(): number {
  evict();
  openScopes++;
  return top;
}

/** Frees all that was allocated since the scope was opened. */
export function closeScope(mark: number): void {
  top = mark;
  if (--openScopes === 0 && heap.pages * PAGE_BYTES > KEPT_BYTES) scheduleRelease();
}

function asyncRefusal(): MxError {
  const reason = 'other operations would use the same memory while it waits';
  return new MxError('UNSUPPORTED', `withWorkspace: the callback must not be asynchronous, since ${reason}`);
}

/** Runs `work` and then frees all that it allocated, even if it throws. Scopes nest. `work` must be synchronous. */
export function withWorkspace<T>(work: () => T): T {
  if ((work as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === 'AsyncFunction')
    throw asyncRefusal();
  const mark = openScope();
  try {
    const result = work();
    if (result instanceof Promise) throw asyncRefusal();
    return result;
  } finally {
    closeScope(mark);
  }
}

/**
 * Sets aside all open scopes, so that other operations can run while their owner waits. The function that this
 * returns brings them back at the same offsets; it must be called once, when no scope is open. The contents are
 * copied only if another operation does use the workspace in between.
 */
export function suspendScopes(): () => void {
  const own: Suspended = { top, openScopes };
  if (top > 0) inPlace = own;
  top = openScopes = 0;
  suspensions++;
  return () => {
    if (openScopes > 0) throw new MxError('UNSUPPORTED', 'an operation cannot resume inside another one');
    if (inPlace === own) inPlace = undefined;
    evict();
    if (own.saved) heap.f64.set(own.saved);
    ({ top, openScopes } = own);
    suspensions--;
  };
}

export function isOperationRunning(): boolean {
  return openScopes > 0;
}

/** Registers a function that drops its references to the memory when the workspace is given back. */
export function onRelease(listener: () => void): void {
  releaseListeners.push(listener);
}

/** The delay lets a loop of large operations reuse pages instead of faulting them in each time. */
function scheduleRelease(): void {
  const wasLarge = 8 * peak > KEPT_BYTES / 2;
  peak = 0;
  if (wasLarge || idleTimer === undefined) {
    lastLargeUse = Date.now();
    clearTimeout(idleTimer);
    idleTimer = setTimeout(release, IDLE_MS);
    idleTimer.unref?.();
  } else if (Date.now() - lastLargeUse > IDLE_MS && !hasWebThreads()) {
    // A program that never yields gives the timer no turn. In a browser it would get no new threads either.
    release();
  }
}

/** WebAssembly memory cannot shrink, so it is dropped whole, with the instances and workers that hold it. */
function release(): void {
  clearTimeout(idleTimer);
  idleTimer = undefined;
  if (suspensions > 0) return;
  // The old memory lingers until it is collected. If the next did not fit beside it, the fast kernels would be lost.
  if (memory?.wasm && !hasRoomForWasm(1)) return;
  stopPool();
  for (const listener of releaseListeners) listener();
  memory = undefined;
  buffers = new WeakSet();
  show(new ArrayBuffer(0), 0);
  promptCollection();
}
