// mx against the machine's limit, and against itself on one thread and on ten times the data.

import { kmeans } from '@mx/cluster';
import { engineInfo } from '@mx/core';
import { allocateZeros, heap, KernelSet, withWorkspace } from '@mx/core/engine';
import { truncatedSvd } from '@mx/decomp';
import { nmf } from '@mx/nmf';
import type { CsrMatrix } from '@mx/sparse';
import { gaussian, withEngine } from '@mx/testkit';
import { tfidf } from '@mx/transform';
import { sameValues } from '../agreement.js';
import { type Case, type Contender, contender } from '../case.js';
import { binaries } from '../generated/binaries.js';
import { topicCounts } from './inputs.js';

const TASKS = 32;
const FLOPS_A_ROUND = 48;

const kernels = new KernelSet(binaries, {
  peakLoop(_task: number, _thread: number, _rounds: number, _at: number): void {
    throw new Error('the peak is defined for the WebAssembly kernels only');
  },
});

function registerLoop(flops: number): void {
  withWorkspace(() => {
    const at = allocateZeros(8 + 8 * TASKS);
    heap.f64[at] = 0.5;
    kernels.run('peakLoop', TASKS, engineInfo().threads, {
      rounds: Math.round(flops / FLOPS_A_ROUND / TASKS),
      at,
    });
  });
}

/** The ratio to the register loop, which does as many operations, is the share of the peak. */
function productLimits(n: number): Case {
  return {
    name: `limits of the product ${n}×${n}`,
    prepare() {
      const [a, b] = [gaussian(n, n, 1), gaussian(n, n, 2)];
      const product = a.matmul(b).data;
      return {
        mx: contender(
          () => a.matmul(b),
          (c) => c.data,
        ),
        baselines: {
          '1 thread': contender(
            () => withEngine({ threads: 1 }, () => a.matmul(b)),
            (c) => c.data,
          ),
          // It has no answer of its own to compare.
          'registers only': contender(
            () => registerLoop(2 * n ** 3),
            () => product,
          ),
        },
        agreement: sameValues(0),
      };
    },
  };
}

const FIXED_WORK = { maxIterations: 10, tolerance: 0 };

/** Each returns the number of rows in its result. */
const METHODS: Record<string, (a: CsrMatrix) => number> = {
  truncatedSvd: (a) => truncatedSvd(a, 20).u.rows,
  'nmf, 10 rounds': (a) => nmf(a, 20, FIXED_WORK).w.rows,
  'kmeans, 10 rounds': (a) => kmeans(a, 20, FIXED_WORK).labels.length,
};

const growth = Object.entries(METHODS).map(([name, run]): Case => {
  const on = (rows: number): Contender => {
    const a = tfidf(topicCounts(rows).counts);
    return contender(
      () => run(a),
      (count) => [count / rows],
    );
  };
  return {
    name: `growth of ${name}, from 20,000 rows`,
    prepare: () => ({ mx: on(20_000), baselines: { '10× the rows': on(200_000) }, agreement: sameValues(0) }),
  };
});

export const scaling: Case[] = [...[1000, 2000].map(productLimits), ...growth];
