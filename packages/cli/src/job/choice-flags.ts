// The flags that override the choices of `analyze`. Each has the name of the option that it sets.

import { readLabels } from '@mx/io/node';
import { type AnalyzeOptions, analysisChoices } from '@mx/pipeline';
import type { CountTermsOptions } from '@mx/transform';
import { type Command, Option } from 'commander';
import { choice, nonNegativeNumber, wholeNumber } from '../flags.js';
import { warn } from '../output.js';
import type { SourceFlags } from './source-flags.js';

type Chosen = 'k' | 'dimensions' | 'precision' | 'seed' | keyof typeof analysisChoices;

export interface ChoiceFlags extends Pick<AnalyzeOptions, Chosen>, Omit<CountTermsOptions, 'stopWords'> {
  readonly stopWords?: string;
}

const DESCRIPTIONS: Readonly<Record<keyof typeof analysisChoices, string>> = {
  kind: 'what the values are',
  gaps: 'what becomes of rows with gaps',
  weighting: 'how the values are weighted',
  reduction: 'how the factors are found',
  method: 'how the rows are clustered',
};

const CHOICE_NAMES = Object.keys(analysisChoices) as (keyof typeof analysisChoices)[];

function termFlags(): Option[] {
  const count = (flags: string, description: string): Option =>
    new Option(flags, description).argParser(wholeNumber(1));
  return [
    new Option('--stop-words <list>', 'words to skip: english, none, or a file with one word a line'),
    count('--min-documents <n>', 'keep terms that are in at least this many texts'),
    new Option('--max-document-share <x>', 'keep terms that are in at most this share of them').argParser(
      nonNegativeNumber,
    ),
    count('--max-terms <n>', 'keep only the most frequent terms'),
    count('--min-length <n>', 'skip words with fewer characters'),
    new Option('--pairs', 'also count pairs of neighbouring words'),
    new Option('--numbers', 'count words that have no letter'),
    new Option('--no-numbers', 'skip them'),
    new Option('--lowercase', 'put the texts in lower case'),
    new Option('--no-lowercase', 'tell capitals from small letters'),
    choice('--words <rule>', 'how words are found; simple is as in scikit-learn', ['unicode', 'simple']),
  ];
}

/** Adds the flags for counting terms to the current group, and then the group of the other choices. */
export function withChoiceFlags(command: Command): Command {
  for (const option of termFlags()) command.addOption(option);
  command.optionsGroup('Choices (by default each is made from the data):');
  for (const name of CHOICE_NAMES)
    command.addOption(choice(`--${name} <name>`, DESCRIPTIONS[name], analysisChoices[name]));
  return command
    .option('--dimensions <n>', 'number of factors', wholeNumber(1))
    .addOption(choice('--precision <kind>', 'float32 or float64', ['single', 'double']))
    .option('--seed <n>', 'seed of the random steps (default: 0)', wholeNumber(0));
}

async function stopWordsOf(list: string): Promise<CountTermsOptions['stopWords']> {
  if (list === 'english') return list;
  if (list === 'none') return [];
  const { labels, warnings } = await readLabels(list);
  warnings.forEach(warn);
  return labels;
}

/** The options of `analyze` that the flags ask for. */
export async function analysisOptions(
  flags: ChoiceFlags & SourceFlags,
  areTexts: boolean,
): Promise<AnalyzeOptions> {
  const { k, dimensions, precision, seed, stopWords } = flags;
  const values: Readonly<Record<string, unknown>> = { ...flags };
  const given = termFlags().filter((option) => values[option.attributeName()] !== undefined);
  if (given.length > 0 && !areTexts)
    throw new RangeError(
      `${given[0].long} is for texts, but the input is numbers; see --text-column and --texts`,
    );
  const valuesOf = (names: readonly string[]): object =>
    Object.fromEntries(names.map((name) => [name, values[name]]));
  const terms = {
    ...valuesOf(given.map((option) => option.attributeName())),
    ...(stopWords !== undefined && { stopWords: await stopWordsOf(stopWords) }),
  };
  const skipsGaps = flags.missing === 'drop' && !flags.long;
  if (skipsGaps && flags.gaps === 'fill')
    throw new RangeError('--missing drop and --gaps fill contradict each other');
  return {
    k,
    dimensions,
    precision,
    seed,
    ...valuesOf(CHOICE_NAMES),
    ...(skipsGaps && { gaps: 'skip' }),
    ...(given.length > 0 && { terms }),
  };
}
