import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('../..', import.meta.url));

const DENSE_SUITES = [
  'packages/core/test/{product,dense-operations}.test.ts',
  'packages/decomp/test/{analysis,hard-cases,residuals,residuals-*,solving,spectra}.test.ts',
];

/** Tests run against the built packages, which Node loads as it would for a user. */
function project(name: string, folder: string, more: string[] = [], setupFiles: string[] = []) {
  return {
    root,
    test: {
      name,
      include: [`{packages,tools}/*/${folder}/*.test.ts`, ...more],
      setupFiles,
      testTimeout: 180_000,
      maxWorkers: 2,
      server: { deps: { external: [/\/dist\//] } },
    },
  };
}

export default defineConfig({
  root,
  test: {
    projects: [
      project('unit', 'test'),
      project('compat', 'test/compat'),
      project('data', 'test/data'),
      project('python', 'test/python'),
      project('openblas', 'test/openblas', DENSE_SUITES, ['packages/openblas/test/openblas/setup.ts']),
      project('browser', 'test/browser'),
      project('release', 'test/release'),
    ],
  },
});
