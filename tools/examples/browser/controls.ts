// The settings that the user can change before running again.

import type { TableFacts } from '@mx/io';
import { analysisChoices } from '@mx/pipeline';
import { byId } from './dom.js';
import type { Settings } from './job.js';

const k = byId<HTMLInputElement>('k');
const method = byId<HTMLSelectElement>('method');
const column = byId<HTMLSelectElement>('column');
/** What each entry of the list "Group by" stands for. The first entry leaves the choice to mx. */
let textColumns: Settings['textColumn'][] = [];

method.append(...analysisChoices.method.map((name) => new Option(name)));

export function readSettings(): Settings {
  return {
    k: k.value === '' ? undefined : k.valueAsNumber,
    method: analysisChoices.method.find((name) => name === method.value),
    textColumn: textColumns[column.selectedIndex],
  };
}

export function resetSettings(): void {
  byId<HTMLFormElement>('settings').reset();
  textColumns = [];
  byId('column-label').hidden = true;
}

/** Offers the columns of a table that were not used as numbers, so that the user can cluster their texts instead. */
export function offerColumns(table: TableFacts): void {
  if (textColumns.length > 0) return;
  const others = [...table.labelColumns, ...table.leftOut.map((unused) => unused.column)];
  const entry = (name: string | number): string =>
    typeof name === 'number' ? `text in column ${name + 1}` : `text in ${name}`;
  const first = table.textColumn === undefined ? 'the numbers' : entry(table.textColumn);
  textColumns = [undefined, ...others];
  column.replaceChildren(...[first, ...others.map(entry)].map((text) => new Option(text)));
  byId('column-label').hidden = others.length === 0;
}
