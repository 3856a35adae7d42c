// Plain twins of the kernels in `kernels/elkan.ts`. They define what each does.
//
// A centre's drift is the length of the whole way that it has gone. Each row has a line of `width` values at `lowers`:
// for each centre, a lower bound on their distance plus the centre's drift at that time. Taking away the present drift
// gives a bound that holds now, so bounds need no update when the centres move.

import { heap } from '@mx/core/engine';
import { DRIFT_MARGIN } from '../../kernels/constants.js';
import { distanceError } from './twins.js';

/**
 * For a chunk of the selected dense rows, measures only the centres that the bounds do not rule out, and renews the
 * bounds. The centres are rows here, and with `single` they and the data are float32. The choice is the nearest centre,
 * or −1 if there are over `mostRivals` to measure or if rounding could have decided.
 */
export function searchRivals(
  task: number,
  _thread: number,
  single: number,
  count: number,
  selection: number,
  cols: number,
  data: number,
  rowNorms: number,
  width: number,
  centres: number,
  norms: number,
  drifts: number,
  labels: number,
  bounds: number,
  lowers: number,
  rounding: number,
  floor: number,
  mostRivals: number,
  choices: number,
  chunk: number,
  _scratch: number,
): void {
  const { f64, i32 } = heap;
  const values = single ? heap.f32 : f64;
  for (let r = task * chunk; r < Math.min(count, (task + 1) * chunk); r++) {
    const i = i32[selection + r];
    const [own, line, norm] = [bounds + 2 * i, lowers + i * width, f64[rowNorms + i]];
    let label = i32[labels + i];
    let [best, second] = [Infinity, Infinity];
    f64[own + 1] = Infinity;
    const isRival = (c: number): boolean => {
      const lower = f64[line + c] - DRIFT_MARGIN * f64[drifts + c];
      if (lower > f64[own]) f64[own + 1] = Math.min(f64[own + 1], lower);
      return lower <= f64[own] && c !== label;
    };
    const measure = (c: number): void => {
      let dot = 0;
      for (let j = 0; j < cols; j++) dot += values[data + i * cols + j] * values[centres + c * cols + j];
      const squared = norm + (f64[norms + c] - 2 * dot);
      const error = distanceError(squared, norm, rounding, floor);
      f64[line + c] = Math.sqrt(Math.max(0, squared - error)) + f64[drifts + c];
      second = Math.min(second, Math.max(best, squared));
      if (!(squared < best)) return;
      [best, label] = [squared, c];
      f64[own] = Math.sqrt(Math.max(0, squared) + error);
    };
    i32[choices + r] = label;
    const suspects = Array.from({ length: width }, (_, c) => c).filter(isRival);
    if (suspects.length === 0) continue;
    measure(label);
    const rivals = suspects.filter(isRival);
    if (rivals.length <= mostRivals) rivals.forEach(measure);
    const error = distanceError(best, norm, rounding, floor);
    f64[own + 1] = Math.min(f64[own + 1], Math.sqrt(Math.max(0, second * (1 - 2 * rounding) - error)));
    i32[choices + r] = rivals.length > mostRivals || second - best <= 2 * error ? -1 : label;
  }
}

/** For a chunk of the selected rows, renews the bounds on all centres from their dot products. */
export function renewLowers(
  task: number,
  _thread: number,
  rows: number,
  width: number,
  dots: number,
  norms: number,
  drifts: number,
  selection: number,
  rowNorms: number,
  rounding: number,
  floor: number,
  lowers: number,
  chunk: number,
): void {
  const { f64, i32 } = heap;
  for (let r = task * chunk; r < Math.min(rows, (task + 1) * chunk); r++) {
    const i = i32[selection + r];
    const norm = f64[rowNorms + i];
    for (let c = 0; c < width; c++) {
      const squared = norm + (f64[norms + c] - 2 * f64[dots + r * width + c]);
      const least = (1 - 2 * rounding) * squared - (3 * rounding * norm + floor);
      f64[lowers + i * width + c] = Math.sqrt(Math.max(0, least)) + f64[drifts + c];
    }
  }
}
