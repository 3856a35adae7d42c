// The package's public declarations reach this file, and so it must not refer to the types of the optional libraries.

export type LibraryName = 'hyparquet' | 'hyparquet-compressors' | '@uwdata/flechette' | 'h5wasm';

/** Each library that has been looked for, or else null if it is not installed. */
export type LoadedLibraries = { [Name in LibraryName]?: unknown };
