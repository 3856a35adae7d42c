import { checkInteger, installed } from '@mx/core/engine';
import { createBackend } from './backend.js';
import { loadLibrary } from './library.js';

export interface OpenBlasOptions {
  /** The shared library, built with LAPACK and 32-bit integers. Default: the system's usual places. */
  readonly path?: string;
  /** Matrices with a side shorter than this stay on the built-in kernels. Default 32. */
  readonly minSize?: number;
}

/**
 * Sends the calling thread's dense products and decompositions to OpenBLAS, on as many threads as `configure`
 * allows. Conventions and errors stay the same; the last bits may differ, also between thread counts.
 *
 * @throws `MxError` with code `UNSUPPORTED`, and the command that installs the library, if it is not found.
 */
export function useOpenBlas({ path, minSize = 32 }: OpenBlasOptions = {}): void {
  checkInteger('useOpenBlas', 'minSize', minSize, 1);
  installed.backend = createBackend(loadLibrary(path), minSize);
}

/** Goes back to the built-in kernels. */
export function stopOpenBlas(): void {
  installed.backend = undefined;
}
