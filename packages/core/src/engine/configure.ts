import { checkChoice, checkInteger } from '../checks.js';
import { MxError } from '../errors.js';
import { wideTileWins } from '../primitives/wide-trial.js';
import { installed } from './backend.js';
// This import stays in the declarations, and so brings the stand-ins to every user of the package.
import './host-types.js';
import { stopPool } from './pool.js';
import {
  describeFallbacks,
  MAX_THREADS,
  requested,
  runtimeFeatures,
  threadCount,
  usesWasm,
} from './settings.js';
import { enableFusion, usesWideVectors } from './wide-vectors.js';
import { isOperationRunning, prepareMemory } from './workspace.js';

export interface EngineOptions {
  /** Threads to compute on, the caller's included. Default: the number of cores within any CPU quota, at most 8. */
  readonly threads?: number;
  /** `'js'` selects the plain kernels, on one thread. Default `'wasm'`, where the runtime allows it. */
  readonly kernels?: 'wasm' | 'js';
  /**
   * Whether dense products use 256-bit vectors, where a trial shows them to be faster. The results have the same bits.
   * `true` sets V8's experimental flag `--experimental-wasm-revectorize` for the rest of the process, on Node 24 to 26
   * for x86-64. Default: whether Node was started with that flag.
   */
  readonly wideVectors?: boolean;
}

export interface EngineInfo {
  readonly kernels: 'wasm' | 'js';
  /** Whether the kernels use the relaxed-SIMD multiply-add. */
  readonly fma: boolean;
  readonly threads: number;
  /** It is present if dense products use 256-bit vectors. */
  readonly wideVectors?: true;
  /** The native library that does heavy dense work, if one is in use. */
  readonly backend?: string;
  /** One sentence for each thing that the system has denied, with the reason. It is absent if nothing was lost. */
  readonly fallbacks?: readonly string[];
}

export function checkEngineOptions(where: string, { threads, kernels, wideVectors }: EngineOptions): void {
  if (wideVectors !== undefined) checkChoice(where, 'wideVectors', wideVectors, [true, false]);
  if (threads !== undefined) checkInteger(where, 'threads', threads, 1, MAX_THREADS);
  if (kernels !== undefined) checkChoice(where, 'kernels', kernels, ['wasm', 'js']);
}

/**
 * Changes the engine's settings for the calling thread; omitted options keep their value.
 * What the runtime cannot do falls back quietly: {@link engineInfo} tells what is in force, and why.
 *
 * @throws {@link MxError} with code `UNSUPPORTED` from inside an operation, as in `onProgress`.
 */
export function configure({ threads, kernels, wideVectors }: EngineOptions): void {
  checkEngineOptions('configure', { threads, kernels, wideVectors });
  // A running operation has sized its scratch for the threads that it started with.
  if (isOperationRunning())
    throw new MxError('UNSUPPORTED', 'configure: the settings cannot change while an operation is running');
  const before = threadCount();
  requested.threads = threads ?? requested.threads;
  requested.kernels = kernels ?? requested.kernels;
  requested.wideVectors = wideVectors ?? requested.wideVectors;
  if (wideVectors) enableFusion();
  if (threadCount() !== before) stopPool();
}

/** The kernels and the number of threads that the next large operation will use. */
export function engineInfo(): EngineInfo {
  // The kind of memory that the system grants decides the rest.
  prepareMemory();
  const wideVectors = usesWideVectors(wideTileWins);
  const wasm = usesWasm();
  const fallbacks = describeFallbacks();
  const { backend } = installed;
  return {
    kernels: wasm ? 'wasm' : 'js',
    fma: wasm && runtimeFeatures().fma,
    threads: threadCount(),
    ...(wideVectors && { wideVectors }),
    ...(backend && { backend: backend.name }),
    ...(fallbacks.length > 0 && { fallbacks }),
  };
}
