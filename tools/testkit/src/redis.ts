// A Redis server of a test's own, on a free loopback port.

import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface TestRedis {
  readonly port: number;
  /** Without the password, if there is one. */
  readonly url: string;
  stop(): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Waits until a process prints something that matches, and fails with its output if it ends first. */
export function untilPrinted(child: ChildProcess, pattern: RegExp): Promise<void> {
  return new Promise((resolve, reject) => {
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream?.on('data', (chunk) => {
        output += chunk;
        if (pattern.test(output)) resolve();
      });
    child
      .once('error', reject)
      .once('close', () => reject(new Error(`${child.spawnfile} has ended: ${output}`)));
  });
}

/** Ends a process, even a paused one, and waits for that. */
export async function killProcess(child: ChildProcess): Promise<void> {
  if (child.exitCode === null && child.signalCode === null && child.kill('SIGKILL'))
    await once(child, 'exit');
}

/** @param flags - Further flags of `redis-server`. */
export async function startRedis(...flags: string[]): Promise<TestRedis> {
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'mx-redis-'));
  const server = spawn('redis-server', [
    '--bind',
    '127.0.0.1',
    '--port',
    String(port),
    '--dir',
    folder,
    '--save',
    '',
    ...flags,
  ]);
  async function stop(): Promise<void> {
    await killProcess(server);
    rmSync(folder, { recursive: true, force: true });
  }
  await untilPrinted(server, /Ready to accept connections/).catch(async (error: unknown) => {
    await stop();
    throw error;
  });
  return { port, url: `redis://127.0.0.1:${port}`, stop };
}
