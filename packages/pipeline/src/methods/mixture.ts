// A mixture of Gaussians with full covariances, fitted by expectation and maximization (Dempster, Laird and Rubin,
// "Maximum likelihood from incomplete data via the EM algorithm", 1977).

import type { Neighbors } from '@mx/compute';
import { DenseMatrix } from '@mx/core';
import { eigh } from '@mx/decomp';

const MAX_ITERATIONS = 40;
/** The fit ends when a row's mean log-likelihood gains less than this. */
const TOLERANCE = 1e-4;
/** This share of the columns' mean variance is added to every variance, so that no Gaussian becomes flat. */
const RIDGE = 1e-4;
/** A row with a smaller share in a Gaussian is left out of its estimate. */
const NEGLIGIBLE = 1e-8;

/** Fits one Gaussian to the rows, weighted by `shares`, and replaces each share by the row's weighted log-density. */
function refit({ rows, cols, data }: DenseMatrix, shares: Float64Array): void {
  const mean = new Float64Array(cols);
  let total = Number.MIN_VALUE;
  for (let i = 0; i < rows; i++) {
    if (shares[i] < NEGLIGIBLE) continue;
    total += shares[i];
    for (let j = 0; j < cols; j++) mean[j] += shares[i] * data[i * cols + j];
  }
  for (let j = 0; j < cols; j++) mean[j] /= total;

  const offset = new Float64Array(cols);
  const lower = new Float64Array(cols * cols);
  for (let i = 0; i < rows; i++) {
    if (shares[i] < NEGLIGIBLE) continue;
    for (let j = 0; j < cols; j++) {
      offset[j] = data[i * cols + j] - mean[j];
      const weighted = (shares[i] / total) * offset[j];
      for (let l = 0; l <= j; l++) lower[j * cols + l] += weighted * offset[l];
    }
  }
  const covariance = DenseMatrix.zeros(cols).map((_, j, l) => lower[Math.max(j, l) * cols + Math.min(j, l)]);
  const { values, vectors } = eigh(covariance);
  const variances = values.map((value) => Math.max(0, value) + RIDGE);
  const axes = vectors.scaleCols(variances.map((variance) => variance ** -0.5)).transpose().data;
  const height = variances.reduce((sum, variance) => sum - Math.log(variance) / 2, Math.log(total));

  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) offset[j] = data[i * cols + j] - mean[j];
    let squares = 0;
    for (let axis = 0, p = 0; axis < cols; axis++) {
      let along = 0;
      for (let j = 0; j < cols; j++) along += axes[p++] * offset[j];
      squares += along * along;
    }
    shares[i] = height - squares / 2;
  }
}

export interface Mixture {
  /** Each row's most likely Gaussian. */
  readonly labels: Int32Array;
  /** The mean logarithm of the density at the rows, less Akaike's correction for the number of parameters. */
  readonly logDensity: number;
}

/** Starts from a clustering into k clusters. Not all rows are equal. */
export function fitMixture(a: DenseMatrix, start: Int32Array, k: number, signal?: AbortSignal): Mixture {
  const { rows, cols } = a;
  const largest = a.norm('max');
  const bounded = a.div(largest);
  const means = bounded.colMeans();
  const centred = bounded.mapInPlace((value, _, j) => value - means[j]);
  const spread = centred.norm('fro') / Math.sqrt(rows * cols) || 1;
  const points = centred.divInPlace(spread);
  const labels = start.slice();
  const shares = Array.from({ length: k }, (_, c) =>
    Float64Array.from(start, (label) => Number(label === c)),
  );
  let last = -Infinity;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    signal?.throwIfAborted();
    for (const ofGaussian of shares) refit(points, ofGaussian);
    let likelihood = 0;
    for (let i = 0; i < rows; i++) {
      for (let c = 0; c < k; c++) if (shares[c][i] > shares[labels[i]][i]) labels[i] = c;
      const highest = shares[labels[i]][i];
      let sum = 0;
      for (let c = 0; c < k; c++) {
        shares[c][i] = Math.exp(shares[c][i] - highest);
        sum += shares[c][i];
      }
      for (let c = 0; c < k; c++) shares[c][i] /= sum;
      likelihood += (highest + Math.log(sum)) / rows;
    }
    if (likelihood - last < TOLERANCE) break;
    last = likelihood;
  }
  const parameters = (k * (cols + 1) * (cols + 2)) / 2;
  const constants =
    Math.log(rows) + cols * (Math.log(2 * Math.PI) / 2 + Math.log(largest) + Math.log(spread));
  return { labels, logDensity: last - constants - parameters / rows };
}

/** The volume of the unit ball in one, two and three dimensions. In more, the estimate below is too biased to use. */
const BALL_VOLUMES = [2, Math.PI, (4 / 3) * Math.PI];
/** Nearer neighbours would make evenly spaced points seem sparser than they are. */
const RANK = 10;
const DIGAMMA_OF_RANK = 2.251752589066721;
const FEWEST_ROWS = 100;
/** A mixture fits if its mean log-density is at most this far below the data's own. */
const SHORTFALL = 0.05;

/**
 * Whether the rows look like a sample from the mixture. Its density is compared with an estimate that assumes no
 * shape, from the distance to each row's tenth neighbour (Kozachenko and Leonenko, 1987).
 */
export function fitsWell({ logDensity }: Mixture, { rows, k, distances }: Neighbors, cols: number): boolean {
  if (cols > BALL_VOLUMES.length || rows < FEWEST_ROWS) return false;
  let entropy = Math.log(rows * BALL_VOLUMES[cols - 1]) - DIGAMMA_OF_RANK;
  for (let i = 0; i < rows; i++) entropy += (cols * Math.log(distances[i * k + RANK - 1])) / rows;
  return logDensity >= -entropy - SHORTFALL;
}
