// Numbers as the reasons spell them.

/** Such as "1 row" or "70,000 rows". */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A share below 1 never rounds to 100%. */
export function percent(share: number): string {
  return `${Math.floor(100 * share)}%`;
}
