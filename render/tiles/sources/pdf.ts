import { Surface } from '../../images/surface.js';
import { PdfDocument } from '../../pdf/document.js';
import { canonicalScale } from '../../pdf/image-cache.js';
import { ImageSurvey } from '../../pdf/image-survey.js';
import { PageMeter } from '../../pdf/page-cost.js';
import { pixelSize } from '../../pdf/page-drawing.js';
import type { PyramidOptions } from '../options.js';
import type { Input } from './input.js';
import type { PixelSource, SourceDocument, TileHost } from './source.js';

const DEFAULT_DPI = 150;
/** Images up to this size are decoded even for a page that will be refused, which makes the advice exact. */
const SMALL_IMAGE_BYTES = 4e6;

export async function openPdfSource(input: Input, options: PyramidOptions, host: TileHost): Promise<SourceDocument> {
  const { content, name } = input;
  const images = new ImageSurvey();
  await input.forEachPart((bytes) => images.read(bytes));
  const source = typeof content === 'string' ? { file: content } : { data: content };
  const pdf = await PdfDocument.open(source, options, host);
  const scale = canonicalScale((options.dpi ?? DEFAULT_DPI) / 72);
  /** What the pages before took. The next one has the use of it, though it may still count as resident. */
  let reusable = 0;

  async function pageSource(number: number): Promise<PixelSource> {
    const page = await pdf.page(number);
    return {
      ...pixelSize(page, scale),
      opaque: true,
      async prepare(cap) {
        const what = `Page ${number} of ${name}`;
        pdf.forgetParsedPages();
        const spare = cap.spare() + reusable;
        const judge = (needed: number): void => cap.admit(what, needed, spare);
        if (images.keptBytes > SMALL_IMAGE_BYTES)
          judge(PageMeter.LEAST_BYTES + images.decodingBytes + images.keptBytes);
        const drawing = await page.load(
          new PageMeter({ bytes: spare, tidy: () => cap.tidy(), judge }, images.decodingBytes),
        );
        cap.hold();
        drawing.prepare(scale);
        cap.hold();
        reusable = Math.max(0, spare - cap.spare());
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
