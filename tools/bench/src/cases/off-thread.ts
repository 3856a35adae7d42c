import type { Case } from '../case.js';

export const offThread: Case[] = [];
