// UMAP against umap-learn and umap-js, and against itself on ten times the rows.

import { Float32Matrix, Random } from '@mx/core';
import { readMatrix } from '@mx/io/node';
import { umap } from '@mx/umap';
import { sameValues } from '../agreement.js';
import { type Agreement, type Case, type Contender, contender } from '../case.js';
import { denseInputs } from './dense-inputs.js';

/** The neighbours whose ranks are counted, and the rows around which they are. */
const NEIGHBORS = 15;
const SAMPLED_ROWS = 500;

function squaredDistancesFrom(values: ArrayLike<number>, rows: number, i: number): Float64Array {
  const cols = values.length / rows;
  const distances = new Float64Array(rows);
  for (let j = 0; j < rows; j++)
    for (let d = 0; d < cols; d++) distances[j] += (values[i * cols + d] - values[j * cols + d]) ** 2;
  return distances;
}

/** The trustworthiness of an embedding (Venna and Kaski, 2001), over evenly spaced rows. */
function trustworthiness({ rows, data }: Float32Matrix, embedding: ArrayLike<number>): number {
  let excess = 0;
  for (let s = 0; s < SAMPLED_ROWS; s++) {
    const i = Math.floor((s * rows) / SAMPLED_ROWS);
    const [before, after] = [data, embedding].map((values) => squaredDistancesFrom(values, rows, i));
    after[i] = Infinity;
    for (let t = 0; t < NEIGHBORS; t++) {
      let nearest = 0;
      for (let j = 1; j < rows; j++) if (after[j] < after[nearest]) nearest = j;
      after[nearest] = Infinity;
      let rank = 0;
      for (let j = 0; j < rows; j++) if (before[j] < before[nearest]) rank++;
      excess += Math.max(0, rank - NEIGHBORS);
    }
  }
  return 1 - (2 * excess) / (SAMPLED_ROWS * NEIGHBORS * (2 * rows - 3 * NEIGHBORS - 1));
}

async function fashionRows(rows: number): Promise<Float32Matrix> {
  const { matrix } = await readMatrix(await denseInputs.fashion50(), { precision: 'single' });
  const { cols, data } = matrix as Float32Matrix;
  return Float32Matrix.fromRowMajor(rows, cols, data.slice(0, rows * cols));
}

/** mx's trustworthiness is at most 0.01 below the peer's. The answers are the embeddings. */
function asTrustworthy(a: Float32Matrix): Agreement {
  return {
    distance: (ours, theirs) => trustworthiness(a, theirs) - trustworthiness(a, ours),
    tolerance: 0.01,
  };
}

/** umap-js takes minutes for more rows than this. */
const MAX_JS_ROWS = 10_000;

function umapCase(rows: number, dimensions: number): Case {
  return {
    name: `umap to ${dimensions} dimensions, ${rows.toLocaleString('en')} rows of fashion50`,
    async prepare() {
      const a = await fashionRows(rows);
      const run = (): Float64Array => umap(a, dimensions).embedding.data;
      const withUmapJs = ({ UMAP }: typeof import('umap-js')): Contender => {
        const lists = Array.from({ length: rows }, (_, i) => Array.from(a.row(i)));
        const random = new Random(0);
        return contender(
          () => new UMAP({ nComponents: dimensions, random: () => random.next() }).fit(lists),
          (embedding) => embedding.flat(),
        );
      };
      return {
        mx: contender(run, (embedding) => embedding),
        peers: rows <= MAX_JS_ROWS ? { 'umap-js': withUmapJs } : {},
        python: [
          {
            peer: 'umap-learn',
            inputs: { a },
            // It searches approximately from 4,096 rows on, so this compiles all that the timed call runs.
            // A seed would hold it to one thread.
            setup: `from umap import UMAP; UMAP(n_components=${dimensions}, n_epochs=20).fit(a[:5000])`,
            run: `UMAP(n_components=${dimensions}).fit_transform(a)`,
          },
        ],
        agreement: asTrustworthy(a),
        figures: () => ({ trustworthiness: trustworthiness(a, run()) }),
      };
    },
  };
}

async function onRows(rows: number): Promise<Contender> {
  const a = await fashionRows(rows);
  return contender(
    () => umap(a).embedding,
    ({ data }) => [trustworthiness(a, data)],
  );
}

const growth: Case = {
  name: 'growth of umap, from 7,000 rows of fashion50',
  prepare: async () => ({
    mx: await onRows(7000),
    baselines: { '10× the rows': await onRows(70_000) },
    agreement: sameValues(0.01),
  }),
};

export const layouts: Case[] = [umapCase(10_000, 2), umapCase(70_000, 2), umapCase(70_000, 10), growth];
