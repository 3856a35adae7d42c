// What the runtime can do, and what the user has asked for.

/** Node's own modules, fetched in a way that bundlers for the browser do not follow. */
export const builtin: NodeJS.Process['getBuiltinModule'] = (id: string) =>
  globalThis.process?.getBuiltinModule?.(id) as never;

export const MAX_THREADS = 256;
/** More threads than this rarely pay for their start-up, so going beyond it is the user's choice. */
const MAX_DEFAULT_THREADS = 8;

export const requested: { threads?: number; kernels?: 'wasm' | 'js' } = {};

/** Whether the runtime compiles a function that applies `opcode` to three vectors of zeros. */
function compiles(opcode: number[]): boolean {
  const zeros = [0x41, 0, 0xfd, 0x0f];
  const body = [0, ...zeros, ...zeros, ...zeros, 0xfd, ...opcode, 0x0b];
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const signature = [1, 5, 1, 0x60, 0, 1, 0x7b, 3, 2, 1, 0];
  try {
    new WebAssembly.Memory({ initial: 0, maximum: 0, shared: true });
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

let features: { simd: boolean; fma: boolean; cores: number } | undefined;

export function runtimeFeatures(): { simd: boolean; fma: boolean; cores: number } {
  if (!features) {
    const simd = compiles(BIT_SELECT);
    const cores = builtin('node:worker_threads') ? builtin('node:os').availableParallelism() : 0;
    features = { simd, fma: simd && compiles(RELAXED_MULTIPLY_ADD), cores };
  }
  return features;
}

/** Gives up threads for good, for a runtime that has workers but refuses to start one. */
export function disableThreads(): void {
  runtimeFeatures().cores = 0;
}

export function usesWasm(): boolean {
  return requested.kernels !== 'js' && runtimeFeatures().simd;
}

/** The number of threads that share a kernel's tasks, the caller's included. */
export function threadCount(): number {
  if (!usesWasm()) return 1;
  const { cores } = runtimeFeatures();
  return cores === 0 ? 1 : (requested.threads ?? Math.min(cores, MAX_DEFAULT_THREADS));
}
