// What the Krylov solvers share: options, scaling, vectors in the workspace, and an honest final report.

import type { IterationOptions, IterationReport, LinearOperator, MatrixLike } from '@mx/core';
import {
  allocateZeros,
  asVector,
  axpy,
  checkFinite,
  checkSameShape,
  heap,
  type IterationSettings,
  iterationSettings,
  loadFloats,
  scale,
  unitScale,
  View,
  withWorkspace,
} from '@mx/core/engine';
import { representable } from '../input.js';
import { copyRun, lengthOf } from '../primitives/columns.js';
import { loadOperator, operatorOperand } from './operator.js';

export interface KrylovOptions extends IterationOptions {
  /** Default 10 times the number of unknowns. */
  readonly maxIterations?: number;
  /** The aim for ‖b − A·x‖ / ‖b‖. Default 1e-10. */
  readonly tolerance?: number;
  /** The x to start from. Default zero. */
  readonly init?: ArrayLike<number>;
  /** An operator that approximates the inverse of A, such as {@link incompleteLu} gives. */
  readonly preconditioner?: LinearOperator;
}

export interface KrylovResult extends IterationReport {
  readonly x: Float64Array;
  /** ‖b − A·x‖, computed afresh from x. */
  readonly residual: number;
}

/** A system scaled so that b and A are of moderate size. Vectors are workspace offsets. */
export interface KrylovSystem {
  readonly rows: number;
  readonly cols: number;
  readonly x: number;
  readonly settings: IterationSettings;
  /** The residual length that counts as converged. */
  readonly target: number;
  multiply(from: number, to: number, transposed?: boolean): void;
  precondition(from: number, to: number, transposed?: boolean): void;
  /** Writes b − A·x to `out` and returns its length. */
  residual(out: number): number;
  /** Checks the signal and reports an iteration's residual length. */
  report(iteration: number, length: number): void;
}

/** Loads a system, runs `iterate` on it, and brings the solution back. */
export function solveIteratively(
  where: string,
  a: LinearOperator | MatrixLike,
  b: ArrayLike<number>,
  options: KrylovOptions,
  needsTranspose: boolean,
  iterate: (system: KrylovSystem) => IterationReport,
): KrylovResult {
  return withWorkspace(() => {
    const { operand, factor } = loadOperator(where, a, needsTranspose);
    const { rows, cols } = operand;
    const settings = iterationSettings(where, options, {
      maxIterations: 10 * Math.max(1, cols),
      tolerance: 1e-10,
    });
    const load = (name: string, values: ArrayLike<number>, length: number): [at: number, largest: number] => {
      const data = asVector(`${where}: ${name}`, values, length);
      return [loadFloats(data), checkFinite(`${where}: ${name}`, { rows: length, cols: 1, data })];
    };
    const [rhs, largest] = load('b', b, rows);
    const unit = unitScale(largest);
    scale(rows, unit, rhs);
    const start = options.init && load('init', options.init, cols)[0];
    // With b = 0 no residual is small relative to it, except that of x = 0.
    const x = start === undefined || largest === 0 ? allocateZeros(cols) : start;
    for (let j = 0; j < cols; j++) heap.f64[x + j] = (heap.f64[x + j] / factor) * unit;
    const inverse =
      options.preconditioner && operatorOperand(`${where}: preconditioner`, options.preconditioner);
    if (inverse) checkSameShape(`${where}: preconditioner`, { rows: cols, cols }, inverse);

    const column = (at: number, length: number): View => new View(at, length, 1, 1, 1);
    const system: KrylovSystem = {
      rows,
      cols,
      x,
      settings,
      target: settings.tolerance * lengthOf(rows, rhs),
      multiply: (from, to, transposed) =>
        transposed
          ? operand.transposeTimes(column(from, rows), column(to, cols))
          : operand.times(column(from, cols), column(to, rows)),
      precondition(from, to, transposed): void {
        if (!inverse) copyRun(cols, from, 1, to, 1);
        else inverse[transposed ? 'transposeTimes' : 'times'](column(from, cols), column(to, cols));
        if (inverse && factor !== 1) scale(cols, 1 / factor, to);
      },
      residual(out): number {
        system.multiply(x, out);
        scale(rows, -1, out);
        axpy(rows, 1, rhs, out);
        return lengthOf(rows, out);
      },
      report(iteration, length): void {
        settings.onProgress?.({ iteration, objective: length / unit });
        settings.signal?.throwIfAborted();
      },
    };
    const report = iterate(system);
    const solution = column(x, cols)
      .toFloats()
      .map((value) => (value / unit) * factor);
    return {
      x: representable(where, solution),
      residual: system.residual(allocateZeros(rows)) / unit,
      ...report,
    };
  });
}
