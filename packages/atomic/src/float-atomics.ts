import { compileKernels, usesWasm } from '@mx/core/engine';
import { binaries } from './generated/binaries.js';
import type { SharedMemory } from './shared-memory.js';

/** Indivisible operations on the float64 at an offset. */
export interface FloatAtomics {
  read(at: number): number;
  write(at: number, value: number): void;
  /** Returns the old value. */
  add(at: number, amount: number): number;
  /** Writes only if the value equals `expected`, where NaN equals NaN. Returns 1 if it wrote, else 0. */
  replace(at: number, expected: number, value: number): number;
}

/** The plain twins, through the values' bits. */
function plainAtomics(memory: SharedMemory): FloatAtomics {
  const float = new Float64Array(1);
  const bits = new BigInt64Array(float.buffer);
  let cells = new BigInt64Array(memory.buffer);
  const reaching = (at: number): BigInt64Array => {
    if (at >= cells.length) cells = new BigInt64Array(memory.buffer);
    return cells;
  };
  /** Replaces the value with what `next` makes of it, unless that is undefined, and returns the old one. */
  const update = (at: number, next: (old: number) => number | undefined): number => {
    for (;;) {
      const old = Atomics.load(reaching(at), at);
      bits[0] = old;
      const current = float[0];
      const value = next(current);
      if (value === undefined) return current;
      float[0] = value;
      if (Atomics.compareExchange(cells, at, old, bits[0]) === old) return current;
    }
  };
  const same = (x: number, y: number): boolean => x === y || Object.is(x, y);
  return {
    read: (at) => update(at, () => undefined),
    write: (at, value) => void update(at, () => value),
    add: (at, amount) => update(at, (old) => old + amount),
    replace: (at, expected, value) =>
      Number(
        same(
          update(at, (old) => (same(old, expected) ? value : undefined)),
          expected,
        ),
      ),
  };
}

let compiled: WebAssembly.Module | undefined;

/** Threads that use the kernels and threads that use the twins can share one memory. */
export function floatAtomics(memory: SharedMemory): FloatAtomics {
  if (!usesWasm() || !memory.wasm) return plainAtomics(memory);
  compiled ??= compileKernels(binaries, true);
  return {
    ...new WebAssembly.Instance(compiled, { env: { memory: memory.wasm } }).exports,
  } as unknown as FloatAtomics;
}
