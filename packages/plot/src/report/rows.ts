// The data that a report carries for its script, and the wording that the script and the static page share.

import { NOISE } from '../palette.js';

/** Within a page, rows that were not used have this label, to tell them from noise. */
export const SKIPPED = -2;

/** What is known of each row's content. */
export interface RowContents {
  readonly texts?: readonly string[];
  /** If present, each text holds one value for each of these columns, with tabs between them. */
  readonly fields?: readonly string[];
}

export interface MapData {
  /** Whole numbers from 0 to `width` and `height`, with y running down. Rows without a place have −1. */
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  readonly width: number;
  readonly height: number;
  /** For each cluster, the row at which its tag stands, or −1. */
  readonly anchors: readonly number[];
  /** Whether a few distant rows were moved nearer, so that the others fill the map. */
  readonly hasStrays: boolean;
}

export interface PageData extends RowContents {
  readonly labels: readonly number[];
  readonly names?: readonly string[];
  readonly summaries: readonly string[];
  readonly typicalRows: readonly (readonly number[])[];
  readonly map?: MapData;
}

export function rowName({ names }: PageData, row: number): string {
  return names?.[row] || `Row ${row}`;
}

export function rowText({ texts, fields }: PageData, row: number): string {
  const text = texts?.[row] ?? '';
  if (!fields) return text;
  return text
    .split('\t')
    .map((value, j) => `${fields[j]}\u00a0${value}`)
    .join(' · ');
}

export function groupName(label: number): string {
  return label === SKIPPED ? 'Skipped' : label === NOISE ? 'Noise' : `Cluster ${label}`;
}

/** A whole number with commas between the thousands. */
export function showCount(count: number): string {
  return `${count}`.replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${showCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}
