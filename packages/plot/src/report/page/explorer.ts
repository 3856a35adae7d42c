// Keeps the search, the list of clusters, the list of rows and the map in step.

import { counted, groupName, type PageData, rowName, rowText, SKIPPED, showCount } from '../rows.js';
import { byId, create, onClickOf } from './dom.js';
import { RowMap } from './row-map.js';
import { excerpt, marked, matches, parseQuery } from './search.js';

const ROWS_AT_A_TIME = 50;
const EXCERPT_LENGTH = 200;

interface LegendEntry {
  readonly button: HTMLElement;
  readonly count: Element;
  /** The group's size, as the page shows it without a search. */
  readonly size: string;
}

export class Explorer {
  private readonly search = byId<HTMLInputElement>('search');
  private readonly legend = new Map<number, LegendEntry>();
  private readonly map?: RowMap;
  private words: RegExp[] = [];
  /** The label of the group to which the lists and the map are narrowed. */
  private chosen?: number;
  private found: number[] = [];
  /** The element with which the user picked the row that the sheet shows. */
  private opener?: HTMLElement;

  constructor(private readonly page: PageData) {
    for (const button of Array.from(document.querySelectorAll<HTMLElement>('[data-group]'))) {
      const count = button.lastElementChild as Element;
      this.legend.set(Number(button.dataset.group), { button, count, size: count.textContent as string });
    }
    this.map =
      page.map &&
      new RowMap(page, page.map, {
        describe: (row) => this.describe(row, excerpt(rowText(page, row), this.words, 2 * EXCERPT_LENGTH)),
        onPick: (row) => {
          this.pick(row);
          this.opener = byId('map');
        },
      });
    this.listen();
    this.update();
  }

  private listen(): void {
    const section = byId('explore');
    this.search.addEventListener('input', () => this.update());
    byId('clear').addEventListener('click', () => {
      this.reset();
      this.search.focus();
    });
    byId('close').addEventListener('click', () => this.closeRow());
    document.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      if (byId('picked').hasChildNodes()) this.closeRow();
      else this.reset();
    });
    byId('more').addEventListener('click', () => this.listMore()[0].focus());
    onClickOf('group', (label) => {
      this.chosen = label === this.chosen ? undefined : label;
      this.update();
    });
    onClickOf('show', (label) => {
      this.reset(label);
      section.scrollIntoView();
      this.legend.get(label)?.button.focus();
    });
    onClickOf('row', (row, button) => {
      this.pick(row);
      // An example is far from the sheet in the order of the Tab key, so the focus goes there and later returns.
      if (!section.contains(button)) byId('picked-text').focus();
      this.opener = button;
    });
  }

  private closeRow(): void {
    if (byId('sheet').contains(document.activeElement)) this.opener?.focus({ preventScroll: true });
    this.pick(undefined);
  }

  private reset(chosen?: number): void {
    this.search.value = '';
    this.chosen = chosen;
    this.pick(undefined);
    this.update();
  }

  private marker(row: number): Node {
    return (this.legend.get(this.page.labels[row]) as LegendEntry).button.children[0].cloneNode(true);
  }

  private describe(row: number, text: string): HTMLElement[] {
    const { labels, summaries } = this.page;
    const label = labels[row];
    const group = label >= 0 ? `${groupName(label)}: ${summaries[label]}` : groupName(label);
    return [
      create('b', 'name', rowName(this.page, row)),
      create('p', 'group', this.marker(row), group),
      create('p', 'text', ...marked(text, this.words)),
    ];
  }

  private pick(row: number | undefined): void {
    const parts = row === undefined ? [] : this.describe(row, rowText(this.page, row));
    // A long text scrolls, which the keyboard can do only if the text takes the focus.
    if (row !== undefined) Object.assign(parts[2], { id: 'picked-text', tabIndex: 0 });
    byId('picked').replaceChildren(...parts);
    this.map?.mark(row);
  }

  /** Adds the next rows to the list, and returns their buttons. */
  private listMore(): HTMLElement[] {
    const { page, words } = this;
    const list = byId('rows');
    const buttons = this.found
      .slice(list.childElementCount, list.childElementCount + ROWS_AT_A_TIME)
      .map((row) => {
        const name = create('b', '', ...marked(rowName(page, row), words));
        const text = marked(excerpt(rowText(page, row), words, EXCERPT_LENGTH), words);
        const button = create('button', 'row', create('span', '', this.marker(row), name, ' ', ...text));
        button.dataset.row = `${row}`;
        return button;
      });
    list.append(...buttons.map((button) => create('li', '', button)));
    byId('more').hidden = list.childElementCount === this.found.length;
    return buttons;
  }

  private update(): void {
    const { page, chosen } = this;
    const { labels, summaries, typicalRows } = page;
    this.words = parseQuery(this.search.value);
    const isSearching = this.words.length > 0;
    const isNarrowed = isSearching || chosen !== undefined;
    const hits = new Int32Array(summaries.length - SKIPPED);
    const shown = new Uint8Array(labels.length);
    const typical = new Set(chosen === undefined ? [] : typicalRows[chosen]);
    const others: number[] = [];
    for (let row = 0; row < labels.length; row++) {
      if (isSearching && !matches(page, row, this.words)) continue;
      hits[labels[row] - SKIPPED]++;
      if (chosen !== undefined && labels[row] !== chosen) continue;
      shown[row] = 1;
      if (isNarrowed && !typical.has(row)) others.push(row);
    }
    this.found = [...typical].filter((row) => shown[row]).concat(others);

    const tagged: number[] = [];
    for (const [label, { button, count, size }] of this.legend) {
      const matching = hits[label - SKIPPED];
      button.setAttribute('aria-pressed', `${label === chosen}`);
      (button.parentElement as HTMLElement).hidden = isSearching && matching === 0 && label !== chosen;
      count.textContent = isSearching ? `${showCount(matching)} of ${size}` : size;
      // Tags would cover the few points that a search leaves.
      if (label >= 0 && !isSearching && (chosen ?? label) === label) tagged.push(label);
    }
    this.map?.show(shown, tagged);

    const where =
      chosen === undefined
        ? ''
        : chosen >= 0
          ? ` in cluster ${chosen}`
          : ` (${groupName(chosen).toLowerCase()})`;
    byId('found').textContent = isNarrowed
      ? `${counted(this.found.length, isSearching ? 'matching row' : 'row')}${where}`
      : '';
    byId('clear').hidden = !isNarrowed;
    byId('results').hidden = !isNarrowed;
    byId('results').scrollTop = 0;
    byId('rows').replaceChildren();
    this.listMore();
    if (chosen !== undefined) this.legend.get(chosen)?.button.scrollIntoView({ block: 'nearest' });
  }
}
