// The engine on systems that grant it less than it asks for.

import { refusingMemory, runModule, runModuleWithin } from '@mx/testkit';
import { describe, expect, test } from 'vitest';

const IMPORTS = `import { configure, DenseMatrix, engineInfo } from '@mx/core';
  import { allocate, heap, isInWorkspace, poolObserver, withWorkspace } from '@mx/core/engine';`;

/** Defines `work`, which runs kernels of several packages and keeps a view while the workspace grows. */
const WORK = `${IMPORTS}
  import { kmeans } from '@mx/cluster';
  import { svd } from '@mx/decomp';
  configure({ threads: 8 });
  let helped = false;
  poolObserver.onJob = (job) => {
    const end = Date.now() + 30_000;
    while (engineInfo().threads > 1 && !helped && Date.now() < end) helped = job.claimed() > 0;
  };
  function work() {
    const a = DenseMatrix.zeros(200).add(2);
    const entry = a.matmul(a).get(199, 199);
    const kept = withWorkspace(() => {
      const at = allocate(1);
      const view = heap.f64;
      allocate(4e6);
      view[at] = 7;
      return [heap.f64[at], heap.f64.length > view.length || view.length > 4e6, isInWorkspace(view)];
    });
    const labels = [...kmeans([[0], [1], [10], [11]], 2).labels];
    return { entry, kept, labels, largest: Math.round(svd(a, { vectors: false }).s[0]) };
  }`;
const RIGHT = { entry: 800, kept: [7, true, true], labels: [0, 0, 1, 1], largest: 400 };
const REPORT = 'console.log(JSON.stringify({ results: work(), helped, ...engineInfo() }));';

test.each([
  ['a large memory', 'maximum > 5000', 'wasm', 8, [/workspace holds 256.0 MiB.*system refused more/]],
  ['a shared memory', 'shared', 'wasm', 1, [/1 of 8 threads.*refused a shared memory/]],
  ['a shared or large memory', 'shared || maximum > 9000', 'wasm', 1, [/holds 512.0 MiB/, /1 of 8 threads/]],
  ['any WebAssembly memory', 'true', 'js', 1, [/JavaScript kernels.*refused a WebAssembly memory/]],
])(
  'where %s is refused, results are right and the loss is reported',
  (_, refused, kernels, threads, losses) => {
    expect(runModule('tools/bench', `${refusingMemory(refused)} ${WORK} ${REPORT}`)).toMatchObject({
      results: RIGHT,
      kernels,
      threads,
      helped: threads > 1,
      fallbacks: losses.map((loss) => expect.stringMatching(loss)),
    });
  },
);

test('the plain workspace does without resizable buffers', () => {
  const source = `delete globalThis.WebAssembly; delete ArrayBuffer.prototype.resize; ${WORK} ${REPORT}`;
  expect(runModule('tools/bench', source)).toMatchObject({ results: RIGHT, kernels: 'js' });
});

test.each([
  ['shared', 'wasm'],
  ['true', 'js'],
])('the engine goes on if it is refused (%s) only after it gave a workspace back', (refused, kernels) => {
  const source = `${WORK} work(); withWorkspace(() => allocate(2 ** 25));
    while (heap.pages > 0) await new Promise((resolve) => setTimeout(resolve, 50));
    ${refusingMemory(refused)} ${REPORT}`;
  expect(runModule('tools/bench', source)).toMatchObject({ results: RIGHT, kernels, threads: 1 });
});

test('what does not fit a smaller workspace is refused with the cause, and the engine goes on', () => {
  const source = `${IMPORTS} ${refusingMemory('maximum > 5000')}
    try {
      DenseMatrix.zeros(7000, 1).matmul(DenseMatrix.zeros(1, 7000));
    } catch ({ code, limit, message }) {
      const a = DenseMatrix.zeros(50).add(2);
      console.log(JSON.stringify({ code, limit, message, entry: a.matmul(a).get(0, 0) }));
    }`;
  expect(runModule('packages/core', source)).toEqual({
    code: 'LIMIT',
    limit: 2 ** 28,
    message: expect.stringMatching(/^matmul needs 37.*limit is 256.0 MiB, because the system refused more/),
    entry: 200,
  });
});

describe.runIf(process.platform === 'linux')('on Linux', () => {
  test.each([2, 8, 11.6, 12, 13])(
    'under ulimit -v of %d GB, results are right and losses reported',
    (limit) => {
      const { results, helped, threads, fallbacks } = runModuleWithin(
        limit,
        'tools/bench',
        `${WORK} ${REPORT}`,
      );
      expect([results, helped]).toEqual([RIGHT, threads > 1]);
      if (threads < 8) expect(fallbacks.join()).toMatch(/thread.*ulimit -v/);
    },
  );

  test('with room for one WebAssembly memory only, the fast kernels are used and kept', () => {
    const source = `${WORK} work(); withWorkspace(() => allocate(2 ** 25));
      await new Promise((resolve) => setTimeout(resolve, 1100)); ${REPORT}`;
    expect(runModuleWithin(16, 'tools/bench', source)).toMatchObject({
      results: RIGHT,
      kernels: 'wasm',
      helped: true,
    });
  });

  const V1 = { '/proc/self/cgroup': '5:cpuset:/\n4:cpu,cpuacct:/docker/x\n0::/\n' };
  const V2 = { '/proc/self/cgroup': '0::/pod/x\n' };
  const PERIOD = { '/sys/fs/cgroup/cpu/cpu.cfs_period_us': '50000\n' };
  test.each([
    [2, { ...V2, '/sys/fs/cgroup/cpu.max': '150000 100000\n' }],
    [1, { ...V2, '/sys/fs/cgroup/pod/x/cpu.max': '20000 100000\n' }],
    [
      3,
      {
        ...V2,
        '/sys/fs/cgroup/pod/cpu.max': '300000 100000\n',
        '/sys/fs/cgroup/pod/x/cpu.max': 'max 100000\n',
      },
    ],
    [4, { ...V1, ...PERIOD, '/sys/fs/cgroup/cpu/cpu.cfs_quota_us': '200000\n' }],
    [6, { ...V1, ...PERIOD, '/sys/fs/cgroup/cpu/cpu.cfs_quota_us': '-1\n' }],
    [6, {}],
  ])('a CPU quota leaves %i of 6 threads by default (case %#)', (threads, files) => {
    const source = `${IMPORTS} import fs from 'node:fs'; import os from 'node:os';
      os.availableParallelism = () => 6;
      fs.readFileSync = (path) => (${JSON.stringify(files)})[path] ?? fs.openSync('');
      const { threads } = engineInfo();
      configure({ threads: 7 });
      console.log(JSON.stringify([threads, engineInfo().threads]));`;
    expect(runModule('packages/core', source)).toEqual([threads, 7]);
  });
});
