// Writing results, so that Ctrl-C leaves no partial or temporary file.

import { mkdir } from 'node:fs/promises';
import { constants } from 'node:os';
import { join } from 'node:path';
import { FileError, type Matrix } from '@mx/core';
import { type WriteOptions, writeMatrix, writeText } from '@mx/io/node';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Signals are caught only while writing. At other times their default ends even a long computation at once. */
export async function interruptibly(write: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const stop = (name: (typeof STOP_SIGNALS)[number]): void => controller.abort(name);
  for (const name of STOP_SIGNALS) process.once(name, stop);
  try {
    await write(controller.signal);
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, stop);
    if (controller.signal.aborted)
      process.exit(128 + constants.signals[controller.signal.reason as 'SIGINT']);
  }
}

export function saveText(file: string, text: string): Promise<void> {
  return interruptibly((signal) => writeText(file, text, { signal }));
}

/** Call it before the work, so that a bad path costs no time. */
export async function makeDirectory(path: string | undefined): Promise<void> {
  if (path === undefined) return;
  try {
    await mkdir(path, { recursive: true });
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new FileError(`cannot create the directory ${path} (${code})`, { file: path, cause });
  }
}

/** Writes each matrix as NAME.mtx. */
export function saveMatrices(
  directory: string,
  matrices: Readonly<Record<string, readonly [Matrix, WriteOptions?]>>,
): Promise<void> {
  return interruptibly(async (signal) => {
    for (const [name, [matrix, labels]] of Object.entries(matrices))
      await writeMatrix(join(directory, `${name}.mtx`), matrix, { ...labels, signal });
  });
}
