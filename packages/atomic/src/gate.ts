// The gate that makes reads and writes of many cells consistent.
//
// Every operation on one cell first checks that the gate is open. Its holder need not wait for operations that
// have passed: each thread has at most one, or one unordered batch; all overlap the moment of closing, and so
// each may count as coming before or after.
// A holder that stops showing signs of life loses the gate, and learns of it if it wakes.

import { MxError } from '@mx/core';
import { GATE, HEARTBEAT, LINE, LINE_KIND, TICKETS, TIMEOUT_MS, WAITED } from './layout.js';

const OPEN = 0;
const MAX_ATTEMPTS = 5;

/** Sleeps while a word has a value, or just returns where sleeping is forbidden, as on a browser's main thread. */
function doze(words: Int32Array, at: number, value: number, ms: number): void {
  try {
    Atomics.wait(words, at, value, ms);
  } catch {
    // The caller's loop spins instead.
  }
}

export class Gate {
  private ticket = OPEN;
  private notBefore = 0;

  constructor(private readonly words: Int32Array) {}

  /** Returns once the gate has been seen open. */
  pass(): void {
    if (Atomics.load(this.words, GATE) !== OPEN) this.wait();
  }

  /** Tells waiting threads that the holder is alive. False if it has lost the gate. */
  beat(): boolean {
    Atomics.add(this.words, HEARTBEAT, 1);
    return Atomics.load(this.words, GATE) === this.ticket;
  }

  /** Runs a read with the gate closed, and again if the gate was lost meanwhile. */
  read<T>(work: () => T): T {
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const [result, held] = this.hold(work);
      if (held) return result;
    }
    throw new MxError('INTERRUPTED', 'a consistent read kept stalling for longer than timeoutMs; raise it');
  }

  /** Runs the write of a row (kind 1) or column (kind 2) with the gate closed. */
  write(kind: 1 | 2, line: number, work: () => void): void {
    const { words } = this;
    const [, held] = this.hold(() => {
      Atomics.store(words, LINE, line);
      Atomics.store(words, LINE_KIND, kind);
      work();
      if (this.beat()) Atomics.store(words, LINE_KIND, 0);
    });
    if (!held) throw interrupted(kind, line);
  }

  private hold<T>(work: () => T): [result: T, held: boolean] {
    const { words } = this;
    while (performance.now() < this.notBefore)
      doze(words, TIMEOUT_MS, words[TIMEOUT_MS], this.notBefore - performance.now());
    this.ticket = (Atomics.add(words, TICKETS, 1) & 0x3fffffff) + 1;
    while (Atomics.compareExchange(words, GATE, OPEN, this.ticket) !== OPEN) this.wait();
    const start = performance.now();
    let result: T;
    let held: boolean;
    try {
      result = work();
    } finally {
      held = Atomics.compareExchange(words, GATE, this.ticket, OPEN) === this.ticket;
      if (Atomics.exchange(words, WAITED, 0)) {
        Atomics.notify(words, GATE);
        // Those who waited get as much time as they lost, so that a busy reader cannot starve them.
        this.notBefore = 2 * performance.now() - start;
      }
    }
    return [result, held];
  }

  private wait(): void {
    const { words } = this;
    let seen = Number.NaN;
    let since = 0;
    for (let holder = Atomics.load(words, GATE); holder !== OPEN; holder = Atomics.load(words, GATE)) {
      const signs = holder + Atomics.load(words, HEARTBEAT);
      if (signs !== seen) {
        seen = signs;
        since = performance.now();
      } else if (performance.now() - since > words[TIMEOUT_MS]) {
        const kind = Atomics.exchange(words, LINE_KIND, 0);
        const line = Atomics.load(words, LINE);
        Atomics.compareExchange(words, GATE, holder, OPEN);
        if (kind !== 0) throw interrupted(kind, line);
      }
      Atomics.store(words, WAITED, 1);
      doze(words, GATE, holder, 20);
    }
  }
}

function interrupted(kind: number, line: number): MxError {
  const name = `${kind === 1 ? 'row' : 'column'} ${line}`;
  return new MxError(
    'INTERRUPTED',
    `a thread stopped while it was writing ${name}, which may be partly written; write it again. The rest of the matrix is whole`,
  );
}
