#!/usr/bin/env node
import { MATRIX_COMMANDS, main } from './program.js';

// `run` and `apply` need nearly every package, so they are in a script of their own, which the other commands do not
// have to load. That script has all the commands, and so it also gives the help.
// Work through Redis has a script too.
const [, , first, ...rest] = process.argv;
if (first === 'worker' || rest.some((word) => /^--redis(=|$)/.test(word))) require('./mx-redis.js');
else if (Object.hasOwn(MATRIX_COMMANDS, first) || first === '--version') void main(MATRIX_COMMANDS);
else require('./mx-run.js');
