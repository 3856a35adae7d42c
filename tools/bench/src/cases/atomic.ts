import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { AtomicSparseMatrix } from '@mx/atomic';
import { Random } from '@mx/core';
import { sameValues } from '../agreement.js';
import { type Case, type Contender, contender } from '../case.js';
import type { Increments } from '../increment-worker.js';
import { zipf } from './inputs.js';

const COUNT = 1e7;
const SIDE = 10_000;

type Cells = Pick<Increments, 'rows' | 'cols'>;
const shared = (length: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * length));

/** Zipf's law over the cells, scattered; or over rows and columns each, as in counts of word pairs. */
function drawCells(law: 'cells' | 'pairs'): Cells {
  const random = new Random(1);
  const [rows, cols] = [shared(COUNT), shared(COUNT)];
  for (let p = 0; p < COUNT; p++) {
    const cell =
      law === 'cells'
        ? (zipf(random, 1e6) * 48_271) % SIDE ** 2
        : zipf(random, SIDE) * SIDE + zipf(random, SIDE);
    rows[p] = Math.floor(cell / SIDE);
    cols[p] = cell % SIDE;
  }
  return { rows, cols };
}

const tally = (counts: AtomicSparseMatrix): number[] => [counts.nnz, counts.get(0, 0)];

function count({ rows, cols }: Cells): AtomicSparseMatrix {
  const counts = new AtomicSparseMatrix();
  counts.addMany(rows, cols);
  return counts;
}

function countInMap({ rows, cols }: Cells): Contender {
  return contender(
    () => {
      const counts = new Map<number, number>();
      for (let p = 0; p < COUNT; p++) {
        const key = rows[p] * SIDE + cols[p];
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
      return counts;
    },
    (counts) => [counts.size, counts.get(0) ?? 0],
  );
}

async function countOnTwoThreads({ rows, cols }: Cells): Promise<Contender> {
  const worker = new Worker(new URL('./increment-worker.js', import.meta.url));
  await once(worker, 'message');
  worker.unref();
  return contender(() => {
    const counts = new AtomicSparseMatrix();
    const [half, done] = [COUNT / 2, shared(1)];
    const share: Increments = {
      handle: counts.share(),
      rows: rows.subarray(half),
      cols: cols.subarray(half),
      done,
    };
    worker.postMessage(share);
    counts.addMany(rows.subarray(0, half), cols.subarray(0, half));
    if (Atomics.wait(done, 0, 0, 60_000) === 'timed-out') throw new Error('the worker did not finish');
    return counts;
  }, tally);
}

function microsecondsForWriteAndRead(counts: AtomicSparseMatrix): number {
  const rounds = 2000;
  counts.row(0);
  const start = performance.now();
  for (let round = 0; round < rounds; round++) {
    counts.addAndGet(SIDE - 1 - round, round, 1);
    counts.row(SIDE - 1 - round);
  }
  return (1000 * (performance.now() - start)) / rounds;
}

export const atomic: Case[] = (['cells', 'pairs'] as const).flatMap((law): Case[] => [
  {
    name: `atomic, 10⁷ increments, Zipf ${law}, 1 thread`,
    prepare() {
      const cells = drawCells(law);
      return {
        mx: contender(() => count(cells), tally),
        baselines: { Map: countInMap(cells) },
        agreement: sameValues(0),
        figures() {
          const counts = count(cells);
          return {
            'million cells': counts.nnz / 1e6,
            'bytes a cell': counts.byteLength / counts.nnz,
            'µs for a write and a row read': microsecondsForWriteAndRead(counts),
          };
        },
      };
    },
  },
  {
    name: `atomic, 10⁷ increments, Zipf ${law}, 2 threads`,
    async prepare() {
      const cells = drawCells(law);
      return {
        mx: await countOnTwoThreads(cells),
        baselines: { '1 thread': contender(() => count(cells), tally) },
        agreement: sameValues(0),
      };
    },
  },
]);
