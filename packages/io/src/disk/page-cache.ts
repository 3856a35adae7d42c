import { checkNonNegative } from '@mx/core/engine';

export interface PageStore<Page> {
  load(key: number): Page;
  save(key: number, page: Page): void;
  bytes(page: Page): number;
}

interface Cached<Page> {
  readonly page: Page;
  bytes: number;
  dirty: boolean;
}

/** Pages in memory up to a limit. The least recently used leaves first, and is saved if it has changed. */
export class PageCache<Page> {
  private readonly pages = new Map<number, Cached<Page>>();
  private total = 0;
  private newest = -1;

  constructor(
    private readonly store: PageStore<Page>,
    private readonly limit = 2 ** 26,
  ) {
    checkNonNegative('the on-disk matrix', 'cacheBytes', limit);
  }

  read(key: number): Page {
    return this.use(key).page;
  }

  change(key: number, work: (page: Page) => void): void {
    const cached = this.use(key);
    work(cached.page);
    cached.dirty = true;
    this.resize(cached);
  }

  flush(): void {
    for (const [key, cached] of this.pages) this.clean(key, cached);
  }

  private use(key: number): Cached<Page> {
    const known = this.pages.get(key);
    if (known && key === this.newest) return known;
    const cached = known ?? { page: this.store.load(key), bytes: 0, dirty: false };
    // A map keeps its order of insertion.
    this.pages.delete(key);
    this.pages.set(key, cached);
    this.newest = key;
    this.resize(cached);
    return cached;
  }

  private resize(cached: Cached<Page>): void {
    const bytes = this.store.bytes(cached.page);
    this.total += bytes - cached.bytes;
    cached.bytes = bytes;
    if (this.total <= this.limit) return;
    // Making room for several pages at once keeps the walk from the map's start rare.
    for (const [key, oldest] of this.pages) {
      if (oldest === cached || this.total <= 0.9 * this.limit) break;
      this.clean(key, oldest);
      this.pages.delete(key);
      this.total -= oldest.bytes;
    }
  }

  private clean(key: number, cached: Cached<Page>): void {
    if (cached.dirty) this.store.save(key, cached.page);
    cached.dirty = false;
  }
}
