import type { DomDocument } from '../../dom/node.js';
import { parseHtml } from '../../dom/parse-html.js';
import { type LayoutUnit, roundToPixels, saturate, toPixels } from '../../geometry/layout-unit.js';
import { translation } from '../../geometry/matrix.js';
import { ORIGIN } from '../../geometry/rect.js';
import { snapRect } from '../../geometry/snapping.js';
import type { PageBox } from '../../paged/page-box.js';
import { clip, type DisplayItem, transform } from '../../paint/display-list.js';
import { paintPage } from '../../paint/painter.js';
import { querySelector, querySelectorAll } from '../../style/selectors/query.js';
import type { DocumentView } from '../document-view.js';
import { contentHeightOf } from '../viewport.js';

// The `header` and `footer` options. Each is a small document of its own, laid out again for every page.

const STYLE = `<style>
html { font: 10px sans-serif; height: 100% }
body { display: grid; align-content: center; grid-template-columns: 100%; box-sizing: border-box; height: 100%; margin: 0 }
</style>`;

export class Templates {
  private readonly views: { readonly name: 'header' | 'footer'; readonly view: DocumentView }[];
  /** What `date` shows. */
  date = new Date();

  constructor(private readonly owner: DocumentView) {
    const { document, limits, media } = owner;
    this.views = (['header', 'footer'] as const).flatMap((name) => {
      const html = media.paper?.[name];
      if (!html) return [];
      const own = parseHtml(`<!DOCTYPE html>${STYLE}${html}`, {
        url: 'about:srcdoc',
        baseUrl: document.baseUrl,
        limits,
      });
      return { name, view: owner.viewBeside(own) };
    });
  }

  paint({ size, margin }: PageBox, counters: ReadonlyMap<string, number>): DisplayItem[] {
    return this.views.flatMap(({ name, view }) => {
      const height = name === 'header' ? margin.top : margin.bottom;
      const area = snapRect({ ...ORIGIN, width: size.width, height });
      const toCss = (length: LayoutUnit): number => toPixels(length) / view.scale;
      view.setMedia({ ...view.media, viewport: { width: toCss(size.width), height: toCss(height) } });
      view.document.body?.setAttribute('style', `padding: 0 ${toCss(margin.right)}px 0 ${toCss(margin.left)}px`);
      this.fillIn(view.document, counters);
      if (contentHeightOf(view) > area.height + 1)
        this.owner.warn({
          code: 'PRINT',
          message: `The ${name} is taller than the page's margin, and is cut off; give a larger margin`,
        });
      const { items } = paintPage(view.layers, { area });
      return transform(translation(0, name === 'header' ? 0 : roundToPixels(saturate(size.height - height))), [
        clip(area, items),
      ]);
    });
  }

  private fillIn(template: DomDocument, counters: ReadonlyMap<string, number>): void {
    const { document } = this.owner;
    const texts: Record<string, () => string> = {
      pageNumber: () => String(counters.get('page')),
      totalPages: () => String(counters.get('pages')),
      title: () => querySelector(document, 'title')?.textContent.trim() ?? '',
      // The address of a file would give away a path on this machine.
      url: () => (/^https?:/.test(document.baseUrl) ? document.baseUrl : ''),
      date: () => this.date.toISOString().slice(0, 'yyyy-mm-dd'.length),
    };
    for (const [name, textOf] of Object.entries(texts))
      for (const element of querySelectorAll(template, `.${name}`))
        if (element.textContent !== textOf()) element.textContent = textOf();
  }
}
