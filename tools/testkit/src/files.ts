import { type SpawnSyncReturns, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repositoryRoot: string = fileURLToPath(new URL('../../..', import.meta.url));

export class MissingDataError extends Error {}

/** The path of a file of the public data. */
export function dataPath(name: string): string {
  const path = resolve(repositoryRoot, process.env.MX_DATA ?? '../shared/data', name);
  if (!existsSync(path)) throw new MissingDataError(`${path} is missing; point MX_DATA at the public data`);
  return path;
}

export function readLines(path: string): string[] {
  return readFileSync(path, 'utf8').trim().split(/\r?\n/);
}

/** Runs `work` with a fresh folder, and removes the folder afterwards. */
export async function withFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'mx-test-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs Node in a folder of the repository. A process that does not exit by itself is killed and has no status. */
export function runNode(
  folder: string,
  args: string[],
  input?: string | Uint8Array,
): SpawnSyncReturns<string> {
  return spawnSync(process.execPath, args, {
    cwd: resolve(repositoryRoot, folder),
    input,
    encoding: 'utf8',
    timeout: 150_000,
    maxBuffer: 2 ** 28,
  });
}

/** Runs an ES module in a process of its own and returns the JSON that it prints. */
export function runModule(folder: string, source: string, flags: string[] = []): unknown {
  const { status, stdout, stderr } = runNode(folder, [...flags, '--input-type=module', '-e', source]);
  if (status !== 0) throw new Error(`the script ended with status ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** Runs the `mx` command. */
export function mx(...args: string[]): SpawnSyncReturns<string> {
  return runNode('.', ['packages/cli/dist/mx.js', ...args]);
}
