import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** Tests run against the built packages, which Node loads as it would for a user. */
function project(name: string, folder: string) {
  return {
    root,
    test: {
      name,
      include: [`{packages,tools}/*/${folder}/*.test.ts`],
      testTimeout: 180_000,
      maxWorkers: 2,
      server: { deps: { external: [/\/dist\//] } },
    },
  };
}

export default defineConfig({
  root,
  test: {
    projects: [project('unit', 'test'), project('data', 'test/data'), project('python', 'test/python')],
  },
});
