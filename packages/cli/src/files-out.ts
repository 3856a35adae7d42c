// Writing results, so that Ctrl-C always works and leaves no partial or temporary file.

import { existsSync, mkdirSync, statSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { FileError, type Matrix } from '@mx/core';
import { type FileToWrite, type WriteOptions, writeFiles } from '@mx/io/node';
import { warn } from './output.js';

/** The signals that end a process, and that a terminal, a supervisor or a resource limit may send. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGXCPU', 'SIGALRM', 'SIGUSR2'] as const;
type StopSignal = (typeof STOP_SIGNALS)[number];

function endBy(name: StopSignal): never {
  // `exit` would wait for a write that is stuck on a full pipe, whereas the signal's default action does not.
  if (process.getActiveResourcesInfo().includes('FSReqCallback')) process.kill(process.pid, name);
  process.exit(128 + constants.signals[name]);
}

/**
 * Writes a command's files, all or none. Signals are caught only here, in order to remove the temporary files. At
 * other times their default action ends even a long computation at once.
 */
export async function saveFiles(files: readonly FileToWrite[]): Promise<void> {
  if (files.length === 0) return;
  const controller = new AbortController();
  const { signal } = controller;
  const stop = (name: StopSignal): void => controller.abort(name);
  for (const name of STOP_SIGNALS) process.on(name, stop);
  try {
    await writeFiles(
      files.map((file) => ({ ...file, onWarning: warn })),
      { signal },
    );
  } finally {
    // A signal that came during the last step is delivered only in the event loop's next full turn.
    await setImmediate();
    await setImmediate();
    for (const name of STOP_SIGNALS) process.off(name, stop);
    if (signal.aborted) endBy(signal.reason);
  }
}

export function saveText(path: string, text: string): Promise<void> {
  return saveFiles([{ path, text }]);
}

/** Node's recursive `mkdir` never returns where a parent exists but can have no children, as under /proc. */
function makeWithParents(path: string): void {
  const parent = dirname(path);
  if (parent !== path && !existsSync(parent)) makeWithParents(parent);
  try {
    mkdirSync(path);
  } catch (error) {
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw error;
  }
}

/** Call it before the work, so that a bad path costs no time. */
export function makeDirectory(path: string | undefined): void {
  if (path === undefined) return;
  try {
    makeWithParents(path);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new FileError(`cannot create the directory ${path} (${code})`, { file: path, cause });
  }
}

/** Each matrix as the file NAME.mtx in the directory, if there is one. */
export function matrixFiles(
  directory: string | undefined,
  matrices: Readonly<Record<string, readonly [Matrix | undefined, WriteOptions]>>,
): FileToWrite[] {
  return Object.entries(matrices).flatMap(([name, [matrix, labels]]) =>
    directory !== undefined && matrix ? [{ path: join(directory, `${name}.mtx`), matrix, ...labels }] : [],
  );
}

/** The file of a flag such as `--plot`, if that was given. Its text is made only then. */
export function textFile(path: string | undefined, text: () => string): FileToWrite[] {
  return path === undefined ? [] : [{ path, text: text() }];
}
