import type { Case } from '../case.js';
import { clustering } from './clustering.js';
import { denseProducts } from './dense-products.js';
import { factorizations } from './factorizations.js';
import { sparseProducts } from './sparse-products.js';

export const cases: Case[] = [...denseProducts, ...sparseProducts, ...factorizations, ...clustering];
