/** Two points of the embedding at distance d have the similarity 1 / (1 + a·d²ᵇ). */
export interface Curve {
  readonly a: number;
  readonly b: number;
}

const SAMPLES = 300;
const MAX_DISTANCE = 3;
const STEPS = 30;

/**
 * The curve that is closest, by least squares, to a similarity that is 1 up to `minDistance` and falls exponentially
 * from there. Gauss–Newton steps on log a and b find it.
 */
export function fitCurve(minDistance: number): Curve {
  let logA = 0;
  let b = 1;
  for (let step = 0; step < STEPS; step++) {
    let [aa, ab, bb, aError, bError] = [0, 0, 0, 0, 0];
    for (let s = 1; s < SAMPLES; s++) {
      const distance = (MAX_DISTANCE * s) / (SAMPLES - 1);
      const logSquared = 2 * Math.log(distance);
      const similarity = 1 / (1 + Math.exp(logA + b * logSquared));
      const error = Math.min(1, Math.exp(minDistance - distance)) - similarity;
      const byA = similarity * (similarity - 1);
      const byB = byA * logSquared;
      aa += byA * byA;
      ab += byA * byB;
      bb += byB * byB;
      aError += byA * error;
      bError += byB * error;
    }
    const determinant = aa * bb - ab * ab;
    logA += (bb * aError - ab * bError) / determinant;
    b += (aa * bError - ab * aError) / determinant;
  }
  return { a: Math.exp(logA), b };
}
