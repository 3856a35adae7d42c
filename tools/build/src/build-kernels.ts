// Compiles the AssemblyScript of the package in the current directory, with and without FMA, into
// `src/generated/binaries.ts`. Packages run this with `--liftoff-only`: the compiler is partly WebAssembly, and
// optimising that would take longer than the whole run.
//
// `kernels/index.ts` gives `binaries`. An argument NAME adds a module from `kernels/NAME.ts`, as `NAMEBinaries`.

import asc from 'assemblyscript/asc';
import { kernelSignatures } from './kernel-signatures.js';
import { writeGenerated } from './workspace.js';

/** Every kernel module imports the engine's one shared memory and has no data or runtime of its own. */
const COMMON_FLAGS = [
  '-O3',
  '--noAssert',
  ...['--runtime', 'stub'],
  ...['--use', 'abort='],
  '--importMemory',
  '--sharedMemory',
  '--noExportMemory',
  ...['--initialMemory', '1'],
  ...['--maximumMemory', '65536'],
  // Function names cost a few hundred bytes and make profiles readable.
  '--debug',
];

async function compile(entry: string, features: string): Promise<string> {
  const path = `kernels/${entry}.ts`;
  let binary: Uint8Array | undefined;
  let text = '';
  const flags = [...COMMON_FLAGS, '--enable', features, '-o', 'k.wasm', '-t', 'k.wat'];
  const { error, stderr } = await asc.main([path, ...flags], {
    writeFile(name: string, contents: string | Uint8Array): void {
      if (name.endsWith('.wasm')) binary = contents as Uint8Array;
      else if (name.endsWith('.wat')) text = contents as string;
    },
  });
  if (error || !binary) throw new Error(`${path} does not compile:\n${stderr.toString()}`);
  if (/^\s*\(data /m.test(text)) {
    throw new Error(
      `${path} has static data (a string, array or Math table), which would overwrite the workspace`,
    );
  }
  return Buffer.from(binary).toString('base64');
}

/** The statement that exports one module. */
async function exportOf(entry: string): Promise<string> {
  const simd = await compile(entry, 'simd,threads');
  const fma = await compile(entry, 'simd,threads,relaxed-simd');
  // A kernel that begins with `task` and `thread` runs on the pool, and its callers name the remaining arguments.
  // Each gets a function of its own to put them in order, since looking them up by name would slow small calls.
  const packers = kernelSignatures('kernels', entry)
    .filter(({ parameters }) => parameters[0] === 'task' && parameters[1] === 'thread')
    .map(({ name, parameters }) => {
      const names = parameters.slice(2);
      const type = `{ ${names.map((parameter) => `readonly ${parameter}: number`).join('; ')} }`;
      return `${name}: (args: ${type}): number[] => [${names.map((parameter) => `args.${parameter}`).join(', ')}]`;
    });
  const name = entry === 'index' ? 'binaries' : `${entry}Binaries`;
  return `export const ${name} = { simd: '${simd}' as string, fma: '${fma}' as string, packers: { ${packers.join(',\n')} } };`;
}

const statements: string[] = [];
for (const entry of ['index', ...process.argv.slice(2)]) statements.push(await exportOf(entry));
writeGenerated('binaries.ts', statements.join('\n'));
