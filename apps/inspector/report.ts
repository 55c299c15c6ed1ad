// One self-contained page about another: its picture, layers, scrollers and source, tied together by `data-key`.
import type { Element, Page } from '../../render/index.js';
import { sourcePositionOf, sourceTextOf } from '../../src/dom/source-positions.js';
import type { Rect } from '../../src/geometry/rect.js';
import { escapeHtml } from '../reports/escape-html.js';
import { describeZIndexProblem, layersOf } from '../reports/layers.js';
import { SCRIPT, STYLES } from './assets.js';
import { highlightSource, type MarkedTag } from './highlight.js';

const MAX_CONFLICTS_SHOWN = 10;

class Report {
  private readonly keys = new Map<Element, number>();
  private readonly outlines: string[] = [];

  constructor(private readonly page: Page) {}

  get tags(): MarkedTag[] {
    return [...this.keys].flatMap(([element, key]) => {
      const position = sourcePositionOf(element.node);
      return position ? [{ key, start: position.start, end: position.startTagEnd }] : [];
    });
  }

  get overlay(): string {
    return this.outlines.join('');
  }

  layerItems(): string[] {
    const summaries = layersOf(this.page, {});
    return this.page.layers().map(({ element, bounds }, index) => {
      const { pseudo, zIndex, stackingReasons, compositingReasons, bytes, zIndexProblem } = summaries[index];
      const notes = [
        zIndex !== 'auto' && `z-index: ${zIndex}`,
        stackingReasons.length > 0 && `Stacking context: ${stackingReasons.join(', ')}`,
        compositingReasons.length > 0 &&
          `Composited: ${compositingReasons.join(', ')} (${Math.ceil(bytes / 1024)} KiB)`,
      ];
      return this.item(element, pseudo ?? '', bounds, notes, [describeZIndexProblem(zIndexProblem)]);
    });
  }

  scrollerItems(): string[] {
    const { page } = this;
    const scrollers = page
      .querySelectorAll('*')
      .filter(({ node }) => page.view.fragmentsOf(node)[0]?.fragment.box.isScrollContainer);
    return scrollers.map((scroller) => {
      const { safe, conflicts } = page.checkPromotion(scroller);
      const seen = conflicts
        .filter(({ overlaps }) => overlaps)
        .map(({ below, above }) => `${below} would cover ${above}`);
      const swaps =
        seen.length > 0
          ? [...new Set(seen)].slice(0, MAX_CONFLICTS_SHOWN)
          : ['Boxes would swap, but none of them overlap now'];
      return this.item(
        scroller,
        '',
        scroller.getBoundingClientRect(),
        [safe && 'Safe to promote'],
        safe ? [] : ['Not safe to promote', ...swaps],
      );
    });
  }

  private item(
    element: Element,
    suffix: string,
    { x, y, width, height }: Rect,
    notes: (string | false)[],
    faults: (string | undefined)[],
  ): string {
    if (!this.keys.has(element)) this.keys.set(element, this.keys.size);
    const key = this.keys.get(element)!;
    this.outlines.push(
      `<div data-key="${key}" style="left:${x}px;top:${y}px;width:${width}px;height:${height}px"></div>`,
    );
    const lines = (texts: (string | false | undefined)[], open: string): string =>
      texts.map((text) => (text ? `${open}${escapeHtml(text)}</p>` : '')).join('');
    return `<li data-key="${key}"><code>${escapeHtml(element + suffix)}</code>${lines(notes, '<p>')}${lines(faults, '<p class="fault">')}</li>`;
  }
}

export async function inspectionReport(page: Page, title: string): Promise<string> {
  const picture = await page.toBuffer('png', { fullPage: true });
  const width = page.imageSize({ fullPage: true }).width / page.viewport.scale;
  const report = new Report(page);
  const list = (items: string[]): string => `<ul>${items.join('') || '<li>None</li>'}</ul>`;
  const lists = `<h2>Layers, back to front</h2>${list(report.layerItems())}<h2>Scrollers</h2>${list(report.scrollerItems())}`;
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>${escapeHtml(title)} · Quoin</title><style>${STYLES}</style>
<h1>${escapeHtml(title)}</h1>
<main><figure style="width:${width}px"><img alt="The page" src="data:image/png;base64,${picture.toString('base64')}">${report.overlay}</figure></main>
<aside>${lists}</aside>
<pre>
${highlightSource(sourceTextOf(page.view.document), report.tags)}</pre>
<script>${SCRIPT}</script>
</html>
`;
}
