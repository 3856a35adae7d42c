import { allocate, backendFor, heap, type View, withWorkspace } from '@mx/core/engine';
import { applyReflector, makeReflector } from '../householder/reflector.js';
import { applyCompact, compactForm, type Reflectors } from '../householder/reflectors.js';

/** Panels of the first width are themselves factored in panels of the second. */
const PANELS = [48, 12];
const MIN_BLOCKED_ROWS = 64;

function factorInPanels(a: View, taus: number, level: number): void {
  const steps = Math.min(a.rows, a.cols);
  if (level === PANELS.length || a.rows < MIN_BLOCKED_ROWS) {
    const work = allocate(a.cols);
    for (let j = 0; j < steps; j++) {
      const tau = makeReflector(a.rows - j, a.offset(j, j));
      heap.f64[taus + j] = tau;
      applyReflector(a.offset(j, j), tau, a.block(j, j + 1), work);
    }
    return;
  }
  for (let j = 0; j < steps; j += PANELS[level]) {
    withWorkspace(() => {
      const panel = a.block(j, j, a.rows - j, Math.min(PANELS[level], steps - j));
      factorInPanels(panel, taus + j, level + 1);
      if (j + panel.cols === a.cols) return;
      const { v, t } = compactForm({ vectors: panel, taus: taus + j });
      applyCompact(v, t.t, a.block(j, j + panel.cols));
    });
  }
}

/** Householder QR of a view with contiguous columns, which is left with R above and the reflectors below. */
export function factorQr(a: View): Reflectors {
  const steps = Math.min(a.rows, a.cols);
  const taus = allocate(steps);
  if (!backendFor(steps)?.qr(a, taus)) withWorkspace(() => factorInPanels(a, taus, 0));
  return { vectors: a.block(0, 0, a.rows, steps), taus };
}
