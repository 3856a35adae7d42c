import { accessSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path, or a `file:` URL. */
export type PathLike = string | URL;

/** CLUTO's names for the label files beside a matrix, used here with every format. */
export const LABEL_SUFFIXES = { rowLabels: '.rlabel', colLabels: '.clabel' } as const;

export function toPath(path: PathLike): string {
  return typeof path === 'string' ? path : fileURLToPath(path);
}

/**
 * A path that still names the same file after the working directory has changed. Unlike `path.resolve`, this keeps
 * each `..`, whose meaning depends on the symbolic links before it.
 */
export function anchored(path: string, directory?: string): string {
  if (path === '' || isAbsolute(path)) return path;
  const base = directory ?? workingDirectory();
  return process.platform === 'win32' ? resolve(base, path) : `${base}/${path}`;
}

/** A process may work in a directory that it cannot reach from the root, and must then use relative paths. */
function workingDirectory(): string {
  try {
    accessSync(process.cwd());
    return process.cwd();
  } catch {
    return '.';
  }
}
