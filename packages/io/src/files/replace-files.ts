import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { asFileError } from './file-error.js';

export interface FileContent {
  readonly path: string;
  readonly chunks: Iterable<Uint8Array>;
}

interface Staged {
  readonly path: string;
  readonly temporary: string;
  readonly target: string;
}

async function stage({ path, chunks }: FileContent, staged: Staged[], signal?: AbortSignal): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A pipe or device cannot be replaced, only written; a directory fails here with the right message.
  if (existing && !existing.isFile()) return writeFile(path, chunks, { signal });
  const target = existing ? await realpath(path) : path;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 64)}.${crypto.randomUUID()}.tmp`);
  const handle = await open(temporary, 'wx');
  staged.push({ path, temporary, target });
  try {
    if (existing) await handle.chmod(existing.mode);
    await writeFile(handle, chunks, { signal });
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/**
 * Writes each file beside its target, and renames them into place once all are complete. A failure or a
 * kill therefore leaves every old file whole. Links are followed and permissions kept.
 *
 * @param stale - Files to set aside once the new ones are in place.
 */
export async function replaceFiles(
  files: readonly FileContent[],
  signal?: AbortSignal,
  stale: readonly string[] = [],
): Promise<void> {
  const staged: Staged[] = [];
  let current = '';
  try {
    for (const file of files) {
      current = file.path;
      await stage(file, staged, signal);
    }
    for (const { path, temporary, target } of staged) {
      current = path;
      await rename(temporary, target);
    }
    for (current of stale) await rename(current, `${current}.old`);
  } catch (error) {
    await Promise.allSettled(staged.map(({ temporary }) => rm(temporary, { force: true })));
    throw signal?.aborted ? signal.reason : asFileError('write', current, error);
  }
}
