import { renameSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { Destination } from './destination.js';
import { asFileError } from './file-error.js';
import { anchored } from './paths.js';
import { StagedFile } from './staged-file.js';
import { writeStream } from './write-chunks.js';

export interface FileContent {
  readonly path: string;
  readonly destination: Destination;
  readonly chunks: Iterable<Uint8Array>;
}

function checkDistinct(files: readonly FileContent[]): void {
  const targets = new Set<string>();
  for (const { path, destination } of files) {
    if (destination.kind !== 'file') continue;
    if (targets.has(destination.target)) throw new RangeError(`two outputs would be written to ${path}`);
    targets.add(destination.target);
  }
}

/**
 * Writes each file's content to a temporary file, and puts them in place once all are complete. A failure or an
 * abort before that leaves every old file whole. Pipes and devices get their content as it is made.
 *
 * @param stale - Files to rename to `.old` when the new ones are put in place.
 */
export async function replaceFiles(
  files: readonly FileContent[],
  signal?: AbortSignal,
  stale: readonly string[] = [],
): Promise<void> {
  signal?.throwIfAborted();
  checkDistinct(files);
  const staged = new Map<FileContent, StagedFile>();
  const toSetAside = stale.map((path) => anchored(path));
  const setAside: string[] = [];
  let current = '';
  try {
    // Every file is opened first, so that one that cannot be written costs no time.
    for (const content of files) {
      if (content.destination.kind !== 'file') continue;
      const file = new StagedFile(content.path, content.destination);
      staged.set(content, file);
      file.open();
    }
    for (const content of files) {
      const { path, destination, chunks } = content;
      current = path;
      if (destination.kind === 'file') await staged.get(content)?.write(chunks, signal);
      else await writeStream(destination, chunks, signal);
    }
    for (const file of staged.values()) file.reserve();
    // This is the last chance to abort. Nothing below gives way to the event loop.
    await setImmediate();
    signal?.throwIfAborted();
    for (const path of toSetAside) {
      current = `${path}.old`;
      renameSync(path, current);
      setAside.push(path);
    }
    for (const file of staged.values()) {
      current = file.path;
      file.commit();
      // The old labels now belong to nothing, so they stay aside whatever happens next.
      setAside.length = 0;
    }
  } catch (error) {
    for (const path of setAside) renameSync(`${path}.old`, path);
    throw signal?.aborted ? signal.reason : asFileError('write', current, error);
  } finally {
    for (const file of staged.values()) file.close();
  }
}
