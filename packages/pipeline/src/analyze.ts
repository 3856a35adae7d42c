// The main job in one call. This file only puts the stages in order; the rules that choose them are in rules/.

import { type MatrixLike, type RowBlocks, ShapeError } from '@mx/core';
import { precisionOf, shapeError, showShape } from '@mx/core/engine';
import type { TermsModel } from '@mx/transform';
import type { Analysis } from './analysis.js';
import { describe } from './describe/describe.js';
import { layoutOf, topicsOf, treeOf } from './describe/overview.js';
import { cleanRows } from './input/cleaning.js';
import { checkColLabels } from './input/columns.js';
import { asRows, complement, type Rows, rowsOf, spreadLabels, spreadRows } from './input/rows.js';
import { distinctRows, randomIndices, sampleSize } from './input/sample.js';
import { surveyRows } from './input/survey.js';
import { countTexts, isTexts } from './input/texts.js';
import { chooseK, runMethod } from './methods/methods.js';
import { Sample } from './methods/sample.js';
import { type Settings, startStage } from './methods/settings.js';
import { factorsOf, fitReduction, fitWeighing, pointsOf, weigh } from './model/chain.js';
import type { FittedChain } from './model/model.js';
import { fitPlacing } from './model/placing.js';
import { type AnalyzeOptions, checkOptions, findsOwnK } from './options.js';
import { chooseKind, isDirectional } from './rules/kind.js';
import {
  chooseDimensions,
  chooseGaps,
  chooseMethod,
  choosePrecision,
  chooseReduction,
  chooseWeighting,
  cleaningFor,
  cleaningRemarks,
} from './rules/plan.js';
import { Steps } from './rules/steps.js';
import { counted } from './rules/wording.js';

const WHERE = 'analyze';

/** The input as rows, which for texts are their counts. */
function readInput(
  data: MatrixLike | RowBlocks | readonly string[],
  options: AnalyzeOptions,
  steps: Steps,
): { all: Rows; colLabels?: readonly string[]; terms?: TermsModel } {
  if (!isTexts(data)) {
    const all = asRows(WHERE, data);
    if (all.rows === 0 || all.cols === 0)
      throw shapeError(`${WHERE}: there is nothing to cluster in a ${showShape(all)} matrix`, all);
    if (options.terms !== undefined)
      throw new RangeError(`${WHERE}: the option terms is for texts, not for a matrix`);
    checkColLabels(WHERE, options.colLabels, all);
    return { all, colLabels: options.colLabels?.slice() };
  }
  if (options.colLabels !== undefined) throw new RangeError(`${WHERE}: texts take no colLabels`);
  if ((options.kind ?? 'counts') !== 'counts')
    throw new RangeError(`${WHERE}: the kind of texts is "counts", not "${options.kind}"`);
  startStage(options, 'counting terms');
  const { matrix, terms, model, reason } = countTexts(data, options.terms);
  steps.list.push({ name: 'terms', choice: terms.length, reason, given: options.terms !== undefined });
  return { all: matrix, colLabels: terms, terms: model };
}

function tooManyClusters(k: number, possible: number): RangeError {
  return new RangeError(`${WHERE}: k is ${k}, but only ${counted(possible, 'row')} can be told apart`);
}

/**
 * Weights, reduces and clusters the rows of a matrix, or texts, and describes the clusters. Whatever the options leave
 * open is chosen from the data, and `steps` gives each choice with its reason.
 *
 * NaN is a gap. Rows that cannot be used keep their place in the result, with the label −1. Of large data only a
 * sample of the rows is held, so blocks are never read whole.
 *
 * @throws {@link ShapeError} if no row can be used.
 * @throws {@link NonFiniteError} for an infinite value, with its position.
 * @throws RangeError if an option is not valid, or if k is more than the number of rows that differ.
 * @example
 * const texts = ['cats purr', 'cats and kittens purr', 'stocks fell', 'stocks and bonds fell'];
 * const { labels, descriptions } = analyze(texts); // labels: 0, 0, 1, 1
 * descriptions[0].summary; // 'cats, purr, kittens'
 */
export function analyze(
  data: MatrixLike | RowBlocks | readonly string[],
  options: AnalyzeOptions = {},
): Analysis {
  checkOptions(options);
  const { seed = 0 } = options;
  const steps = new Steps(options);
  const { all, colLabels, terms } = readInput(data, options, steps);

  startStage(options, 'surveying');
  const survey = surveyRows(WHERE, all);
  const kind = steps.choose('kind', () =>
    terms ? ['counts', 'Each text is a row, which counts its terms.'] : chooseKind(survey),
  );
  const gaps = steps.choose('gaps', () => chooseGaps(kind, survey));
  const precision = steps.choose('precision', () =>
    choosePrecision(kind, survey, precisionOf(WHERE, all, {})),
  );
  const weighting = steps.choose('weighting', () => chooseWeighting(kind, survey, options.reduction));
  const directional = isDirectional(kind);
  const stage = (name: string): Settings => ({ ...startStage(options, name), seed, precision });

  const cleaning = cleaningFor(survey, { kind, gaps, precision, weighting });
  const cleaned = cleanRows(WHERE, all, cleaning);
  const { used } = cleaned;
  const remarks = cleaningRemarks(cleaning, cleaned, all.rows);
  if (used.length === 0 || cleaning.blank.every(Boolean))
    throw new ShapeError(`${WHERE}: no row can be used. ${remarks.join(' ')}`);
  for (const remark of remarks) steps.remark('gaps', remark);

  stage('weighting');
  const weighing = fitWeighing(cleaned.rows, weighting, precision);
  const weighted = weigh(WHERE, weighing, cleaned.rows);
  const width = cleaning.sparse ? survey.nonZeros / survey.rows : survey.cols;
  const drawn = randomIndices(used.length, sampleSize(used.length, width, options.k), seed);
  const drawnRows = rowsOf(WHERE, weighted, drawn);
  const distinct = distinctRows(WHERE, drawnRows);
  const sampled = distinct.map((r) => drawn[r]);
  if (options.k !== undefined && options.k > sampled.length) throw tooManyClusters(options.k, sampled.length);

  const reduction = steps.choose('reduction', () => chooseReduction(kind, survey, options.dimensions));
  let reduced: ReturnType<typeof fitReduction> | undefined;
  if (reduction !== 'none') {
    const limit = Math.min(all.cols, sampled.length);
    const dimensions = steps.choose('dimensions', () => chooseDimensions(reduction, limit, options.k));
    if (dimensions > limit)
      throw new RangeError(`${WHERE}: dimensions is ${dimensions}, but the data has only ${limit}`);
    reduced = fitReduction(drawnRows, reduction, dimensions, stage('reducing'));
  }
  const factors = factorsOf(WHERE, reduced?.model, weighted);
  const forms = { weighted, points: pointsOf(weighted, factors, directional) };

  const mostlyRepeats = distinct.length < drawn.length / 2;
  const method = steps.choose('method', () => chooseMethod(kind, mostlyRepeats));
  const sample = new Sample(
    {
      weighted: rowsOf(WHERE, drawnRows, distinct),
      counts: weighing.damped ? rowsOf(WHERE, cleaned.rows, sampled) : undefined,
      factors: reduced && factors?.submatrix(sampled),
      ordered: reduction !== 'nmf',
      points: rowsOf(WHERE, forms.points, sampled),
      directional,
    },
    stage('clustering'),
  );
  const k = findsOwnK(method) ? undefined : steps.choose('k', () => chooseK(method, sample, mostlyRepeats));
  const found = runMethod(method, sample, k);
  if ('labels' in found && found.remark) steps.remark('method', found.remark);
  if (drawn.length < used.length)
    steps.remark(
      'method',
      `It ran on a random sample of ${counted(drawn.length, 'row')}, and then placed the others.`,
    );
  const {
    placing,
    clusters,
    labels: usedLabels,
  } = fitPlacing(found, sample, sampled, forms, stage('placing rows'));
  if (options.k !== undefined && clusters < options.k) throw tooManyClusters(options.k, clusters);
  if (k !== undefined && clusters < k)
    steps.remark('k', `Only ${counted(clusters, 'cluster')} could be told apart.`);

  stage('describing');
  const labels = spreadLabels(usedLabels, used, all.rows);
  const labelled = labels.includes(-1) ? surveyRows(WHERE, all, labels) : survey;
  const descriptions = describe(WHERE, all, labels, labelled, { kind, colLabels });
  const layout = options.layout ? layoutOf(placing, sample, sampled, forms, stage('laying out')) : undefined;
  const model: FittedChain = {
    kind: 'pipeline',
    version: 1,
    input: terms ? 'texts' : 'matrix',
    cols: all.cols,
    ...(colLabels && { colLabels }),
    clusters,
    summaries: descriptions.map(({ summary }) => summary),
    ...(terms && { terms }),
    counts: kind === 'counts',
    cleaning,
    weighing,
    ...(reduced && { reduction: reduced.model }),
    directional,
    placing,
  };
  return {
    labels,
    clusters,
    skipped: complement(used, all.rows),
    steps: steps.list,
    descriptions,
    ...(factors && { factors: spreadRows(factors, used, all.rows) }),
    ...(reduced && { components: reduced.components }),
    ...(colLabels && { colLabels }),
    ...(layout && { layout: spreadRows(layout, used, all.rows) }),
    ...(clusters >= 3 && { tree: treeOf(placing, sample, clusters) }),
    ...(reduced && reduction === 'nmf' && { topics: topicsOf(reduced.components, colLabels) }),
    model,
  };
}
