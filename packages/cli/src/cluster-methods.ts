// The flags of the clustering methods. Which method takes which, and how it runs, comes from their registry.

import {
  type ClustererOptions,
  type ClusteringMethod,
  type ClusteringResult,
  type CutRule,
  clusteringMethods,
  createClusterer,
} from '@mx/cluster';
import { type Matrix, type Metric, metricNames, type RowBlocks } from '@mx/core';
import { readMatrix } from '@mx/io/node';
import { type Command, Option } from 'commander';
import {
  choice,
  type FitFlags,
  finiteNumber,
  nonNegativeNumber,
  refuseForeignFlags,
  wholeNumber,
} from './flags.js';
import { iterate } from './progress.js';

export const METHODS = clusteringMethods as Readonly<Record<string, ClusteringMethod>>;

/** The flags that the command itself reads. The others go to the method under their own names. */
export interface MethodFlags extends FitFlags {
  readonly method: keyof ClustererOptions;
  readonly k?: number;
  readonly height?: number;
  readonly similarity?: number;
  readonly metric?: Metric;
  readonly precomputed?: 'distance' | 'similarity';
  readonly linkage?: string;
  readonly strategy?: string;
  readonly neighbors?: number;
  readonly approximate?: boolean;
  readonly threshold?: number;
  readonly affinity?: string;
  readonly spherical?: boolean;
}

/** The flags whose value names a file that holds a matrix. */
const MATRIX_FILES = ['init', 'affinity'];

function flagsOfMethods(): Option[] {
  const parsed = (flags: string, description: string, parse: (text: string) => number): Option =>
    new Option(flags, description).argParser(parse);
  return [
    parsed('--restarts <n>', 'starts to try (default: 10)', wholeNumber(1)),
    new Option('--spherical', 'cluster by cosine'),
    new Option('--init <file>', 'a matrix of k centres to start from'),
    choice('--criterion <name>', 'what to optimise (default: I2)', ['I1', 'I2', 'E1', 'G1', 'H1', 'H2']),
    variantFlag('strategy', 'how to search'),
    choice('--split <rule>', 'cluster to bisect next (default: best)', ['best', 'largest']),
    variantFlag('linkage', 'linkage (default: complete)'),
    parsed(
      '--gini-threshold <x>',
      'for genie, the inequality of sizes that forces small clusters to merge (default: 0.3)',
      nonNegativeNumber,
    ),
    choice('--metric <name>', 'how rows are compared', metricNames),
    choice('--precomputed <kind>', 'the file is a table of these', ['distance', 'similarity']),
    parsed('--height <x>', 'cut at this distance instead of at -k', finiteNumber),
    parsed('--similarity <x>', 'cut at this similarity instead', finiteNumber),
    new Option('--newick <file>', 'write the tree there'),
    parsed('--neighbors <n>', 'use a graph that joins each row to this many', wholeNumber(1)),
    new Option('--approximate', 'find those neighbours approximately, which is faster for many rows'),
    parsed('--threshold <x>', 'use a graph of rows more similar than this', finiteNumber),
    new Option('--affinity <file>', 'use this graph'),
    parsed('--alpha <x>', 'without -k, join groups above this mean cosine (default: 0.2)', finiteNumber),
    new Option('--no-refine', 'skip the final moves of single rows'),
    parsed('--resolution <x>', 'higher values give more clusters (default: 1)', nonNegativeNumber),
    parsed('--min-cluster-size <n>', 'fewest rows in a cluster (default: 5)', wholeNumber(2)),
    parsed(
      '--min-samples <n>',
      'rows that measure the density; more give more noise (default: --min-cluster-size)',
      wholeNumber(1),
    ),
    parsed('--max-cluster-size <n>', 'most rows in a cluster', wholeNumber(2)),
    choice(
      '--cluster-selection-method <name>',
      'keep the most persistent clusters or the finest (default: eom)',
      ['eom', 'leaf'],
    ),
    parsed('--cluster-selection-epsilon <x>', 'do not split clusters below this distance', nonNegativeNumber),
    new Option('--allow-single-cluster', 'let the rows form just one cluster'),
  ];
}

/** The flag that chooses among the variants of one or more methods. */
function variantFlag(flag: string, description: string): Option {
  const owners = Object.entries(METHODS).flatMap(([method, { variants }]) =>
    variants?.name === flag ? [{ method, choices: variants.choices }] : [],
  );
  const whose = owners.map(({ method, choices }) => `; ${choices.join(', ')} for ${method}`);
  const choices = new Set(owners.flatMap((owner) => owner.choices));
  return choice(`--${flag} <name>`, description + (owners.length > 1 ? whose.join('') : ''), [...choices]);
}

/** For each method, the names of the flags that it takes and that others may not. */
function ownFlags(): Record<string, string[]> {
  return Object.fromEntries(
    Object.entries(METHODS).map(([name, { options, rules, variants, takesBlocks, makesTree }]) => [
      name,
      [
        ...options,
        ...rules,
        ...(variants ? [variants.name] : []),
        ...(takesBlocks ? ['memory'] : []),
        ...(makesTree ? ['newick'] : []),
      ],
    ]),
  );
}

export function withMethodFlags(command: Command): Command {
  const own = ownFlags();
  command.optionsGroup('Methods:');
  for (const option of flagsOfMethods()) {
    const owners = Object.keys(own).filter((name) => own[name].includes(option.attributeName()));
    option.description = `${owners.join(', ')}: ${option.description}`;
    command.addOption(option);
  }
  return command;
}

/**
 * Checks that the flags suit the method and say how many clusters to find, before any file is read.
 *
 * @param usedElsewhere - Flags that the command has a use for, even if the method has none.
 */
export function checkMethodFlags(
  command: Command,
  flags: MethodFlags,
  usedElsewhere: readonly string[],
): void {
  const own = ownFlags();
  own[flags.method].push(...usedElsewhere);
  refuseForeignFlags(command, flags.method, own);
  const seedHasUse = flags.method !== 'hierarchical' || flags.approximate || usedElsewhere.includes('seed');
  if (flags.seed !== undefined && !seedHasUse)
    throw new RangeError('--seed needs --approximate, since hierarchical clustering is otherwise not random');
  const { rules, choosesK } = METHODS[flags.method];
  const given = rules.filter((rule) => flags[rule] !== undefined).length;
  if (given === 1 || (given === 0 && choosesK)) return;
  const names = rules.map((rule) => (rule === 'k' ? '-k' : `--${rule}`));
  throw new RangeError(
    names.length === 1
      ? `--method ${flags.method} needs ${names[0]}`
      : `give ${choosesK ? 'at most' : 'exactly'} one of ${names.slice(0, -1).join(', ')} and ${names.at(-1)}`,
  );
}

export async function findClusters(data: Matrix | RowBlocks, flags: MethodFlags): Promise<ClusteringResult> {
  const { options, variants, rules } = METHODS[flags.method];
  const values: Readonly<Record<string, unknown>> = { ...flags };
  const own: Record<string, unknown> = variants ? { method: values[variants.name] } : {};
  for (const name of options) {
    const isFile = MATRIX_FILES.includes(name) && values[name] !== undefined;
    own[name] = isFile ? (await readMatrix(values[name] as string)).matrix : values[name];
  }
  const rule = Object.fromEntries(rules.map((name) => [name, flags[name]])) as CutRule;
  return iterate(flags.method, flags, ({ onProgress }) => {
    const result = createClusterer(flags.method, { ...own, onProgress }).cluster(data, rule);
    return { result, iterations: result.iterations ?? 0, converged: result.converged ?? true };
  }).result;
}
