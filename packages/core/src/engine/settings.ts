// What the runtime can do, and what the user has asked for.

import { affordableWorkers } from './address-space.js';
import { builtin, hasWebThreads, usableCores } from './system.js';

export const MAX_THREADS = 256;
/** More threads than this rarely pay for their start-up, so going beyond it is the user's choice. */
const MAX_DEFAULT_THREADS = 8;

export const requested: { threads?: number; kernels?: 'wasm' | 'js'; wideVectors?: boolean } = {};

/** Whether the runtime compiles a function that applies `opcode` to three vectors of zeros. */
function compiles(opcode: number[]): boolean {
  const zeros = [0x41, 0, 0xfd, 0x0f];
  const body = [0, ...zeros, ...zeros, ...zeros, 0xfd, ...opcode, 0x0b];
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const signature = [1, 5, 1, 0x60, 0, 1, 0x7b, 3, 2, 1, 0];
  try {
    // Compiling, unlike validating, also meets a Content Security Policy.
    new WebAssembly.Module(
      Uint8Array.of(...header, ...signature, 10, body.length + 2, 1, body.length, ...body),
    );
    return true;
  } catch {
    return false;
  }
}

const BIT_SELECT = [0x52];
const RELAXED_MULTIPLY_ADD = [0x87, 0x02];

interface Features {
  simd: boolean;
  fma: boolean;
  readonly defaultThreads: number;
  /** This only ever falls, because a running operation has sized its scratch for the threads that it saw. */
  maxThreads: number;
  /** Why `maxThreads` was lowered. */
  threadShortage?: string;
}

let features: Features | undefined;
const fallbacks = new Map<string, string | undefined>();

/** Records a sentence for `engineInfo` on what was lost and why, in place of the last one on that subject. */
export function recordFallback(subject: string, sentence: string | undefined): void {
  fallbacks.set(subject, sentence);
}

function recordPlainKernels(reason: string): void {
  recordFallback('kernels', `The slower JavaScript kernels run, on one thread, because ${reason}.`);
}

export function runtimeFeatures(): Features {
  if (!features) {
    const simd = compiles(BIT_SELECT);
    if (!simd) recordPlainKernels('the runtime lacks WebAssembly SIMD or forbids compiling it');
    const hasWorkers = Boolean(builtin('node:worker_threads')) || hasWebThreads();
    features = {
      simd,
      fma: simd && compiles(RELAXED_MULTIPLY_ADD),
      defaultThreads: hasWorkers ? Math.min(usableCores(), MAX_DEFAULT_THREADS) : 1,
      maxThreads: hasWorkers ? MAX_THREADS : 1,
    };
  }
  return features;
}

/** Gives up the WebAssembly kernels for good. */
export function disableKernels(reason: string): void {
  if (runtimeFeatures().simd) recordPlainKernels(reason);
  runtimeFeatures().simd = false;
}

/** Gives up threads beyond this many for good. */
export function limitThreads(most: number, reason: string): void {
  if (most < runtimeFeatures().maxThreads)
    Object.assign(runtimeFeatures(), { maxThreads: most, threadShortage: reason });
}

/** A worker that fails to start claims no task, so the only loss is speed. */
export function giveUpWorkers(error: unknown): void {
  limitThreads(1, `a worker could not start (${error})`);
}

export function fitThreadsToAddressSpace(): void {
  limitThreads(1 + affordableWorkers(), 'the limit on address space (ulimit -v) leaves no room for more');
}

export function usesWasm(): boolean {
  return requested.kernels !== 'js' && runtimeFeatures().simd;
}

/** The number of threads that share a kernel's tasks, the caller's included. */
export function threadCount(): number {
  if (!usesWasm()) return 1;
  const { defaultThreads, maxThreads } = runtimeFeatures();
  return Math.min(requested.threads ?? defaultThreads, maxThreads);
}

/** One sentence for each thing that the engine has had to give up. */
export function describeFallbacks(): string[] {
  const { defaultThreads, maxThreads, threadShortage } = runtimeFeatures();
  const sentences = [...fallbacks.values()].filter((sentence) => sentence !== undefined);
  const wanted = requested.threads ?? defaultThreads;
  if (usesWasm() && threadShortage && wanted > maxThreads)
    sentences.push(`Work runs on ${maxThreads} of ${wanted} threads, because ${threadShortage}.`);
  return sentences;
}
