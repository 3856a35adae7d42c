/** Splits a float64 into halves whose products are exact (Veltkamp). */
const SPLITTER = 2 ** 27 + 1;

/**
 * A sum kept as an unevaluated pair `high + low`, good to about twice the precision of float64.
 * Factors must be below 1e290 in magnitude.
 */
export class PreciseSum {
  high = 0;
  low = 0;

  get value(): number {
    return this.high + this.low;
  }

  clear(): void {
    this.high = 0;
    this.low = 0;
  }

  /** Adds x, keeping the rounding error (Knuth's two-sum). */
  add(x: number): void {
    const sum = this.high + x;
    const taken = sum - this.high;
    this.low += this.high - (sum - taken) + (x - taken);
    this.high = sum;
  }

  /** Adds x·y, keeping the rounding error of the product too (Dekker). */
  addProduct(x: number, y: number): void {
    const product = x * y;
    const xHigh = SPLITTER * x - (SPLITTER * x - x);
    const yHigh = SPLITTER * y - (SPLITTER * y - y);
    const xLow = x - xHigh;
    const yLow = y - yHigh;
    this.low += xHigh * yHigh - product + xHigh * yLow + xLow * yHigh + xLow * yLow;
    this.add(product);
  }
}
