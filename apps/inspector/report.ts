// One self-contained page about another: its picture, layers, scrollers and source, tied together by `data-key`.
import type { Element, Page } from '../../render/index.js';
import { escapeHtml } from '../../src/base/escape.js';
import { sourcePositionOf, sourceTextOf } from '../../src/dom/source-positions.js';
import { SCRIPT, STYLES } from './assets.js';
import { type Entry, layerEntries, scrollerEntries } from './entries.js';
import { highlightSource, type MarkedTag } from './highlight.js';

type Keys = ReadonlyMap<Element, number>;

function keysOf(entries: readonly Entry[]): Keys {
  const elements = new Set(entries.map(({ element }) => element));
  return new Map([...elements].map((element, key) => [element, key]));
}

function markedTags(keys: Keys): MarkedTag[] {
  return [...keys].flatMap(([element, key]) => {
    const position = sourcePositionOf(element.node);
    return position ? [{ key, start: position.start, end: position.startTagEnd }] : [];
  });
}

function outline({ element, bounds: { x, y, width, height } }: Entry, keys: Keys): string {
  return `<div data-key="${keys.get(element)}" style="left:${x}px;top:${y}px;width:${width}px;height:${height}px"></div>`;
}

function listItem({ element, title, notes, faults }: Entry, keys: Keys): string {
  const lines = [
    ...notes.map((note) => `<p>${escapeHtml(note)}</p>`),
    ...faults.map((fault) => `<p class="fault">${escapeHtml(fault)}</p>`),
  ];
  return `<li data-key="${keys.get(element)}"><code>${escapeHtml(title)}</code>${lines.join('')}</li>`;
}

function list(entries: readonly Entry[], keys: Keys): string {
  return `<ul>${entries.map((entry) => listItem(entry, keys)).join('') || '<li>None</li>'}</ul>`;
}

export async function inspectionReport(page: Page, title: string): Promise<string> {
  const picture = await page.toBuffer('png', { fullPage: true });
  const width = page.imageSize({ fullPage: true }).width / page.viewport.scale;
  const layers = layerEntries(page);
  const scrollers = scrollerEntries(page);
  const entries = [...layers, ...scrollers];
  const keys = keysOf(entries);
  const overlay = entries.map((entry) => outline(entry, keys)).join('');
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>${escapeHtml(title)} · Quoin</title><style>${STYLES}</style>
<h1>${escapeHtml(title)}</h1>
<main><figure style="width:${width}px"><img alt="The page" src="data:image/png;base64,${picture.toString('base64')}">${overlay}</figure></main>
<aside><h2>Layers, back to front</h2>${list(layers, keys)}<h2>Scrollers</h2>${list(scrollers, keys)}</aside>
<pre>
${highlightSource(sourceTextOf(page.view.document), markedTags(keys))}</pre>
<script>${SCRIPT}</script>
</html>
`;
}
