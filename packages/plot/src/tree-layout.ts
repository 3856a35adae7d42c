// The order of a tree's leaves and the course of its branches, without pixels.

/** Merges in order, as a `Dendrogram` has them: rows have the ids below n, and merge s makes id n + s. */
export interface Tree {
  readonly merges: readonly { readonly left: number; readonly right: number; readonly height: number }[];
}

/** A point of the tree. The leaves have the height 0, and the places 0, 1, 2 and so on. */
interface Joint {
  readonly height: number;
  readonly place: number;
}

export interface TreeLayout {
  /** The ids of the nodes that are drawn as leaves, in order. */
  readonly leaves: readonly number[];
  /** The line from each merge to each of its two children. */
  readonly branches: readonly { readonly child: number; readonly from: Joint; readonly to: Joint }[];
}

/** Lays out the last merges of a tree, as many as give at most `maxLeaves` leaves. */
export function layOutTree({ merges }: Tree, maxLeaves: number): TreeLayout {
  const n = merges.length + 1;
  const hidden = Math.max(0, n - maxLeaves);
  const leaves: number[] = [];
  for (const pending = [2 * n - 2]; pending.length > 0; ) {
    const id = pending.pop() as number;
    if (id < n + hidden) leaves.push(id);
    else pending.push(merges[id - n].right, merges[id - n].left);
  }
  const joints = new Map(leaves.map((id, place) => [id, { height: 0, place }]));
  const joint = (id: number): Joint => joints.get(id) as Joint;
  const branches = merges.slice(hidden).flatMap(({ left, right, height }, s) => {
    const from = { height, place: (joint(left).place + joint(right).place) / 2 };
    joints.set(n + hidden + s, from);
    return [left, right].map((child) => ({ child, from, to: joint(child) }));
  });
  return { leaves, branches };
}
