import type { Case } from '../case.js';
import { clustering } from './clustering.js';
import { decompositions } from './decompositions.js';
import { denseProducts } from './dense-products.js';
import { factorizations } from './factorizations.js';
import { sparseProducts } from './sparse-products.js';

export const cases: Case[] = [
  ...denseProducts,
  ...decompositions,
  ...sparseProducts,
  ...factorizations,
  ...clustering,
];
