import { existsSync } from 'node:fs';
import type { Plugin } from 'esbuild';

/** Imports a sibling package through its `engine` entry, if it has one, which saves loading its `index`. */
export const throughEngines: Plugin = {
  name: 'through engines',
  setup({ onResolve }): void {
    onResolve({ filter: /^@mx\/[a-z]+$/ }, ({ path }) => ({
      path: existsSync(`node_modules/${path}/src/engine.ts`) ? `${path}/engine` : path,
      external: true,
    }));
  },
};
