import { BEAT_MASK, type CellStore } from './cell-store.js';

/**
 * One thread's private list of the cells in each row, or in each column. Records are only ever appended, so
 * bringing it up to date costs just the cells added since: reading between writes stays cheap.
 */
export class LineIndex {
  /** For each line, pairs of the other index and the cell's offset. */
  private readonly lines = new Map<number, number[]>();
  private seen = 0;
  /** Records that a thread had taken but not yet given a key. */
  private unwritten: number[] = [];

  constructor(
    private readonly store: CellStore,
    private readonly byRow: boolean,
  ) {}

  cellsOf(line: number): readonly number[] {
    const { directory, gate } = this.store;
    if (this.unwritten.length > 0) this.unwritten = this.unwritten.filter((record) => !this.enter(record));
    for (const { taken } = directory; this.seen < taken; this.seen++) {
      if ((this.seen & BEAT_MASK) === 0) gate.beat();
      const record = directory.recordAt(this.seen);
      if (!this.enter(record)) this.unwritten.push(record);
    }
    return this.lines.get(line) ?? [];
  }

  private enter(record: number): boolean {
    const { words } = this.store.directory;
    const i = Atomics.load(words, record) - 1;
    if (i < 0) return false;
    const j = words[record + 1];
    const cells = this.lines.get(this.byRow ? i : j) ?? [];
    if (cells.length === 0) this.lines.set(this.byRow ? i : j, cells);
    cells.push(this.byRow ? j : i, (record >> 1) + 1);
    return true;
  }
}
