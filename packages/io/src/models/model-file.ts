// What saving and loading a model share. The file is an .npz: one .npy member for each array, and one for the JSON
// text that holds everything else. docs/binary-formats.md describes it.

export const MODEL_FORMAT = 'mx-model';
/** The version of the file's layout. Each kind of model has a version of its own besides. */
export const FILE_VERSION = 1;
/** The name of the array that holds the JSON text. */
export const DESCRIPTION = 'mx_model';

/** NumPy's type for each typed array. */
export const NUMPY_TYPES = {
  Float64Array: '<f8',
  Float32Array: '<f4',
  BigInt64Array: '<i8',
  BigUint64Array: '<u8',
  Int32Array: '<i4',
  Uint32Array: '<u4',
  Int16Array: '<i2',
  Uint16Array: '<u2',
  Int8Array: '|i1',
  Uint8Array: '|u1',
  Uint8ClampedArray: '|u1',
} as const;

export type ArrayName = keyof typeof NUMPY_TYPES;

export function isArrayName(name: unknown): name is ArrayName {
  return typeof name === 'string' && Object.hasOwn(NUMPY_TYPES, name);
}

export function isModel(value: unknown): boolean {
  const { kind, version } = (value ?? {}) as Record<string, unknown>;
  return typeof kind === 'string' && Number.isInteger(version) && (version as number) >= 1;
}
