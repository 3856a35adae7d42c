// The alternating iteration, shared by fitting both factors and by fitting new rows to a fixed H.

import type { IterationReport } from '@mx/core';
import {
  heap,
  type IterationSettings,
  maxAbs,
  reserve,
  safeScale,
  storedValues,
  View,
} from '@mx/core/engine';
import { checkSource, operandSize, type Source } from '@mx/sparse/engine';
import { frobeniusLoss } from './frobenius/frobenius-loss.js';
import { kullbackLeiblerLoss } from './kullback-leibler/kullback-leibler-loss.js';
import { type Model, penalty, type UpdateRule } from './loss.js';

export interface FitSettings extends IterationSettings {
  readonly loss: 'frobenius' | 'kullback-leibler';
  /** With the penalties in the user's units. */
  readonly rule: UpdateRule;
}

/** How many times over a scaling of the data scales the loss. */
function degreeOf({ loss }: FitSettings): number {
  return loss === 'frobenius' ? 2 : 1;
}

/** Checks the data, and allocates uninitialised factors for it. */
export function allocateModel(
  where: string,
  source: Source,
  k: number,
  settings: FitSettings,
  atLeast = 0,
): Model {
  // An even power of two, so that each factor takes an exact half of the scaling.
  const root = Math.sqrt(safeScale(Math.max(atLeast, checkSource(where, source, true))));
  const half = 2 ** Math.trunc(Math.log2(root));
  const factor = half * half;
  let total = 0;
  let squares = 0;
  for (const [block] of source.blocks()) {
    const values = storedValues(block);
    for (let p = 0; p < values.length; p++) {
      total += factor * values[p];
      squares += factor * values[p] * (factor * values[p]);
    }
  }
  const { rows, cols } = source;
  reserve(where, operandSize(source, { withTranspose: true }) + 2 * (rows + cols + 2 * k) * k);
  // The penalties are scaled to match the loss.
  const gain = degreeOf(settings) === 2 ? factor : 1;
  const rule = { ...settings.rule, l1: settings.rule.l1 * gain * half, l2: settings.rule.l2 * gain };
  return { source, factor, total, squares, rule, w: View.byRows(rows, k), h: View.byRows(cols, k) };
}

/** A component that is zero in one factor adds nothing, whatever is left of it in the other; that is cleared. */
function clearDead({ w, h }: Model, fixedH: boolean): void {
  for (let t = 0; t < w.cols; t++) {
    const column = (x: View): View => x.block(0, t, x.rows, 1);
    const isZero = ({ at, rows, rowStep }: View): boolean => maxAbs(heap.f64, at, rows, rowStep) === 0;
    if (isZero(column(h))) column(w).fill(0);
    else if (!fixedH && isZero(column(w))) column(h).fill(0);
  }
}

export interface Fit extends IterationReport {
  /** With the penalties, in the user's units. */
  readonly objective: number;
  /** Without them, in the model's units. */
  readonly loss: number;
}

export function iterate(model: Model, settings: FitSettings, fixedH: boolean): Fit {
  const { maxIterations, tolerance, onProgress, signal } = settings;
  const { w, h, rule, factor } = model;
  const loss = settings.loss === 'frobenius' ? frobeniusLoss(model, fixedH) : kullbackLeiblerLoss(model);
  const unscale = (x: number): number => (degreeOf(settings) === 2 ? x / factor : x) / factor;
  const penalties = (): number => penalty(w, rule) + (fixedH ? 0 : penalty(h, rule));
  let value = 0;
  let tested = Infinity;
  let iterations = 0;
  let converged = false;
  while (!converged && iterations < maxIterations) {
    signal?.throwIfAborted();
    if (!fixedH) loss.updateH();
    loss.updateW();
    iterations++;
    const testing = iterations % loss.testEvery === 0;
    if (!(testing || onProgress || iterations === maxIterations)) continue;
    value = loss.value();
    const objective = value + penalties();
    onProgress?.({ iteration: iterations, objective: unscale(objective) });
    if (!testing) continue;
    converged = tested - objective <= loss.testEvery * tolerance * objective;
    tested = objective;
  }
  clearDead(model, fixedH);
  return { objective: unscale(value + penalties()), loss: value, iterations, converged };
}
