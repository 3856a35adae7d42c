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
  largestOf,
  loadFloats,
  safeScale,
  scale,
  unitScale,
  View,
  withWorkspace,
} from '@mx/core/engine';
import { EPSILON, representable } from '../input.js';
import { copyRun, lengthOf } from '../primitives/columns.js';
import { exactResidual, upperHalf } from './exact-residual.js';
import { isOperator, loadOperator, operatorOperand, randomColumn } from './operator.js';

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
  /**
   * ‖b − A·x‖, computed afresh from x, in twice the precision if rounding could hide it. An operator does not allow
   * that, so where the rounding error of its product exceeds the tolerance, that error is the least reported.
   */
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
  /** Estimates the length that A·v would have if its terms did not cancel. Its rounding error is ε times that. */
  sizeOfTerms(v: number): number;
  /** Writes b − A·x to `out` and returns its length, as {@link KrylovResult.residual} describes it. */
  residual(out: number): number;
  /** Checks the signal and reports an iteration's residual length. */
  report(iteration: number, length: number): void;
}

/** A residual is trusted if its rounding error is below this share of it. */
const TRUSTED = 1e-4;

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
    const [probe, image] = [randomColumn(cols), View.byRows(rows, 1)];
    operand.times(probe, image);
    const roughNorm = lengthOf(rows, image.at);
    // The methods do not depend on the preconditioner's scale, so it is given one that suits the scaled A.
    const inverseFactor = withWorkspace(() => {
      if (!inverse) return 1;
      const between = View.byRows(cols, 1);
      inverse.times(probe, between);
      const first = safeScale(largestOf(cols, between.at));
      scale(cols, first, between.at);
      operand.times(between, image);
      return first * safeScale(largestOf(rows, image.at));
    });
    const rhsLength = lengthOf(rows, rhs);
    const target = settings.tolerance * rhsLength;
    const system: KrylovSystem = {
      rows,
      cols,
      x,
      settings,
      target,
      multiply: (from, to, transposed) =>
        transposed
          ? operand.transposeTimes(column(from, rows), column(to, cols))
          : operand.times(column(from, cols), column(to, rows)),
      precondition(from, to, transposed): void {
        if (!inverse) copyRun(cols, from, 1, to, 1);
        else inverse[transposed ? 'transposeTimes' : 'times'](column(from, cols), column(to, cols));
        if (inverseFactor !== 1) scale(cols, inverseFactor, to);
      },
      sizeOfTerms: (v) =>
        withWorkspace(() => {
          const [mixed, h] = [View.byRows(cols, 1), heap.f64];
          for (let j = 0; j < cols; j++) h[mixed.at + j] = h[probe.at + j] * Math.abs(h[v + j]);
          operand.times(mixed, image);
          const first = lengthOf(rows, image.at);
          // Terms that happen to cancel under one choice of signs do not under the other.
          for (let j = 0; j < cols; j += 2) h[mixed.at + j] *= -1;
          operand.times(mixed, image);
          return Math.max(first, lengthOf(rows, image.at));
        }),
      residual(out): number {
        system.multiply(x, out);
        scale(rows, -1, out);
        axpy(rows, 1, rhs, out);
        const length = lengthOf(rows, out);
        if (!(EPSILON * roughNorm * lengthOf(cols, x) > TRUSTED * length)) return length;
        const error = EPSILON * system.sizeOfTerms(x);
        if (error <= TRUSTED * length) return length;
        if (isOperator(a)) {
          // Only exact arithmetic, as with a stencil of whole numbers, leaves every entry of x with few digits.
          const exact = heap.f64.subarray(x, x + cols).every((value) => value === upperHalf(value));
          return exact || error <= Math.max(target, 1e3 * EPSILON * rhsLength)
            ? length
            : Math.max(length, error);
        }
        exactResidual(where, a, factor, { x, rhs, out });
        return lengthOf(rows, out);
      },
      report(iteration, length): void {
        settings.onProgress?.({ iteration, objective: length / unit });
        settings.signal?.throwIfAborted();
      },
    };
    const { iterations, converged } = iterate(system);
    const work = allocateZeros(rows);
    const found = system.residual(work);
    const scaled = column(x, cols).toFloats();
    const solution = representable(
      where,
      scaled.map((value) => (value / unit) * factor),
    );
    // Entries too small for a 64-bit float are lost on the way back, and the report is on what is left.
    const returned = solution.map((value) => (value / factor) * unit);
    column(x, cols).load(returned);
    const length = returned.every((value, j) => value === scaled[j]) ? found : system.residual(work);
    return {
      x: solution,
      residual: length / unit,
      iterations,
      converged: converged && length <= (found <= target ? target : found + target),
    };
  });
}
