// Two clustering methods compare rows by cosine unless told otherwise. That suits text, but on plain coordinates it
// ignores how far each point is from the origin, and the clusters are much worse.

import type { Matrix, RowBlocks } from '@mx/core';
import type { MethodFlags } from './cluster-methods.js';
import { warn } from './output.js';

/** Dense rows with up to this many columns are more likely to be measurements than counts of terms. */
const FEW_COLUMNS = 20;
const EUCLIDEAN_LINKAGES = ['ward', 'centroid', 'median', 'genie'];

/** The flags that would replace the cosine, if the method is about to use it by default. */
function remedy(matrix: Matrix, flags: MethodFlags): string | undefined {
  const { method, linkage = 'complete', strategy, neighbors, approximate, threshold, affinity } = flags;
  if (flags.metric || flags.precomputed) return undefined;
  if (method === 'hierarchical' && neighbors === undefined)
    return EUCLIDEAN_LINKAGES.includes(linkage) ? undefined : '--metric euclidean';
  // Any of these flags, or a negative entry, makes spectral clustering use a graph, which is Euclidean for dense rows.
  const isChosen = [strategy, neighbors, approximate, threshold, affinity].some((flag) => flag !== undefined);
  if (method !== 'spectral' || isChosen || matrix.toDense().data.some((value) => value < 0)) return undefined;
  return flags.k === undefined ? '--metric euclidean and -k' : '--metric euclidean';
}

export function warnOfCosine(data: Matrix | RowBlocks, flags: MethodFlags): void {
  if ('blocks' in data || 'nnz' in data || data.cols > FEW_COLUMNS) return;
  const flag = remedy(data, flags);
  if (flag)
    warn(
      `--method ${flags.method} compares rows by cosine, which ignores their lengths; if they are coordinates or measurements, add ${flag}`,
    );
}
