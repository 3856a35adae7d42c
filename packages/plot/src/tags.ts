// Where a map of the rows writes the clusters' numbers.

/** A rectangle, given by its centre and its size in pixels. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The one of `rows` that is nearest to their median. Unlike the mean, it lies on a cluster of any shape. */
export function centralRow(rows: readonly number[], xs: ArrayLike<number>, ys: ArrayLike<number>): number {
  const [x, y] = [xs, ys].map((values) => Float64Array.from(rows, (i) => values[i]).sort()[rows.length >> 1]);
  const distance = (i: number): number => (xs[i] - x) ** 2 + (ys[i] - y) ** 2;
  return rows.reduce((best, i) => (distance(i) < distance(best) ? i : best));
}

/** Adds `box` to `placed`, moved a little if it would cover another. It is left out if there is no room nearby. */
export function placeTag(placed: Box[], box: Box): Box | undefined {
  const { width, height } = box;
  for (const across of [0, 1, -1]) {
    for (const down of [0, -1, 1]) {
      const [x, y] = [box.x + across * height, box.y + down * (height + 1)];
      const covers = (other: Box): boolean =>
        2 * Math.abs(other.x - x) < other.width + width && 2 * Math.abs(other.y - y) < other.height + height;
      if (placed.some(covers)) continue;
      placed.push({ x, y, width, height });
      return placed.at(-1);
    }
  }
  return undefined;
}
