import { stopOpenBlas, useOpenBlas } from '@mx/openblas';
import { MissingDataError } from '@mx/testkit';
import type { Case } from '../case.js';
import { decompositions } from './decompositions.js';
import { denseProducts } from './dense-products.js';

function natively<T>(work: () => T): T {
  try {
    useOpenBlas();
  } catch (error) {
    throw new MissingDataError((error as Error).message);
  }
  try {
    return work();
  } finally {
    stopOpenBlas();
  }
}

/** The large dense cases again, on the optional back end and against Python alone. */
export const openblas: Case[] = [...denseProducts, ...decompositions]
  .filter(({ name }) => name.endsWith(' 1000×1000'))
  .map(({ name, prepare }) => ({
    name: `OpenBLAS: ${name}`,
    async prepare() {
      const { mx, python, agreement } = await natively(prepare);
      return { mx: { run: () => natively(mx.run), answer: mx.answer }, python, agreement };
    },
  }));
