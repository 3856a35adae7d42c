// One spectral cut (Cheng, Kannan, Vempala and Wang). The affinity A·Aᵀ of the unit rows is never formed: its
// degrees ρ, its products and the sweep all cost O(nnz).

import { type Compressed, loadRows, sparseBlock } from '@mx/compute/engine';
import { type IterationOptions, type LinearOperator, type MatrixLike, Random } from '@mx/core';
import {
  asVector,
  checkFinite,
  heap,
  type IterationSettings,
  iterationSettings,
  normalize,
  shapeError,
  View,
  withWorkspace,
} from '@mx/core/engine';
import { basisColumns, fixSigns, largestEigenpairs } from '@mx/decomp/engine';
import { mapValues, wrapCsr } from '@mx/sparse/engine';
import { overlapsWithTotal, Subsets } from '../subset.js';
import { loadUnitRows } from '../unit-rows.js';
import { componentsOf, sidesOfComponents } from './components.js';

/** Returns an eigenvector for the second largest eigenvalue of Q = R^(−½)·A·Aᵀ·R^(−½), whose first is `first`. */
export type SecondEigenvector = (q: LinearOperator, first: Float64Array) => ArrayLike<number>;

export interface CutOptions extends IterationOptions {
  /** Restarts of Lanczos a cut. Default 10. */
  readonly maxIterations?: number;
  /** The aim for the eigenvector's relative residual. Default 1e-6. */
  readonly tolerance?: number;
  /** Replaces the Lanczos step. */
  readonly secondEigenvector?: SecondEigenvector;
  readonly seed?: number;
}

export interface CutSettings extends IterationSettings {
  readonly secondEigenvector?: SecondEigenvector;
  readonly random: Random;
}

export interface SpectralCut {
  /** The rows on each side, in the order of the sweep. */
  readonly left: Int32Array;
  readonly right: Int32Array;
  /** The affinity across the cut, over the smaller side's total degree. */
  readonly conductance: number;
  /** Each row's degree: its total affinity with all rows, itself included. */
  readonly rho: Float64Array;
  /** The second eigenvector, of unit length. */
  readonly vector: Float64Array;
  /** Restarts of Lanczos, and whether it met the tolerance. */
  readonly iterations: number;
  readonly converged: boolean;
}

export function cutSettings(where: string, options: CutOptions): CutSettings {
  return {
    ...iterationSettings(where, options, { maxIterations: 10, tolerance: 1e-6 }),
    secondEigenvector: options.secondEigenvector,
    random: new Random(options.seed),
  };
}

type Eigenvector = Pick<SpectralCut, 'vector' | 'iterations' | 'converged'>;

function byLanczos(scaled: Compressed, first: Float64Array, settings: CutSettings): Eigenvector {
  const n = scaled.rows;
  return withWorkspace(() => {
    const b = loadRows(sparseBlock(scaled), { where: 'spectralCut' });
    const q = View.byColumns(n, basisColumns(n, 2, 1));
    heap.f64.set(first, q.at);
    const apply = (x: View, y: View): void => {
      const image = View.byRows(b.cols, x.cols);
      b.transposeTimes(x, image);
      b.times(image, y);
    };
    const problem = { apply, blockSize: 1, settings, random: settings.random, iterations: 0 };
    const { converged } = largestEigenpairs(problem, q, 1, 1);
    const second = q.block(0, 1, n, 1);
    fixSigns(second);
    return { vector: second.toFloats(), iterations: problem.iterations, converged };
  });
}

function findEigenvector(a: Compressed, rho: Float64Array, settings: CutSettings): Eigenvector {
  const roots = rho.map(Math.sqrt);
  const first = roots.slice();
  normalize(first, 0, a.rows);
  const scaled = mapValues(a, (value, i) => value / roots[i]);
  let vector: Float64Array;
  if (settings.secondEigenvector) {
    const b = wrapCsr(scaled);
    vector = asVector(
      'secondEigenvector',
      settings.secondEigenvector(
        { rows: a.rows, cols: a.rows, matvec: (x) => b.matvec(b.transposeMatvec(x)) },
        first,
      ),
      a.rows,
    ).slice();
    checkFinite('secondEigenvector', { rows: a.rows, cols: 1, data: vector });
  } else {
    // Disconnected rows give many eigenvectors for 1. That of an even split keeps the tree shallow.
    const sides = sidesOfComponents(componentsOf(a, false));
    if (!sides) return byLanczos(scaled, first, settings);
    const volumes = [0, 0];
    for (let i = 0; i < a.rows; i++) volumes[sides[i]] += rho[i];
    vector = roots.map((root, i) => (sides[i] ? root : -root) / volumes[sides[i]]);
  }
  normalize(vector, 0, a.rows);
  return { vector, iterations: 0, converged: true };
}

/** The prefix of `order` with the least conductance; of equals, the most even. */
function sweep(
  { rows, cols, rowPointers, colIndices, values }: Compressed,
  rho: Float64Array,
  order: Int32Array,
): { size: number; conductance: number } {
  const total = rho.reduce((sum, degree) => sum + degree, 0);
  const prefix = new Float64Array(cols);
  let best = { size: 1, conductance: Infinity };
  let bestVolume = 0;
  for (let size = 1, across = 0, volume = 0; size < rows; size++) {
    const i = order[size - 1];
    across += rho[i];
    volume += rho[i];
    for (let p = rowPointers[i]; p < rowPointers[i + 1]; p++) {
      across -= values[p] * (2 * prefix[colIndices[p]] + values[p]);
      prefix[colIndices[p]] += values[p];
    }
    const smaller = Math.min(volume, total - volume);
    // The running sum carries rounding errors in proportion to the volume passed.
    const conductance = across > 1e-13 * volume ? across / smaller : 0;
    if (conductance > best.conductance || (conductance === best.conductance && smaller <= bestVolume))
      continue;
    best = { size, conductance };
    bestVolume = smaller;
  }
  return best;
}

/** Cuts two or more unit rows, none of them zero. */
export function cutRows(a: Compressed, settings: CutSettings): SpectralCut {
  const rho = overlapsWithTotal(a);
  const found = findEigenvector(a, rho, settings);
  const keys = found.vector.map((value, i) => value / Math.sqrt(rho[i]));
  const order = new Int32Array(a.rows).map((_, i) => i).sort((i, j) => keys[i] - keys[j] || i - j);
  const { size, conductance } = sweep(a, rho, order);
  return { left: order.slice(0, size), right: order.slice(size), conductance, rho, ...found };
}

export function nonZeroRows({ rows, rowPointers }: Compressed): Int32Array {
  return new Int32Array(rows).map((_, i) => i).filter((i) => rowPointers[i + 1] > rowPointers[i]);
}

/**
 * Cuts non-negative rows in two where their cosine affinity has low conductance: they are sorted by the second
 * eigenvector over √ρ, and the best prefix is taken. Zero rows have ρ = 0 and go to the end of the right side.
 */
export function spectralCut(a: MatrixLike, options: CutOptions = {}): SpectralCut {
  const settings = cutSettings('spectralCut', options);
  const unit = loadUnitRows('spectralCut', a, true);
  const live = nonZeroRows(unit);
  if (live.length < 2)
    throw shapeError(`spectralCut: needs two rows that are not zero, got ${live.length}`, unit);
  const cut = cutRows(new Subsets(unit).of(live), settings);
  const [rho, vector] = [cut.rho, cut.vector].map((values) => {
    const all = new Float64Array(unit.rows);
    for (const [r, i] of live.entries()) all[i] = values[r];
    return all;
  });
  const zeros = [...rho.keys()].filter((i) => rho[i] === 0);
  return {
    ...cut,
    rho,
    vector,
    left: cut.left.map((r) => live[r]),
    right: Int32Array.from([...cut.right.map((r) => live[r]), ...zeros]),
  };
}
