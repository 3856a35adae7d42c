// Large real dense inputs. They come from Debian's packages, and are prepared into a cache at first use.

import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Float32Matrix } from '@mx/core';
import { truncatedSvd } from '@mx/decomp';
import { writeMatrix } from '@mx/io/node';
import { CsrMatrix } from '@mx/sparse';
import { MissingDataError, repositoryRoot } from '@mx/testkit';
import { normalize, tfidf } from '@mx/transform';

const CACHE = join(repositoryRoot, 'node_modules/.cache/bench');

function unzipped(path: string, debianPackage: string): Buffer {
  if (!existsSync(path)) throw new MissingDataError(`${path} is missing; install Debian's ${debianPackage}`);
  return gunzipSync(readFileSync(path));
}

/** The path of an `.npy` file with the matrix that `prepare` makes. */
async function cached(name: string, prepare: () => Float32Matrix): Promise<string> {
  const path = join(CACHE, `${name}.npy`);
  mkdirSync(CACHE, { recursive: true });
  if (!existsSync(path)) await writeMatrix(path, prepare());
  return path;
}

/** Fashion-MNIST (Xiao, Rasul and Vollgraf): 70,000 pictures × 784 pixels from 0 to 1. */
function fashion(): Promise<string> {
  return cached('fashion', () => {
    const HEADER_BYTES = 16;
    const parts = ['train', 't10k'].map((part) =>
      unzipped(
        `/usr/share/datasets/fashion-mnist/${part}-images-idx3-ubyte.gz`,
        'dataset-fashion-mnist',
      ).subarray(HEADER_BYTES),
    );
    const pixels = new Float32Array(Buffer.concat(parts)).map((pixel) => pixel / 255);
    return Float32Matrix.fromRowMajor(pixels.length / 784, 784, pixels);
  });
}

/** The words of three or more letters in the first entries of over 80 characters, if at least two entries have them. */
function dictionaryCounts(rows: number): CsrMatrix {
  const entries = unzipped('/usr/share/dictd/gcide.dict.dz', 'dict-gcide')
    .toString('latin1')
    .split(/\n\n(?=\S)/)
    .filter((entry) => entry.length > 80)
    .slice(0, rows)
    .map((entry) => entry.toLowerCase().match(/[a-z]{3,}/g) ?? []);
  const uses = new Map<string, number>();
  for (const words of entries) for (const word of new Set(words)) uses.set(word, (uses.get(word) ?? 0) + 1);
  const columns = new Map([...uses].filter(([, count]) => count >= 2).map(([word], j) => [word, j]));
  const cells = entries.flatMap((words, row) =>
    words
      .filter((word) => columns.has(word))
      .map((word) => ({ row, col: columns.get(word) as number, value: 1 })),
  );
  return CsrMatrix.fromEntries(rows, columns.size, cells);
}

/** The 256 leading singular directions of 50,000 entries of the GCIDE dictionary, in rows of unit length. */
function embeddings(): Promise<string> {
  return cached('embeddings', () => {
    const { dataClasses } = truncatedSvd(tfidf(dictionaryCounts(50_000)), 256, { tolerance: 1e-4 });
    return normalize(dataClasses, { precision: 'single' });
  });
}

export const denseInputs = { fashion, embeddings };

export type DenseInputName = keyof typeof denseInputs;
