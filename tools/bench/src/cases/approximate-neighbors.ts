import type { Case } from '../case.js';

export const approximateNeighbors: Case[] = [];
