// Finds OpenBLAS and calls its routines by Fortran's conventions.

import { MxError } from '@mx/core';
import { threadCount } from '@mx/core/engine';
import { type Koffi, loadKoffi } from './koffi.js';

/** Numbers are integers; a real scalar is an array of one. */
export type Argument = string | number | Float64Array | Int32Array;

export interface Library {
  readonly name: string;
  call(routine: string, ...args: Argument[]): void;
}

interface Platform {
  readonly places: readonly string[];
  readonly install: string;
}

const LINUX: Platform = {
  places: ['libopenblas.so.0', 'libopenblasp.so.0', 'libopenblas.so'],
  install: 'apt-get install libopenblas0-pthread',
};

const PLATFORMS: Partial<Record<NodeJS.Platform, Platform>> = {
  darwin: {
    places: ['/opt/homebrew/opt/openblas/lib/', '/usr/local/opt/openblas/lib/', '/opt/local/lib/', ''].map(
      (folder) => `${folder}libopenblas.dylib`,
    ),
    install: 'brew install openblas',
  },
  win32: {
    places: ['libopenblas.dll', 'openblas.dll', 'C:\\msys64\\ucrt64\\bin\\libopenblas.dll'],
    install: 'pacman -S mingw-w64-ucrt-x86_64-openblas',
  },
};

type Handle = ReturnType<Koffi['load']>;

function bind(handle: Handle): Library {
  const configuration: string = handle.func('const char *openblas_get_config()')();
  if (configuration.includes('USE64BITINT')) throw new Error('it is built with 64-bit integers');
  // Fails if the build has no LAPACK.
  handle.func('void dgesdd_()');
  const setThreads = handle.func('void openblas_set_num_threads(int)');
  const getThreads = handle.func('int openblas_get_num_threads()');
  const routines = new Map<string, (...args: unknown[]) => void>();
  return {
    name: configuration.split(' ').slice(0, 2).join(' '),
    call(routine, ...args) {
      // The library has one count for the whole process, which another thread may have changed since the last call.
      if (getThreads() !== threadCount()) setThreads(threadCount());
      // Everything goes by reference, and the length of each string follows at the end.
      const lengths = args.filter((arg) => typeof arg === 'string').map(() => 1);
      if (!routines.has(routine)) {
        const types = args.map((arg) => (typeof arg === 'string' ? 'const char *' : 'void *'));
        routines.set(routine, handle.func(`${routine}_`, 'void', [...types, ...lengths.map(() => 'size_t')]));
      }
      routines.get(routine)?.(
        ...args.map((arg) => (typeof arg === 'number' ? Int32Array.of(arg) : arg)),
        ...lengths,
      );
    },
  };
}

/** Kept for good: unloading a library under its own threads would crash the process. */
const handles = new Map<string, Handle>();

export function loadLibrary(path: string | undefined): Library {
  const { places, install } = PLATFORMS[process.platform] ?? LINUX;
  const tried = path === undefined ? places : [path];
  const koffi = loadKoffi();
  let firstReason: string | undefined;
  for (const place of tried) {
    try {
      const handle = handles.get(place) ?? koffi.load(place);
      handles.set(place, handle);
      return bind(handle);
    } catch (error) {
      firstReason ??= (error as Error).message;
    }
  }
  throw new MxError(
    'UNSUPPORTED',
    `useOpenBlas: no usable OpenBLAS at ${tried.join(', ')} (${firstReason}); install it with \`${install}\`, or give its path`,
  );
}
