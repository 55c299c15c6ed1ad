import { Surface } from '../../images/surface.js';
import type { PyramidOptions } from '../options.js';
import type { Input } from './input.js';
import type { SourceDocument, TileHost } from './source.js';

const CSS_DPI = 96;
/** The rasterizer's surfaces and glyphs. The page itself is laid out by now, and so counts as resident. */
const DRAWING_BYTES = 20e6;

export async function openHtmlSource(input: Input, options: PyramidOptions, host: TileHost): Promise<SourceDocument> {
  const { width, height, root, paper, landscape, margin, header, footer, dpi = CSS_DPI } = options;
  const viewport = { width, height, root, paper, landscape, margin, header, footer, scale: dpi / CSS_DPI };
  const document = await host.openHtml(input.source, viewport);
  return {
    pageCount: document.pageCount,
    get warnings() {
      return document.warnings();
    },
    page: async (number) => ({
      ...document.sizeOf(number),
      opaque: true,
      prepare: async (cap) => cap.admit(input.name, DRAWING_BYTES),
      draw: async (area) => Surface.ofPixels(area, await document.pixels(number, area)),
    }),
    close: async () => document.close(),
  };
}
