import type { LibraryName, LoadedLibraries } from '../libraries/names.js';
import type { Libraries } from '../libraries/optional.js';

/** A package that is not installed is no error until a file needs it. */
function ifMissing(error: { code?: string }): null {
  if (error?.code === 'ERR_MODULE_NOT_FOUND' || error?.code === 'MODULE_NOT_FOUND') return null;
  throw error;
}

// Each import has its own `catch`, which tells a user's bundler that the package may be absent.
const LOADERS: { readonly [Name in LibraryName]: () => Promise<Libraries[Name] | null> } = {
  async hyparquet() {
    const parts = await Promise.all([
      import('hyparquet').catch(ifMissing),
      import('hyparquet/src/assemble.js').catch(ifMissing),
      import('hyparquet/src/column.js').catch(ifMissing),
      import('hyparquet/src/convert.js').catch(ifMissing),
      import('hyparquet/src/datapage.js').catch(ifMissing),
    ]);
    return parts.includes(null) ? null : Object.assign({}, ...parts);
  },
  'hyparquet-compressors': () => import('hyparquet-compressors').catch(ifMissing),
  '@uwdata/flechette': () => import('@uwdata/flechette').catch(ifMissing),
  async h5wasm() {
    const library = await import('h5wasm').catch(ifMissing);
    await library?.ready;
    return library;
  },
};

export async function loadLibraries(names: readonly LibraryName[]): Promise<LoadedLibraries> {
  return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await LOADERS[name]()])));
}
