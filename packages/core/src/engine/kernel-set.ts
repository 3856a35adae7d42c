import { throwIfHalted } from './halt.js';
import type { WasmMemory, WasmModule } from './host-types.js';
import { kernelFailure, runOnPool } from './pool.js';
import { MAX_TASKS, type TaskKernel } from './protocol.js';
import { requested, runtimeFeatures, threadCount, usesWasm } from './settings.js';
import { heap, onRelease, prepareMemory, reserve } from './workspace.js';

/** A package's compiled kernels in base64, without and with the relaxed-SIMD multiply-add. */
export interface KernelBinaries {
  readonly simd: string;
  readonly fma: string;
}

/** For each kernel that can run on the pool, a function that puts its arguments after `task` and `thread` in order. */
type Packers = Readonly<Record<string, (args: never) => number[]>>;

/** The import of `env.memory` in a binary. It ends in flags that say whether the memory is shared. */
const MEMORY_IMPORT = '\x03env\x06memory\x02';
const SHARED = '\x03';
const UNSHARED = '\x01';

/** Compiles the build that this runtime can use, for a shared memory or not. Only for when `usesWasm()` holds. */
export function compileKernels(binaries: KernelBinaries, shared: boolean): WasmModule {
  const built = atob(runtimeFeatures().fma ? binaries.fma : binaries.simd);
  const text = shared ? built : built.replace(MEMORY_IMPORT + SHARED, MEMORY_IMPORT + UNSHARED);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}

/** Jobs with less arithmetic than this finish before another thread could help. */
const PARALLEL_FLOPS = 60_000;
/**
 * Starting the pool costs the caller over 10 ms and takes longer still to help, which a short program would never
 * win back. So unless threads were asked for, it waits for one job this large, or for this much time in smaller ones.
 */
const STARTUP_FLOPS = 200_000_000;
const STARTUP_MS = 40;
let msAlone = 0;

/** How many threads a job of about this many floating-point operations should be divided among. */
export function threadsFor(flops: number): number {
  if (flops < PARALLEL_FLOPS) return 1;
  if (flops >= STARTUP_FLOPS) msAlone = STARTUP_MS;
  return Math.min(threadCount(), Math.ceil((2 * flops) / PARALLEL_FLOPS));
}

/**
 * A package's kernels: a WebAssembly module and plain twins with the same names and arguments.
 * Nothing is compiled until first use.
 */
export class KernelSet<Twins extends object, Tasks extends Packers> {
  /** The module is compiled once, and again only if a later memory is of the other kind. */
  private compiled?: { readonly module: WasmModule; readonly shared: boolean };
  private memory?: WasmMemory;
  private exports?: Twins;
  private names: string[] = [];

  constructor(
    private readonly binaries: KernelBinaries & { readonly packers: Tasks },
    private readonly twins: Twins,
  ) {}

  /** The kernels in force, for direct calls on this thread. Do not keep them beyond a workspace scope. */
  get current(): Twins {
    return usesWasm() ? (this.exports ?? this.instantiate()) : this.twins;
  }

  /**
   * Calls a kernel as `kernel(task, thread, …)` for every task below `tasks`, with the named arguments: on the
   * pool when `threads` (from {@link threadsFor}) is above 1, otherwise here. `thread` is below `threadCount()`.
   */
  run<Name extends keyof Twins & keyof Tasks & string>(
    name: Name,
    tasks: number,
    threads: number,
    args: Parameters<Tasks[Name]>[0],
  ): void {
    const kernel = this.current[name] as TaskKernel;
    const values = this.binaries.packers[name](args);
    const shared = threads > 1 && tasks > 1 && tasks <= MAX_TASKS && threadCount() > 1;
    if (shared && (msAlone >= STARTUP_MS || requested.threads) && this.compiled && this.memory) {
      runOnPool({
        memory: this.memory,
        pages: heap.pages,
        module: this.compiled.module,
        index: this.names.indexOf(name),
        kernel,
        tasks,
        args: values,
      });
      return;
    }
    const start = shared ? Date.now() : 0;
    try {
      for (let task = 0; task < tasks; task++) {
        throwIfHalted();
        kernel(task, 0, ...values);
      }
    } catch (error) {
      throw kernelFailure(String(error));
    }
    if (shared) msAlone += Date.now() - start;
  }

  private instantiate(): Twins {
    reserve('the engine', 0);
    const memory = prepareMemory();
    if (!memory?.wasm) return this.twins;
    if (!this.compiled) {
      onRelease(() => {
        this.exports = this.memory = undefined;
      });
    }
    const { wasm, shared } = memory;
    if (this.compiled?.shared !== shared)
      this.compiled = { module: compileKernels(this.binaries, shared), shared };
    const { exports } = new WebAssembly.Instance(this.compiled.module, { env: { memory: wasm } });
    this.memory = wasm;
    this.names = Object.keys(exports);
    // A copy has fast properties, which the frozen exports object lacks.
    this.exports = { ...exports } as Twins;
    return this.exports;
  }
}
