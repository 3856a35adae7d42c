// Whether products use the tile that V8 can compile to 256-bit AVX2 instructions. V8 does so only under an experimental
// flag that holds for the whole process, so the engine never sets it unasked.

import { recordFallback, requested, runtimeFeatures, usesWasm } from './settings.js';
import { builtin } from './system.js';

const FLAG = '--experimental-wasm-revectorize';
/** The Node releases that are known to have the flag. Others would print a complaint if it were set. */
const [FIRST_MAJOR, LAST_MAJOR] = [24, 26];

let hasFlag: boolean | undefined;
/** The outcome of the trial, which runs once in a thread's life. A test sets it, so as not to depend on a clock. */
export const wideTrial: { won?: boolean } = {};

function flagIsSet(): boolean {
  hasFlag ??= builtin('node:process')?.execArgv.some((flag) => flag.replaceAll('_', '-') === FLAG) ?? false;
  return hasFlag;
}

/** Sets V8's flag, if this runtime has it. Nothing unsets it, since code may be compiling in the background. */
export function enableFusion(): void {
  const process = builtin('node:process');
  if (flagIsSet() || !process || process.versions.bun || process.versions.deno) return;
  const major = Number.parseInt(process.versions.node, 10);
  if (process.arch !== 'x64' || major < FIRST_MAJOR || major > LAST_MAJOR) return;
  builtin('node:v8').setFlagsFromString(FLAG);
  hasFlag = true;
}

export function wantsWideVectors(): boolean {
  return requested.wideVectors ?? flagIsSet();
}

function obstacle(trial: (() => boolean) | undefined): string | undefined {
  if (!usesWasm()) return 'the JavaScript kernels are in use';
  if (!flagIsSet() || !runtimeFeatures().fma)
    return `they need Node ${FIRST_MAJOR} to ${LAST_MAJOR} on an x86-64 processor`;
  wideTrial.won ??= trial?.();
  return wideTrial.won === false ? 'they were no faster in a trial on this machine' : undefined;
}

/**
 * Whether the wide tile is in force. If it is wanted and cannot be, `engineInfo` will say why.
 *
 * @param trial - Tells whether it is faster here. A caller with little work passes none, and does not wait for one.
 */
export function usesWideVectors(trial?: () => boolean): boolean {
  const wanted = wantsWideVectors();
  const reason = wanted ? obstacle(trial) : undefined;
  if (trial) recordFallback('wide vectors', reason && `Products do not use wide vectors, because ${reason}.`);
  return wanted && !reason && wideTrial.won === true;
}
