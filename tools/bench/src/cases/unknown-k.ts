import type { Case } from '../case.js';

export const unknownK: Case[] = [];
