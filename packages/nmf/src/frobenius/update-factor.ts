import { allocate, heap, threadCount, threadsFor, View, withWorkspace } from '@mx/core/engine';
import { MULTIPLICATIVE_FLOOR, type UpdateRule } from '../factors.js';
import { kernels } from '../kernels.js';

/** A component whose fixed factor has a smaller squared length than this is taken as absent. */
const DEAD_COMPONENT = 1e-200;

/**
 * Lowers ½‖A − X·Yᵀ‖² + l1·ΣX + ½·l2·‖X‖² over X ≥ 0, in place.
 *
 * @param cross - A·Y.
 * @param gram - YᵀY.
 */
export function updateFactor(x: View, cross: View, gram: View, { solver, sweeps, l1, l2 }: UpdateRule): void {
  const { rows, cols: k } = x;
  const threads = threadsFor(2 * rows * k * (k + 4) * sweeps);
  const chunk = 8 * Math.max(1, Math.ceil(rows / (32 * threads)));
  const tasks = Math.ceil(rows / chunk);
  withWorkspace(() => {
    const scratch = allocate(threadCount() * (24 * k + 16));
    const inverses = allocate(k);
    const weights = View.byRows(k, k).copy(gram);
    const h = heap.f64;
    for (let t = 0; t < k; t++) {
      const curvature = h[gram.offset(t, t)] + l2;
      h[weights.offset(t, t)] = solver === 'hals' ? 0 : curvature;
      h[inverses + t] = curvature > DEAD_COMPONENT ? 1 / curvature : 0;
    }
    if (solver === 'hals')
      kernels.run('halsRows', tasks, threads, {
        rows,
        k,
        x: x.at,
        cross: cross.at,
        coupling: weights.at,
        inverses,
        l1,
        sweeps,
        chunk,
        scratch,
      });
    else
      kernels.run('multiplicativeRows', tasks, threads, {
        rows,
        k,
        x: x.at,
        cross: cross.at,
        gram: weights.at,
        floor: MULTIPLICATIVE_FLOOR,
        l1,
        sweeps,
        chunk,
        scratch,
      });
  });
}
