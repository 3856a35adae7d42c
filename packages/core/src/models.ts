// Checks of a model before it is applied. A model may come from a file or another thread, so nothing is assumed.

import { show } from './checks.js';
import { MxError, ParseError } from './errors.js';
import type { Model, PlainMatrix } from './interfaces.js';
import { largestIn } from './primitives/extremes.js';

/** Refuses a model of another kind, or one that a later release made. */
export function checkModelKind(where: string, model: Model, kinds: readonly string[], newest: number): void {
  if (!kinds.includes(model?.kind)) {
    const given = typeof model?.kind === 'string' ? `one of kind ${show(model.kind)}` : show(model);
    throw new RangeError(`${where}: expected a model of kind ${kinds.map(show).join(' or ')}, got ${given}`);
  }
  checkModelPart(where, 'version', Number.isInteger(model.version) && model.version >= 1);
  if (model.version > newest) {
    const versions = `the model has version ${model.version}, but this release knows only up to ${newest}`;
    throw new MxError('UNSUPPORTED', `${where}: ${versions}; update mx to apply it`);
  }
}

/** Refuses a model whose named part is not `valid`. */
export function checkModelPart(where: string, part: string, valid: boolean): void {
  if (!valid) throw new ParseError(`${where}: the model is damaged: "${part}" is missing or not valid`);
}

/** Whether a value is a `Float64Array` of `length` finite numbers. */
export function isFiniteVector(values: Float64Array | undefined, length: number): boolean {
  return (
    values?.[Symbol.toStringTag] === 'Float64Array' &&
    values.length === length &&
    largestIn(values) < Infinity
  );
}

export function isFiniteMatrix(a: PlainMatrix | undefined): boolean {
  return (
    !!a &&
    [a.rows, a.cols].every((size) => Number.isInteger(size) && size >= 0) &&
    isFiniteVector(a.data, a.rows * a.cols)
  );
}
