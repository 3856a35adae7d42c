// Large real dense inputs. Each function of `denseInputs` gives the path of an `.npy` file in float32.

import { Float32Matrix } from '@mx/core';
import { truncatedSvd } from '@mx/decomp';
import { readMatrix } from '@mx/io/node';
import { CsrMatrix } from '@mx/sparse';
import { normalize } from '@mx/transform';
import { cached, unzipped } from './cache.js';
import { sparseInputs } from './sparse-inputs.js';

/** The training and test parts of one kind of Fashion-MNIST's files, joined, without their headers. */
function fashionBytes(kind: string, headerBytes: number): Buffer {
  const parts = ['train', 't10k'].map((part) =>
    unzipped(`/usr/share/datasets/fashion-mnist/${part}-${kind}-ubyte.gz`, 'dataset-fashion-mnist'),
  );
  return Buffer.concat(parts.map((part) => part.subarray(headerBytes)));
}

/** Fashion-MNIST (Xiao, Rasul and Vollgraf): 70,000 pictures × 784 pixels from 0 to 1. */
function fashion(): Promise<string> {
  return cached('fashion.npy', () => {
    const pixels = new Float32Array(fashionBytes('images-idx3', 16)).map((pixel) => pixel / 255);
    return Float32Matrix.fromRowMajor(pixels.length / 784, 784, pixels);
  });
}

/** The class of each of Fashion-MNIST's pictures, from 0 to 9. */
export function fashionClasses(): Int32Array {
  return new Int32Array(fashionBytes('labels-idx1', 8));
}

/** Fashion-MNIST's 50 leading principal components. */
function fashion50(): Promise<string> {
  return cached('fashion50.npy', async () => {
    const { matrix } = await readMatrix(await fashion(), { precision: 'single' });
    return Float32Matrix.from(truncatedSvd(matrix, 50, { center: true }).dataClasses);
  });
}

/** The 256 leading singular directions of 50,000 entries of the GCIDE dictionary, in rows of unit length. */
function embeddings(): Promise<string> {
  return cached('embeddings.npy', async () => {
    const entries = CsrMatrix.from((await readMatrix(await sparseInputs.gcide())).matrix);
    const { dataClasses } = truncatedSvd(entries.submatrix({ start: 0, end: 50_000 }), 256, {
      tolerance: 1e-4,
    });
    return normalize(dataClasses, { precision: 'single' });
  });
}

export const denseInputs = { fashion, fashion50, embeddings };

export type DenseInputName = keyof typeof denseInputs;
