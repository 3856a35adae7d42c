import type { Case } from '../case.js';

export const layouts: Case[] = [];
