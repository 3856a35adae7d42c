import type { Model } from '@mx/core';
import { show } from '@mx/core/engine';
import { npyChunks } from '../arrays/npy-header.js';
import { concatenate } from '../bytes/encoding.js';
import { zipChunks } from '../bytes/zip.js';
import { formatNumber } from '../text/writing.js';
import { DESCRIPTION, FILE_VERSION, isArrayName, isModel, MODEL_FORMAT, NUMPY_TYPES } from './model-file.js';

type TypedArray = ArrayBufferView & { readonly length: number };

/** The name of a value's class, which unlike `instanceof` also holds for a value from another realm. */
function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

function isPlainObject(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether an object is a `PlainMatrix` and nothing more. A dense matrix of any class counts as one. */
function isMatrix(value: object): value is { rows: number; cols: number; data: TypedArray } {
  const { rows, cols, data } = value as Record<string, unknown>;
  return (
    [rows, cols].every((size) => Number.isSafeInteger(size) && Object.is(size, Math.abs(size as number))) &&
    isArrayName(classOf(data)) &&
    (data as TypedArray).length === (rows as number) * (cols as number) &&
    (!isPlainObject(value) || Object.keys(value).length === 3)
  );
}

/** Splits a model into its arrays and a description that JSON can hold. */
class ModelSplitter {
  readonly members: [string, Iterable<Uint8Array>][] = [];
  private readonly names = new Set([DESCRIPTION]);
  private readonly ancestors = new Set<object>();

  describe(value: unknown, path: readonly string[]): unknown {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return { $undefined: true };
    if (typeof value === 'number')
      return Number.isFinite(value) && !Object.is(value, -0) ? value : { $number: formatNumber(value) };
    const place = ['model', ...path].join('.');
    if (typeof value !== 'object')
      throw new RangeError(`saveModel: ${place} is a ${typeof value}, not plain data`);
    if (isArrayName(classOf(value)))
      return this.store(value as TypedArray, [(value as TypedArray).length], path);
    if (isMatrix(value)) return this.store(value.data, [value.rows, value.cols], path);
    if (!Array.isArray(value) && !isPlainObject(value))
      throw new RangeError(`saveModel: ${place} is a ${value.constructor?.name}, not plain data`);
    if (this.ancestors.has(value)) throw new RangeError(`saveModel: ${place} contains itself`);
    this.ancestors.add(value);
    const description = Array.isArray(value)
      ? Array.from(value, (item, i) => this.describe(item, [...path, String(i)]))
      : Object.fromEntries(
          // A key that starts with $ gets another, so that it is never taken for one of our marks.
          Object.entries(value).map(([key, item]) => [
            key.startsWith('$') ? `$${key}` : key,
            this.describe(item, [...path, key]),
          ]),
        );
    this.ancestors.delete(value);
    return description;
  }

  private store(array: TypedArray, shape: number[], path: readonly string[]): object {
    const type = classOf(array) as keyof typeof NUMPY_TYPES;
    const stem = path
      .join('.')
      .replace(/[^\w.-]|\.(?=npy$)/g, '_')
      .slice(0, 200);
    let name = stem || '_';
    while (this.names.has(name)) name += `_${this.names.size}`;
    this.names.add(name);
    this.members.push([`${name}.npy`, npyChunks(NUMPY_TYPES[type], shape, [array])]);
    return { $array: name, type };
  }
}

/**
 * The bytes of an `.npz` file that holds a fitted model of any kind. {@link loadModel} gives back exactly the same
 * data. NumPy opens the file without pickle, and finds each array and matrix under its property's name.
 *
 * @throws RangeError if `model` lacks a `kind` or a `version`, or holds anything but plain data.
 */
export function saveModel(model: Model): Uint8Array {
  if (!isModel(model))
    throw new RangeError(
      `saveModel: expected a model, which has a kind and a version, such as a fitted result's model property; got ${show(model)}`,
    );
  const splitter = new ModelSplitter();
  const json = JSON.stringify({
    format: MODEL_FORMAT,
    version: FILE_VERSION,
    model: splitter.describe(model, []),
  });
  const text = new TextEncoder().encode(json);
  const description = [`${DESCRIPTION}.npy`, npyChunks(`|S${text.length}`, [], [text])] as const;
  // Fitted values hardly compress, and a file that is as large as its content never meets a reader's limit.
  return concatenate([...zipChunks([description, ...splitter.members], { compress: false })]);
}
