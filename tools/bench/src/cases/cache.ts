// Large real inputs come from packages, and are prepared into a cache at first use.

import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Matrix } from '@mx/core';
import { writeMatrix } from '@mx/io/node';
import { MissingDataError, repositoryRoot } from '@mx/testkit';

const CACHE = join(repositoryRoot, 'node_modules/.cache/bench');

export function unzipped(path: string, debianPackage: string): Buffer {
  if (!existsSync(path)) throw new MissingDataError(`${path} is missing; install Debian's ${debianPackage}`);
  return gunzipSync(readFileSync(path));
}

/** The path of the cached file of this name, which holds the matrix that `prepare` makes. */
export async function cached(name: string, prepare: () => Matrix | Promise<Matrix>): Promise<string> {
  const path = join(CACHE, name);
  mkdirSync(CACHE, { recursive: true });
  if (!existsSync(path)) await writeMatrix(path, await prepare());
  return path;
}
