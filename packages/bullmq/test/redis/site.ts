// A Redis server, a folder of shards and workers, all of which end with the test.

import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startWorker } from '@mx/bullmq';
import { DenseMatrix, Random } from '@mx/core';
import { writeMatrix } from '@mx/io/node';
import { CsrMatrix } from '@mx/sparse';
import { killProcess, startRedis } from '@mx/testkit';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';

export const FILES = 'part-*.mtx';

/** Counts of 30 terms in three topics. */
export function counts(rows) {
  const random = new Random(1);
  const count = (i, j) =>
    (j === i % 3 ? 1 : 0) + (random.next() < (j % 3 === i % 3 ? 0.7 : 0.1) ? 1 + random.integer(4) : 0);
  return Array.from({ length: rows }, (_, i) => Array.from({ length: 30 }, (_, j) => count(i, j)));
}

export function sparse(rows) {
  return CsrMatrix.from(DenseMatrix.from(rows));
}

export async function useSite(...redisFlags) {
  const server = await startRedis(...redisFlags);
  const outside = mkdtempSync(join(tmpdir(), 'mx-shards-'));
  const root = join(outside, 'root');
  mkdirSync(root);
  const redis = new Redis({ host: '127.0.0.1', port: server.port, lazyConnect: true }).on('error', () => {});
  const stops = [];
  onTestFinished(async () => {
    await Promise.all(stops.map((stop) => stop()));
    redis.disconnect();
    await server.stop();
    rmSync(outside, { recursive: true });
  });
  const site = {
    ...server,
    root,
    outside,
    redis,
    async write(rows, shards = 3, name = 'part') {
      const height = Math.ceil(rows.length / shards);
      for (let s = 0; s < shards; s++)
        await writeMatrix(join(root, `${name}-${s}.mtx`), sparse(rows.slice(s * height, (s + 1) * height)));
    },
    async worker(options = {}) {
      const worker = await startWorker(server.url, { root, threads: 1, ...options });
      stops.push(worker.close);
      return worker;
    },
    /** Starts Node with the arguments. `ended` gives its exit code and all that it printed. */
    node(args, env = {}) {
      const child = spawn(process.execPath, args, { cwd: outside, env: { ...process.env, ...env } });
      const printed = { stdout: '', stderr: '' };
      for (const name of Object.keys(printed))
        child[name].on('data', (chunk) => {
          printed[name] += chunk;
        });
      stops.push(() => killProcess(child));
      const ended = new Promise((resolve) =>
        child.once('close', (status, signal) => resolve({ status, signal, ...printed })),
      );
      return Object.assign(child, { ended });
    },
  };
  await site.write(counts(150));
  return site;
}
