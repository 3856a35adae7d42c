/** The shortest text that reads back as the same float64, −0 included. */
export function formatNumber(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}
