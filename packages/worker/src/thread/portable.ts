// The thread's script in browsers and in bundled programs. The build makes it one file that imports nothing.

import { MxError } from '@mx/core';
import { FUNCTIONS } from './functions.js';
import { serve } from './serve.js';

function readMatrix(): never {
  const advice = "pass the file's contents to parseMatrix";
  throw new MxError(
    'UNSUPPORTED',
    `readMatrix: a worker in a browser or a bundle cannot open files; ${advice}`,
  );
}

serve({ ...FUNCTIONS, readMatrix });
