import type { Case } from '../case.js';

export const wholeJob: Case[] = [];
