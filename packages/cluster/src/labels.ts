/** Renumbers labels from 0 in order of first appearance. `order[new]` is the old label. */
export function relabel(old: ArrayLike<number>): { labels: Int32Array; order: number[] } {
  const renamed = new Map<number, number>();
  const labels = new Int32Array(old.length);
  for (let i = 0; i < old.length; i++) {
    const label = renamed.get(old[i]) ?? renamed.size;
    renamed.set(old[i], label);
    labels[i] = label;
  }
  return { labels, order: [...renamed.keys()] };
}
