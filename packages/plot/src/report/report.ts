import { pageScript, pageScriptHash, pageStyle } from '../generated/page.js';
import { NOISE } from '../palette.js';
import { explorer } from './explorer.js';
import { type Group, listGroups } from './groups.js';
import { type Html, html, json } from './html.js';
import { checkInput, type ReportData, type ReportOptions } from './input.js';
import { mapData } from './map-data.js';
import { cutTexts, matrixContents, textLimit } from './row-contents.js';
import { counted, type PageData, SKIPPED, showCount } from './rows.js';
import { choices, clusterCards, clusterTree, topicCharts } from './sections.js';

function pageData(data: ReportData, { rowLabels, texts, matrix }: ReportOptions): PageData {
  const { descriptions, skipped = [], layout, colLabels } = data;
  const labels = Array.from(data.labels);
  for (const row of Array.from(skipped)) labels[row] = SKIPPED;
  return {
    labels,
    names: rowLabels,
    summaries: descriptions.map(({ summary }) => summary),
    typicalRows: descriptions.map(({ typicalRows = [] }) => typicalRows),
    map: layout && mapData(layout, labels, descriptions.length),
    ...(texts ? { texts } : matrix && matrixContents(matrix, colLabels)),
  };
}

function overview({ labels, summaries }: PageData, groups: readonly Group[]): string {
  const others = groups.slice(summaries.length).map(({ label, size }) => {
    const fate = label === NOISE ? `${size === 1 ? 'is' : 'are'} noise, in no cluster` : 'could not be used';
    return ` ${counted(size, 'row')} ${fate}.`;
  });
  return `${counted(labels.length, 'row')}, ${counted(summaries.length, 'cluster')}.${others.join('')}`;
}

/**
 * Writes one self-contained HTML page about a clustering: a map of the rows with hover, zoom and search, each
 * cluster's description and examples, the tree and the topics if there are any, and the choices that were made.
 * The page makes no network request. It holds the names, texts and values that it is given.
 *
 * @param data - The result of `analyze` with `layout: true`, or plain data of the same form.
 * @throws ShapeError if a list or the layout does not have one entry for each row.
 * @throws RangeError if a label, a row's index or a node of the tree is out of range.
 * @throws NonFiniteError if a row that was not skipped has no finite place in the layout.
 * @example
 * const page = reportHtml(
 *   { labels: [0, 0, 1], descriptions: [{ summary: 'pets' }, { summary: 'weather' }], layout: [[0, 0], [0, 1], [9, 9]] },
 *   { title: 'Notes', texts: ['a cat', 'a dog', 'heavy rain'] },
 * );
 * page.startsWith('<!doctype html>'); // true
 */
export function reportHtml(data: ReportData, options: ReportOptions = {}): string {
  checkInput(data, options);
  const { title = 'Clusters', command, texts } = options;
  const { descriptions, steps = [], tree, topics } = data;
  const limit = texts ? textLimit(texts) : Infinity;
  const notes = [...(options.notes ?? [])];
  if (limit < Infinity)
    notes.push(`This page shows and searches the first ${showCount(limit)} characters of each text.`);
  const page = pageData(data, { ...options, texts: texts && cutTexts(texts, limit) });
  const groups = listGroups(page);

  const sections: { id: string; heading: string; body: Html }[] = [];
  if (descriptions.length > 0)
    sections.push({ id: 'clusters', heading: 'Clusters', body: clusterCards(data, page, groups) });
  if (tree?.length) sections.push({ id: 'tree', heading: 'Tree', body: clusterTree(tree, groups) });
  if (topics?.length) sections.push({ id: 'topics', heading: 'Topics', body: topicCharts(topics) });
  if (steps.length > 0 || notes.length > 0 || command)
    sections.push({ id: 'choices', heading: 'How it was made', body: choices(steps, notes, command) });

  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src '${pageScriptHash}'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${{ markup: pageStyle }}</style>
</head>
<body>
<header>
<div><h1>${title}</h1><p>${overview(page, groups)}</p></div>
<nav aria-label="Sections">${sections.map(({ id, heading }) => html`<a href="#${id}">${heading}</a>`)}</nav>
</header>
<main>
${explorer(page, groups)}
${sections.map(({ id, heading, body }) => html`<section id="${id}" tabindex="-1"><h2>${heading}</h2>\n${body}</section>\n`)}
</main>
<footer>Made with mx. This one file holds everything that it shows, and uses no network.</footer>
<script id="data" type="application/json">${json(page)}</script>
<script>${{ markup: pageScript }}</script>
</body>
</html>
`.markup;
}
