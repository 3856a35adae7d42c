import type { Matrix, RowBlocks } from '@mx/core';
import { describeClusters } from '@mx/pipeline';

/** For each cluster, the columns that set it apart from the other rows. */
export function distinctiveColumns(
  matrix: Matrix | RowBlocks,
  labels: Int32Array,
  colLabels: readonly string[],
  top: number,
): string[] {
  const descriptions = describeClusters(matrix, labels, { colLabels, top });
  // Terms are listed only where a cluster uses them more, and so they need no "high".
  const hasLow = descriptions.some(({ features }) => features.some(({ direction }) => direction === 'below'));
  const prefixes = hasLow ? { above: 'high ', below: 'low ' } : { above: '', below: '' };
  return descriptions.map(
    ({ features, summary }) =>
      features.map(({ label, direction }) => prefixes[direction] + label).join(', ') || summary,
  );
}
