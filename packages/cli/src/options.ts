// Flags that several commands share.

import { type Command, InvalidArgumentError } from 'commander';

export function wholeNumber(min: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= min) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number of at least ${min}.`);
  };
}

export function nonNegativeNumber(text: string): number {
  if (text.trim() !== '' && Number(text) >= 0 && Number(text) < Infinity) return Number(text);
  throw new InvalidArgumentError('Expected a number of at least 0.');
}

/** Reads a size such as 500M or 2G, in powers of 1024. */
export function byteSize(text: string): number {
  const match = /^(\d+(?:\.\d+)?)\s*([kmgt]?)(?:i?b)?$/i.exec(text);
  if (!match) throw new InvalidArgumentError('Expected a size such as 500M or 2G.');
  return Math.floor(Number(match[1]) * 1024 ** ' kmgt'.indexOf(match[2].toLowerCase() || ' '));
}

export interface FitFlags {
  readonly seed?: number;
  readonly maxIterations?: number;
  readonly tolerance?: number;
  readonly top: number;
}

export function withFitOptions(command: Command): Command {
  return command
    .option('--seed <n>', 'seed of the random start (default: 0)', wholeNumber(0))
    .option('--max-iterations <n>', 'cap on iterations', wholeNumber(1))
    .option('--tolerance <x>', 'stopping tolerance', nonNegativeNumber)
    .option('--top <n>', 'column labels to show for each factor or cluster', wholeNumber(1), 10);
}

export function withExample(command: Command, example: string): Command {
  return command.addHelpText('after', `\nExample:\n  ${example}`);
}
