// From the paths on the command line to a list of files: patterns are expanded, and folders are listed.

import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { FileError } from '@mx/core';
import { formatOfName } from '@mx/io';
import { accessing, statOf } from '../files-in.js';
import { counted, listed } from '../output.js';
import { arePlainTexts } from './plain-texts.js';
import { hasTableFlags, type SourceFlags } from './source-flags.js';

const TEN_X_MATRIX = /matrix\.mtx(\.gz)?$/;
const LABEL_FILE = /\.(rlabel|clabel|rclass)$/;

async function expand(path: string): Promise<string[]> {
  if (!/[*?[{]/.test(path) || existsSync(path)) return [path];
  const { glob } = await import('tinyglobby');
  const pattern = process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
  const found = await glob(pattern, { absolute: resolve(path) === path, expandDirectories: false });
  if (found.length === 0) throw new FileError(`no file matches ${path}`, { file: path, cause: undefined });
  return found.sort();
}

/** The files below a folder, in order of their names. Hidden ones and links to folders are passed over. */
function filesBelow(folder: string): string[] {
  return accessing(folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.'))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return filesBelow(path);
      return entry.isFile() || statOf(path)?.isFile() ? path : [];
    });
}

/** Either the folder's data files, which their endings show, or its other files if those are texts and outnumber them. */
async function chooseFiles(
  folder: string,
  all: string[],
  flags: SourceFlags,
  notes: string[],
): Promise<string[]> {
  if (all.length === 0)
    throw new FileError(`cannot read ${folder}: the folder has no files`, { file: folder, cause: undefined });
  if (flags.texts) return all;
  const data = all.filter((file) => formatOfName(file) !== undefined);
  const others = all.filter((file) => formatOfName(file) === undefined && !LABEL_FILE.test(file));
  const takesData =
    data.length >= others.length ||
    (data.length > 0 && (hasTableFlags(flags) || !(await arePlainTexts(others))));
  const leftOut = takesData ? others : data;
  if (leftOut.length > 0)
    notes.push(
      `${counted(leftOut.length, 'file')} of another kind ${leftOut.length === 1 ? 'was' : 'were'} left out: ${listed(leftOut)}`,
    );
  return takesData ? data : others;
}

/**
 * @param outputs - The files that the command will write. An earlier run may have left them in a folder.
 * @param notes - Receives a sentence about the files that were left out.
 */
export async function findFiles(
  paths: readonly string[],
  flags: SourceFlags,
  outputs: readonly string[],
  notes: string[],
): Promise<string[]> {
  if (paths.filter((path) => path === '-').length > 1)
    throw new RangeError('standard input can be read only once');
  const written = new Set(outputs.flatMap((path) => [resolve(path), `${resolve(path)}.old`]));
  const files: string[][] = [];
  for (const pattern of paths) {
    for (const path of await expand(pattern)) {
      const isFolder = statOf(path)?.isDirectory();
      if (!isFolder || accessing(path, () => readdirSync(path)).some((name) => TEN_X_MATRIX.test(name))) {
        files.push([path]);
        continue;
      }
      const all = filesBelow(path).filter((file) => !written.has(resolve(file)));
      files.push(await chooseFiles(path, all, flags, notes));
    }
  }
  return files.flat();
}
