// Builds the package in the current directory. The arguments name its entry points under `src/`.

import { existsSync, readFileSync } from 'node:fs';
import { build } from 'tsup';
import { compileKernels, embedWorker } from './compile-kernels.js';

const KERNEL_ENTRY = 'kernels/index.ts';
const WORKER_ENTRY = 'src/engine/worker.ts';

const manifest: { name: string; private?: boolean; bin?: unknown } = JSON.parse(
  readFileSync('package.json', 'utf8'),
);
const isLibrary = !manifest.private && !manifest.bin;

if (existsSync(KERNEL_ENTRY)) await compileKernels(KERNEL_ENTRY);
if (existsSync(WORKER_ENTRY)) embedWorker(WORKER_ENTRY);

await build({
  config: false,
  entry: process.argv.slice(2).map((name) => `src/${name}.ts`),
  format: isLibrary ? ['esm', 'cjs'] : ['esm'],
  dts: isLibrary && !process.env.MX_SKIP_TYPES,
  // Entry points of one package must share their modules: there is one workspace and one pool.
  splitting: true,
  target: 'es2022',
  removeNodeProtocol: false,
  // It alone uses `import.meta`, which its CommonJS build must imitate.
  shims: manifest.name === '@mx/openblas',
  skipNodeModulesBundle: !manifest.bin,
  // The command is self-contained. The CommonJS libraries bundled into it need a `require`.
  banner: manifest.bin
    ? { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" }
    : {},
  clean: true,
  silent: true,
});
