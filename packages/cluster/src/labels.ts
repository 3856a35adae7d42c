/** Renumbers labels from 0 in order of first appearance. `order[new]` is the old label. */
export function relabel<Label>(old: ArrayLike<Label>): { labels: Int32Array; order: Label[] } {
  const renamed = new Map<Label, number>();
  const labels = new Int32Array(old.length);
  for (let i = 0; i < old.length; i++) {
    const label = renamed.get(old[i]) ?? renamed.size;
    renamed.set(old[i], label);
    labels[i] = label;
  }
  return { labels, order: [...renamed.keys()] };
}

/** How many rows have each label, for labels that count from 0. */
export function sizesOf(labels: Int32Array): Int32Array {
  const sizes = new Int32Array(labels.reduce((most, label) => Math.max(most, label + 1), 0));
  for (const label of labels) sizes[label]++;
  return sizes;
}
