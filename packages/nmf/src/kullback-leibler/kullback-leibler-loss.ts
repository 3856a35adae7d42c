// The generalised Kullback–Leibler divergence Σ a·ln(a/fit) − a + fit, by Lee and Seung's multiplicative
// updates. Only the ratios a/fit at the non-zero entries are needed, so a round costs O(nnz·k).

import { allocate, axpy, heap, scale, threadsFor, View, withWorkspace } from '@mx/core/engine';
import { type Compressed, compress, ResidentCsr } from '@mx/sparse/engine';
import { kernels } from '../kernels.js';
import { type Loss, type Model, MULTIPLICATIVE_FLOOR, type UpdateRule } from '../loss.js';

/** Stands in for a fit of zero, so that the ratio stays finite. */
const SMALLEST_FIT = 1e-200;

function columnSums({ at, rows, cols }: View): Float64Array {
  const sums = new Float64Array(cols);
  const h = heap.f64;
  for (let i = 0; i < rows; i++) for (let t = 0; t < cols; t++) sums[t] += h[at + i * cols + t];
  return sums;
}

/** Minimises the bound that majorises the objective: the positive root of l2·x² + (sum + l1)·x = old·pull. */
function update(x: View, pulls: View, sums: Float64Array, { l1, l2 }: UpdateRule): void {
  const h = heap.f64;
  for (let i = 0, p = 0; i < x.rows; i++) {
    for (let t = 0; t < x.cols; t++, p++) {
      const target = h[x.at + p] * h[pulls.at + p];
      const slope = sums[t] + l1;
      const next =
        l2 === 0 ? target / slope : (2 * target) / (slope + Math.sqrt(slope * slope + 4 * l2 * target));
      h[x.at + p] = next > MULTIPLICATIVE_FLOOR ? next : 0;
    }
  }
}

export function kullbackLeiblerLoss({ source, factor, total, w, h, rule }: Model): Loss {
  const k = w.cols;
  /** A block whose own values give way to the ratios, with the data kept beside it. */
  const load = (block: Compressed): { ratios: ResidentCsr; data: number } => {
    const ratios = new ResidentCsr(block);
    const data = allocate(ratios.nnz);
    heap.f64.set(block.values, data);
    scale(ratios.nnz, factor, data);
    return { ratios, data };
  };
  const resident = source.whole && load(compress(source.whole));

  /** Visits each block with its ratios up to date, and with its rows of W. */
  const forEachBlock = (visit: (ratios: ResidentCsr, rows: View, data: number) => void): void => {
    for (const [block, first] of source.blocks()) {
      withWorkspace(() => {
        const { ratios, data } = resident ?? load(compress(block));
        const rows = w.block(first, 0, block.rows);
        const threads = threadsFor(2 * ratios.nnz * (k + 4));
        const chunk = Math.ceil(block.rows / (8 * threads)) || 1;
        kernels.run('fitRatios', Math.ceil(block.rows / chunk), threads, {
          rows: block.rows,
          k,
          pointers: ratios.pointers,
          indices: ratios.indices,
          values: data,
          w: rows.at,
          h: h.at,
          floor: SMALLEST_FIT,
          out: ratios.values,
          chunk,
        });
        visit(ratios, rows, data);
      });
    }
  };

  return {
    testEvery: 10,
    updateH(): void {
      for (let sweep = 0; sweep < rule.sweeps; sweep++) {
        withWorkspace(() => {
          const [pulls, part] = [View.byRows(h.rows, k).fill(0), View.byRows(h.rows, k)];
          forEachBlock((ratios, rows) => {
            ratios.transposeTimes(rows, part);
            axpy(h.rows * k, 1, part.at, pulls.at);
          });
          update(h, pulls, columnSums(w), rule);
        });
      }
    },
    updateW(): void {
      const sums = columnSums(h);
      for (let sweep = 0; sweep < rule.sweeps; sweep++) {
        forEachBlock((ratios, rows) => {
          const pulls = View.byRows(rows.rows, k);
          ratios.times(h, pulls);
          update(rows, pulls, sums, rule);
        });
      }
    },
    value(): number {
      const hSums = columnSums(h);
      let sum = columnSums(w).reduce((fit, wSum, t) => fit + wSum * hSums[t], -total);
      forEachBlock(({ nnz, values }, _, data) => {
        const f = heap.f64;
        for (let p = 0; p < nnz; p++) if (f[values + p] > 0) sum += f[data + p] * Math.log(f[values + p]);
      });
      return Math.max(0, sum);
    },
  };
}
