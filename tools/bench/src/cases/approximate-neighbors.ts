// The approximate search for neighbours, against pynndescent, the exact search, and itself on ten times the rows.

import { type Neighbors, nearestNeighbors, neighborIndex, queryNeighbors } from '@mx/compute';
import { Float32Matrix, type Matrix, type Metric } from '@mx/core';
import { readMatrix } from '@mx/io/node';
import { CsrMatrix } from '@mx/sparse';
import { type Agreement, type Case, type Contender, contender } from '../case.js';
import { type DenseInputName, denseInputs } from './dense-inputs.js';
import { sparseInputs } from './sparse-inputs.js';

const K = 15;
const SAMPLE_ROWS = 500;
const GCIDE_ROWS = 100_000;
/** A row counts as a true neighbour if it is no farther than the true kth, up to this much rounding. */
const ROUNDING = 1 + 1e-5;

type Rows = Float32Matrix | CsrMatrix;

async function denseRows(input: DenseInputName, count = Infinity): Promise<Rows> {
  const { matrix } = await readMatrix(await denseInputs[input](), { precision: 'single' });
  const { rows, cols, data } = matrix as Float32Matrix;
  const kept = Math.min(rows, count);
  return Float32Matrix.fromRowMajor(kept, cols, data.subarray(0, kept * cols));
}

async function gcideRows(count: number): Promise<Rows> {
  const { matrix } = await readMatrix(await sparseInputs.gcide());
  return CsrMatrix.from(matrix).submatrix({ start: 0, end: count });
}

/** A search of some rows, whose answer is its recall on an evenly spaced sample of them. */
class Trial {
  readonly sample: Int32Array;
  /** The true distance from each row of the sample to its kth neighbour. */
  readonly reach: Float64Array;
  private readonly metric: Metric;

  constructor(private readonly a: Matrix) {
    this.metric = a.format === 'csr' ? 'cosine' : 'euclidean';
    this.sample = new Int32Array(SAMPLE_ROWS).map((_, s) => (s * a.rows) / SAMPLE_ROWS);
    const index = neighborIndex(a, { metric: this.metric, approximate: false });
    // Each of these rows finds itself too.
    const { distances } = queryNeighbors(
      index,
      Array.from(this.sample, (i) => a.row(i)),
      K + 1,
    );
    this.reach = Float64Array.from(this.sample, (_, s) => ROUNDING * distances[s * (K + 1) + K]);
  }

  search(approximate: boolean): Neighbors {
    return nearestNeighbors(this.a, K, { metric: this.metric, approximate });
  }

  recall({ distances }: Neighbors): number {
    const hits = this.sample.map(
      (i, s) => distances.subarray(i * K, (i + 1) * K).filter((d) => d <= this.reach[s]).length,
    );
    return hits.reduce((sum, count) => sum + count, 0) / (SAMPLE_ROWS * K);
  }

  contender(approximate = true): Contender {
    return contender(
      () => this.search(approximate),
      (found) => [this.recall(found)],
    );
  }
}

/** The answers are recalls, and mx's is below the other by at most this much. */
function recallWithin(tolerance: number): Agreement {
  return { distance: (ours, theirs) => theirs[0] - ours[0], tolerance };
}

function againstPynndescent(input: DenseInputName): Case {
  return {
    name: `approximate neighbours: ${input}, k = ${K}`,
    async prepare() {
      const file = await denseInputs[input]();
      const trial = new Trial(await denseRows(input));
      // Its lists include the row itself. Longer lists raise its recall, so two lengths bracket mx's.
      const python = [K + 1, K + 5].map((width) => ({
        peer: 'pynndescent' as const,
        variant: `${width} neighbours`,
        inputs: { file, sample: trial.sample, reach: trial.reach },
        setup: `from pynndescent import NNDescent; a = np.load(file); NNDescent(a[:2000], n_neighbors=${width})`,
        run: `NNDescent(a, n_neighbors=${width}).neighbor_graph`,
        answer: `(result[1][sample.astype(int), 1:${K + 1}] <= reach[:, None]).mean()`,
      }));
      return {
        mx: trial.contender(),
        python,
        agreement: recallWithin(0.01),
        figures: () => ({ recall: trial.recall(trial.search(true)) }),
      };
    },
  };
}

const againstExact: Case = {
  name: `approximate neighbours: 100,000 rows of gcide, k = ${K}`,
  async prepare() {
    const trial = new Trial(await gcideRows(GCIDE_ROWS));
    return {
      mx: trial.contender(),
      baselines: { 'mx, exact': trial.contender(false) },
      agreement: recallWithin(0.1),
      figures: () => ({ recall: trial.recall(trial.search(true)) }),
    };
  },
};

function growth(name: string, rows: number, load: (count: number) => Promise<Rows>): Case {
  return {
    name: `growth of approximate neighbours, from ${rows.toLocaleString('en')} rows of ${name}`,
    prepare: async () => ({
      mx: new Trial(await load(rows)).contender(),
      baselines: { '10× the rows': new Trial(await load(10 * rows)).contender() },
      // Here it is the larger input whose recall must keep up.
      agreement: { distance: (ours, theirs) => ours[0] - theirs[0], tolerance: 0.05 },
    }),
  };
}

export const approximateNeighbors: Case[] = [
  againstPynndescent('fashion'),
  againstPynndescent('fashion50'),
  againstPynndescent('embeddings'),
  againstExact,
  growth('fashion50', 7000, (count) => denseRows('fashion50', count)),
  growth('gcide', GCIDE_ROWS / 10, gcideRows),
];
