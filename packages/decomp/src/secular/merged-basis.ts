import { gemm, heap, View, withWorkspace } from '@mx/core/engine';
import { copyColumn, lengthOf } from '../primitives/columns.js';
import type { Rotation } from '../primitives/rotations.js';

const TOP = 1;
const BOTTOM = 2;

/**
 * The vectors of two solved halves, diag(Q₁, Q₂), while they are merged. Most columns are zero in one half
 * of the rows, and knowing which halves the cost of the final product.
 */
export class MergedBasis {
  private readonly halves: Uint8Array;

  /** @param split - The size of Q₁. */
  constructor(
    private readonly q: View,
    private readonly split: number,
  ) {
    this.halves = new Uint8Array(q.cols).fill(TOP).fill(BOTTOM, split);
  }

  rotate(rotation: Rotation, i: number, j: number): void {
    rotation.applyToColumns(this.q, i, j);
    this.halves[i] |= this.halves[j];
    this.halves[j] = this.halves[i];
  }

  /** Replaces the columns `kept` with their combinations by the columns of `weights`, scaled to unit length. */
  combine(kept: readonly number[], weights: View): void {
    const { q, split, halves } = this;
    const k = kept.length;
    const having = (kind: number): number[] => [...kept.keys()].filter((i) => halves[kept[i]] === kind);
    const [topOnly, both, bottomOnly] = [having(TOP), having(TOP | BOTTOM), having(BOTTOM)];
    const order = [...topOnly, ...both, ...bottomOnly];
    withWorkspace(() => {
      const sources = View.byColumns(q.rows, k);
      const result = View.byColumns(q.rows, k);
      const h = heap.f64;
      const column = new Float64Array(k);
      for (let j = 0; j < k; j++) {
        copyColumn(q, kept[order[j]], sources, j);
        const at = weights.offset(0, j);
        const scale = 1 / lengthOf(k, at);
        for (let i = 0; i < k; i++) column[i] = scale * h[at + order[i]];
        h.set(column, at);
      }
      const inTop = k - bottomOnly.length;
      gemm(1, sources.block(0, 0, split, inTop), weights.block(0, 0, inTop), 0, result.block(0, 0, split));
      gemm(
        1,
        sources.block(split, topOnly.length),
        weights.block(topOnly.length, 0),
        0,
        result.block(split, 0),
      );
      for (let j = 0; j < k; j++) copyColumn(result, j, q, kept[j]);
    });
  }
}
