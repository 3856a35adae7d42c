import type { Case } from '../case.js';

export const termCounts: Case[] = [];
