// Runs the unit tests on the packages' sources rather than their builds, so that coverage names lines of source.
// Code that runs in another thread or process is not counted: the command, the workers and the WebAssembly kernels.

import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vitest/config';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** The sources load some modules lazily through `require`, which only the bundler can resolve to TypeScript. */
const requireAsImport: Plugin = {
  name: 'require as import',
  enforce: 'pre',
  transform(code, path) {
    if (!/\/packages\/[^/]+\/src\/libraries\//.test(path)) return;
    const imports: string[] = [];
    const rewritten = code.replace(/\brequire\(('[^']+')\)/g, (_, specifier) => {
      imports.push(`import * as required${imports.length} from ${specifier};`);
      return `required${imports.length - 1}`;
    });
    return { code: `${rewritten}\n${imports.join('\n')}`, map: null };
  },
};

export default defineConfig({
  root,
  plugins: [requireAsImport],
  resolve: {
    alias: [
      { find: /^@mx\/testkit$/, replacement: `${root}tools/testkit/src/index.ts` },
      { find: /^@mx\/([a-z]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^@mx\/([a-z]+)\/([a-z]+)$/, replacement: `${root}packages/$1/src/$2.ts` },
    ],
  },
  test: {
    include: ['packages/*/test/*.test.ts'],
    testTimeout: 900_000,
    maxWorkers: 2,
    coverage: {
      include: ['packages/*/src/**/*.ts'],
      exclude: ['**/generated/**', 'packages/cli/**'],
      reporter: ['text', 'html', 'json'],
      reportsDirectory: 'out/coverage',
      reportOnFailure: true,
    },
  },
});
