// Reading files that are not matrices.

import { readFileSync, type Stats, statSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { FileError } from '@mx/core';
import { systemReason } from './standard-streams.js';

let piped: Promise<Uint8Array> | undefined;

/** All of standard input. It is kept, so that it can be parsed again. */
export function standardInput(): Promise<Uint8Array> {
  piped ??= buffer(process.stdin);
  return piped;
}

export function nameOf(file: string): string {
  return file === '-' ? 'standard input' : file;
}

/** The facts about a path, or nothing if it cannot be reached. Reading it will then say what is wrong. */
export function statOf(path: string): Stats | undefined {
  try {
    return path === '-' ? undefined : statSync(path);
  } catch {
    return undefined;
  }
}

/** Runs a call to the file system, and restates its failure as a `FileError`. */
export function accessing<Result>(path: string, call: () => Result): Result {
  try {
    return call();
  } catch (cause) {
    throw new FileError(`cannot read ${path}: ${systemReason(cause)}`, { file: path, cause });
  }
}

export async function readBytes(file: string): Promise<Uint8Array> {
  return file === '-' ? standardInput() : accessing(file, () => readFileSync(file));
}
