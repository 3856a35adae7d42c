// The main job in one call.

import { type Method, runMethod } from '@mx/compute';
import { asDataSet, readHeld, readLabels } from '@mx/compute/engine';
import type { MatrixLike, RowBlocks } from '@mx/core';
import { precisionOf } from '@mx/core/engine';
import type { Analysis } from './analysis.js';
import { readSkipped } from './input/row-states.js';
import { countTexts, isTexts } from './input/texts.js';
import { startStage } from './methods/settings.js';
import { type AnalyzeOptions, checkOptions } from './options.js';
import { type AnalysisInput, withAnalysis } from './stages.js';

const WHERE = 'analyze';

/** The input as rows, which for texts are their counts. */
function readInput(
  data: MatrixLike | RowBlocks | readonly string[],
  options: AnalyzeOptions,
): { rows: MatrixLike | RowBlocks; texts?: AnalysisInput['texts'] } {
  if (!isTexts(data)) return { rows: data };
  if (options.colLabels !== undefined) throw new RangeError(`${WHERE}: texts take no colLabels`);
  if ((options.kind ?? 'counts') !== 'counts')
    throw new RangeError(`${WHERE}: the kind of texts is "counts", not "${options.kind}"`);
  startStage(options, 'counting terms');
  const { matrix, ...texts } = countTexts(data, options.terms);
  return { rows: matrix, texts };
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
  const { rows, texts } = readInput(data, options);
  const all = asDataSet(WHERE, rows);
  const input = { ...all, precision: precisionOf(WHERE, rows, {}), texts, inProcess: true };
  return runMethod(
    all,
    withAnalysis(
      input,
      options,
      function* ({ labels, skippedRows, factors, layout, ...summary }): Method<Analysis> {
        return {
          labels: yield* readLabels(labels),
          skipped: yield* readSkipped(skippedRows),
          ...summary,
          ...(factors && { factors: yield* readHeld(all, factors) }),
          ...(layout && { layout: yield* readHeld(all, layout) }),
        };
      },
    ),
  );
}
