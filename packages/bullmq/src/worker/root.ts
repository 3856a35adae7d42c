// Every path that a worker uses is checked here to lie under its root, after symbolic links have been followed.

import { lstatSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { FileError } from '@mx/core';
import { glob, isDynamicPattern } from 'tinyglobby';
import type { ShardFile } from '../protocol.js';

/** Label files and results lie beside the shards, and a pattern does not take them for shards. */
const NOT_A_SHARD = /\.(rlabel|clabel|rclass|labels\.txt|factors\.npy|weighted\.np[yz])$/;

function refusal(file: string, reason: string, cause?: unknown): FileError {
  return new FileError(`cannot use ${file}: ${reason}`, { file, cause });
}

function realPath(file: string, path: string): string {
  try {
    return realpathSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw refusal(
      file,
      code === 'ENOENT' ? 'the worker finds no such file or folder' : `the system gave ${code}`,
      error,
    );
  }
}

export class Root {
  /** The folder's real path. */
  readonly folder: string;

  constructor(private readonly given: string) {
    this.folder = realPath(given, given);
    if (!statSync(this.folder).isDirectory()) throw refusal(given, 'the root must be a folder');
  }

  /** The path from the root, which is found without looking at any file. */
  private nameOf(file: string, path = file): string {
    const name = [this.folder, resolve(this.given)]
      .map((folder) => relative(folder, resolve(this.folder, path)))
      .find((found) => found.split(sep)[0] !== '..' && !isAbsolute(found));
    if (name === undefined) throw refusal(file, "it lies outside the worker's root");
    return name;
  }

  private follow(file: string, path = file): string {
    const real = realPath(file, join(this.folder, this.nameOf(file, path)));
    this.nameOf(file, real);
    return real;
  }

  has(file: string): boolean {
    return lstatSync(join(this.folder, this.nameOf(file)), { throwIfNoEntry: false }) !== undefined;
  }

  /** The real path of a regular file. */
  toRead(file: string): string {
    const real = this.follow(file);
    if (!statSync(real).isFile())
      throw refusal(file, "it is not a regular file; name a folder's files with a pattern");
    return real;
  }

  /** The real path at which to write a file. */
  toWrite(file: string): string {
    return this.has(file) ? this.toRead(file) : join(this.follow(file, dirname(file)), basename(file));
  }

  describe(file: string): ShardFile {
    const { size, mtimeMs } = statSync(this.toRead(file));
    return { path: this.nameOf(file), bytes: size, modified: mtimeMs };
  }

  /** Refuses a file that is no longer as it was when the run began. */
  checkUnchanged({ path, bytes, modified }: ShardFile): void {
    const now = this.describe(path);
    if (now.bytes !== bytes || now.modified !== modified)
      throw refusal(path, 'it has changed since the run began');
  }

  /** The files that paths and patterns name. Those of a pattern are in order of their names. */
  async list(patterns: readonly string[]): Promise<ShardFile[]> {
    const files: ShardFile[][] = [];
    for (const pattern of patterns) {
      const name = this.nameOf(pattern).replaceAll(sep, '/');
      const paths = this.has(name) || !isDynamicPattern(name) ? [pattern] : await this.match(name);
      if (paths.length === 0) throw refusal(pattern, "no file under the worker's root matches it");
      files.push(paths.map((path) => this.describe(path)));
    }
    return files.flat();
  }

  private async match(pattern: string): Promise<string[]> {
    const found = await glob(pattern, { cwd: this.folder, expandDirectories: false });
    return found.filter((path) => !NOT_A_SHARD.test(path)).sort();
  }
}
