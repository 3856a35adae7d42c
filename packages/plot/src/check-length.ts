import { shapeError } from '@mx/core/engine';

/** Refuses an option that should have one item for each row or column, and has not. */
export function checkLength(
  where: string,
  option: string,
  items: ArrayLike<unknown> | undefined,
  count: number,
): void {
  if (items && items.length !== count)
    throw shapeError(`${where}: ${option} has ${items.length} items, but ${count} are needed`, {
      rows: items.length,
      cols: 1,
    });
}
