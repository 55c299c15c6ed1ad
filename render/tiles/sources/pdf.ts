import { Surface } from '../../images/surface.js';
import { PdfDocument } from '../../pdf/document.js';
import { canonicalScale } from '../../pdf/image-cache.js';
import { PageMeter } from '../../pdf/page-cost.js';
import { pixelSize } from '../../pdf/page-drawing.js';
import type { PyramidOptions } from '../options.js';
import type { Input } from './input.js';
import type { PixelSource, SourceDocument, TileHost } from './source.js';

const DEFAULT_DPI = 150;

export async function openPdfSource(input: Input, options: PyramidOptions, host: TileHost): Promise<SourceDocument> {
  const { content, name } = input;
  const source = typeof content === 'string' ? { file: content } : { data: content };
  const pdf = await PdfDocument.open(source, options, host);
  const scale = canonicalScale((options.dpi ?? DEFAULT_DPI) / 72);
  /** Before the first page. Each later one has the use of what the others took, though that still counts as resident. */
  let residentAtStart: number | undefined;

  async function pageSource(number: number): Promise<PixelSource> {
    const page = await pdf.page(number);
    return {
      ...pixelSize(page, scale),
      opaque: true,
      async prepare(cap) {
        const what = `Page ${number} of ${name}`;
        await pdf.forgetParsedPages();
        cap.tidy();
        const spare = cap.spare((residentAtStart ??= process.memoryUsage.rss()));
        const judge = (needed: number): void => cap.admit(what, needed, spare);
        const drawing = await page.load(new PageMeter({ bytes: spare, tidy: () => cap.tidy(), judge }));
        cap.hold();
        drawing.prepare(scale);
        cap.hold();
      },
      async draw(area) {
        const drawing = await page.load();
        const surface = new Surface(area);
        drawing.paint(surface, scale);
        return surface;
      },
    };
  }

  return {
    pageCount: pdf.pageCount,
    get warnings() {
      return pdf.warnings;
    },
    page: pageSource,
    close: () => pdf.close(),
  };
}
