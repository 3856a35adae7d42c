/** Sets of indices that can be joined, each named by one of its members. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).map((_, i) => i);
  }

  find(member: number): number {
    const { parent } = this;
    let i = member;
    for (; parent[i] !== i; i = parent[i]) parent[i] = parent[parent[i]];
    return i;
  }

  /** The joined set takes the name of `into`'s. */
  join(member: number, into: number): void {
    this.parent[this.find(member)] = this.find(into);
  }

  /** The name of the set of each of the first `count` members. */
  names(count: number): Int32Array {
    return new Int32Array(count).map((_, i) => this.find(i));
  }
}
