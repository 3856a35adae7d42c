#!/usr/bin/env node
// Starts the program from the bytecode that the build left beside it. V8 refuses bytecode from another version,
// and then compiles the source as usual.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'program.js');
const script = new Script(readFileSync(filename, 'utf8'), {
  filename,
  cachedData: readFileSync(join(__dirname, 'program.cache')),
});
const program = { exports: {} as typeof import('./program.js') };
script.runInThisContext()(program, require);
void program.exports.main();
