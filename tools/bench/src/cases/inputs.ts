import { type DenseMatrix, Random } from '@mx/core';
import { readMatrix } from '@mx/io/node';
import { CsrMatrix } from '@mx/sparse';
import { dataPath } from '@mx/testkit';
import { tfidf } from '@mx/transform';
import type { JsPeers } from '../peers.js';

export const SMALL_SIZES = [2, 3, 4, 8, 16, 64];

export async function readSparse(name: string): Promise<CsrMatrix> {
  return CsrMatrix.from((await readMatrix(dataPath(name))).matrix);
}

/** 3,204 news articles × 31,472 terms, with 484,024 counts. */
export function la1(): Promise<CsrMatrix> {
  return readSparse('text/cluto/la1.mat');
}

export async function weightedLa1(): Promise<CsrMatrix> {
  return tfidf(await la1());
}

/** A rank from 0 below `size`, with a probability that falls as 1/rank. */
export function zipf(random: Random, size: number): number {
  return Math.floor((size + 1) ** random.next()) - 1;
}

/** Documents of 60 words, half from one of 20 topics and half from the words that all share. */
export function topicCounts(rows: number, seed = 1): { counts: CsrMatrix; topics: Int32Array } {
  const [words, perTopic] = [60, 1000];
  const random = new Random(seed);
  const topics = Int32Array.from({ length: rows }, () => zipf(random, 20));
  const is = Int32Array.from({ length: rows * words }, (_, p) => Math.floor(p / words));
  const js = is.map((i, p) => (p % 2) * (1 + topics[i]) * perTopic + zipf(random, perTopic));
  const counts = CsrMatrix.fromTriplets(rows, 21 * perTopic, is, js, new Float64Array(is.length).fill(1));
  return { counts, topics };
}

export type NumpyArray = ReturnType<JsPeers['numpy-ts']['array']>;

export function toNumpy(np: JsPeers['numpy-ts'], a: DenseMatrix): NumpyArray {
  return np.array(a.toArray());
}

export function fromNumpy(array: unknown): number[] {
  return ((array as NumpyArray).toArray() as number[][]).flat();
}

/** Frees each numpy-ts result before the next call; its heap is otherwise freed only between turns of the event loop. */
export function disposing<Result extends object>(run: () => Result): () => Result {
  let last: Result | undefined;
  return () => {
    for (const array of last && !('dispose' in last) ? Object.values(last) : [last]) array?.dispose?.();
    last = run();
    return last;
  };
}
