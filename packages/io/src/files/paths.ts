import { fileURLToPath } from 'node:url';

/** A path, or a `file:` URL. */
export type PathLike = string | URL;

/** CLUTO's names for the label files beside a matrix, used here with every format. */
export const LABEL_SUFFIXES = { rowLabels: '.rlabel', colLabels: '.clabel' } as const;

export function toPath(path: PathLike): string {
  return typeof path === 'string' ? path : fileURLToPath(path);
}
