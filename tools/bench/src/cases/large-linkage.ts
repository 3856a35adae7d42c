import type { Case } from '../case.js';

export const largeLinkage: Case[] = [];
