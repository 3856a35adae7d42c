// Parsers of flags' values, and checks on which flags go together.

import { type Command, InvalidArgumentError, Option } from 'commander';

export function wholeNumber(min: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= min) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number of at least ${min}.`);
  };
}

export function finiteNumber(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Expected a number.');
}

export function nonNegativeNumber(text: string): number {
  if (finiteNumber(text) >= 0) return Number(text);
  throw new InvalidArgumentError('Expected a number of at least 0.');
}

/** Reads a size such as 500M or 2G, in powers of 1024. */
export function byteSize(text: string): number {
  const match = /^(\d+(?:\.\d+)?)\s*([kmgt]?)(?:i?b)?$/i.exec(text);
  const bytes = match ? Number(match[1]) * 1024 ** ' kmgt'.indexOf(match[2].toLowerCase() || ' ') : 0;
  if (bytes < 1) throw new InvalidArgumentError('Expected a size such as 500M or 2G.');
  return Math.floor(bytes);
}

export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

export interface FitFlags {
  readonly seed?: number;
  readonly maxIterations?: number;
  readonly tolerance?: number;
}

export function withFitFlags(command: Command): Command {
  return command
    .option('--seed <n>', 'seed of the random start (default: 0)', wholeNumber(0))
    .option('--max-iterations <n>', 'cap on iterations', wholeNumber(1))
    .option('--tolerance <x>', 'stopping tolerance', nonNegativeNumber);
}

export function withExample(command: Command, example: string): Command {
  return command.addHelpText('after', `\nExample:\n  ${example}`);
}

/**
 * Refuses a flag that belongs only to other methods, since ignoring it would give a result that was not asked for.
 *
 * @param own - For each method, the names of the flags that not all methods take.
 */
export function refuseForeignFlags(
  command: Command,
  method: string,
  own: Readonly<Record<string, readonly string[]>>,
): void {
  for (const option of command.options) {
    const name = option.attributeName();
    const owners = Object.keys(own).filter((other) => own[other].includes(name));
    if (command.getOptionValueSource(name) === 'cli' && owners.length > 0 && !owners.includes(method))
      throw new RangeError(
        `${option.long ?? option.short} needs --method ${owners.join(' or ')}, not ${method}`,
      );
  }
}

export interface PlotFlags {
  readonly plot?: string;
}

export function withPlotFlag(command: Command, subject: string): Command {
  return command.option('--plot <file.svg>', `draw ${subject}`);
}
