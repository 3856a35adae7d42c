// The folders of 10x Genomics: a Matrix Market file of genes by cells, and a list of labels for each side.

import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { FileError } from '@mx/core';
import { listed } from '../arrays/members.js';

export interface MatrixFiles {
  readonly path: string;
  readonly rowLabelsFile?: string;
  readonly colLabelsFile?: string;
}

const MATRIX = /matrix\.mtx(\.gz)?$/;

function namesIn(folder: string): string[] | undefined {
  try {
    return readdirSync(folder).sort();
  } catch {
    // It is a file, or else reading it as one will say what is wrong.
    return undefined;
  }
}

/** The files in a folder, whose names may share a prefix. A path that is not a folder is the matrix file itself. */
export function matrixFilesAt(path: string): MatrixFiles {
  const names = namesIn(path);
  if (!names) return { path };
  const matrices = names.filter((name) => MATRIX.test(name) && !name.startsWith('.'));
  const prefixes = [...new Set(matrices.map((name) => name.replace(MATRIX, '')))];
  if (prefixes.length !== 1) {
    const reason =
      prefixes.length === 0
        ? 'it is a directory, and holds no matrix.mtx as one from 10x Genomics would'
        : `the directory holds several matrices, ${listed(matrices)}; name one of them`;
    throw new FileError(`cannot read ${path}: ${reason}`, { file: path, cause: undefined });
  }
  const find = (...stems: string[]): string | undefined => {
    const candidates = stems.flatMap((stem) =>
      ['.tsv', '.tsv.gz'].map((ending) => prefixes[0] + stem + ending),
    );
    const name = candidates.find((candidate) => names.includes(candidate));
    return name && join(path, name);
  };
  return {
    path: join(path, matrices[0]),
    rowLabelsFile: find('features', 'genes'),
    colLabelsFile: find('barcodes'),
  };
}

/** A list of features has an id, a name and perhaps more on each line. This keeps the names. Other labels pass. */
export function featureNames(path: string, lines: string[]): string[] {
  const isList =
    /(features|genes)\.tsv(\.gz)?$/.test(basename(path)) && lines.every((line) => line.includes('\t'));
  return isList ? lines.map((line) => line.split('\t')[1]) : lines;
}
