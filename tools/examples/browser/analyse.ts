import { kmeans } from '@mx/cluster';
import type { Matrix } from '@mx/core';
import { truncatedSvd } from '@mx/decomp';
import { nmf } from '@mx/nmf';
import { scatterSvg, singularValuesSvg, topTermsSvg } from '@mx/plot';
import { standardize, tfidf } from '@mx/transform';

export interface Analysis {
  readonly sizes: Int32Array;
  /** SVG text by description. */
  readonly pictures: Record<string, string>;
}

/** A sparse matrix without negative entries is taken for word counts, and any other for measurements. */
export function analyse(matrix: Matrix, k: number, colLabels?: string[]): Analysis {
  let negative = false;
  matrix.forEachNonZero((_i, _j, value) => {
    negative ||= value < 0;
  });
  const isSparse = matrix.format !== 'dense';
  const weighted = isSparse ? (negative ? matrix : tfidf(matrix)) : standardize(matrix);
  const { labels, sizes } = kmeans(weighted, k);
  const { dataClasses, s } = truncatedSvd(weighted, Math.min(10, matrix.rows, matrix.cols), { center: true });
  const pictures: Analysis['pictures'] = {
    clusters: scatterSvg(dataClasses, { labels }),
    'singular values': singularValuesSvg(s),
  };
  if (!negative) pictures.factors = topTermsSvg(nmf(isSparse ? weighted : matrix, k).h, { colLabels });
  return { sizes, pictures };
}
