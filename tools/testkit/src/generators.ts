import { DenseMatrix, Random } from '@mx/core';
import { CsrMatrix } from '@mx/sparse';

/** Standard normal entries. */
export function gaussian(rows: number, cols: number, seed = 0): DenseMatrix {
  const random = new Random(seed);
  return DenseMatrix.fromRowMajor(
    rows,
    cols,
    new Float64Array(rows * cols).map(() => random.normal()),
  );
}

/** About `count` entries, uniform in [0, 1), at random places. */
export function randomSparse(rows: number, cols: number, count: number, seed = 0): CsrMatrix {
  const random = new Random(seed);
  const length = rows * cols === 0 ? 0 : count;
  const indices = (size: number): Int32Array => new Int32Array(length).map(() => random.integer(size));
  return CsrMatrix.fromTriplets(
    rows,
    cols,
    indices(rows),
    indices(cols),
    new Float64Array(length).map(() => random.next()),
  );
}

/** Normal clouds of unit spread, whose centres are normal with spread `separation`. Row i is in cloud i mod k. */
export function blobs(
  rows: number,
  cols: number,
  k: number,
  separation: number,
  seed = 0,
): { points: DenseMatrix; classes: Int32Array } {
  const centres = gaussian(k, cols, seed + 1).data;
  const points = gaussian(rows, cols, seed);
  const { data } = points;
  for (let p = 0; p < data.length; p++) data[p] += separation * centres[p % centres.length];
  return { points, classes: new Int32Array(rows).map((_, i) => i % k) };
}
