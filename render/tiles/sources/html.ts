import { Surface } from '../../images/surface.js';
import type { PyramidOptions } from '../options.js';
import type { Input } from './input.js';
import type { PixelSource, SourceDocument, TileHost } from './source.js';

const CSS_DPI = 96;
/** The rasterizer's surfaces and glyphs. The page itself is laid out by now, and so counts as resident. */
const DRAWING_BYTES = 20e6;

export async function openHtmlSource(input: Input, options: PyramidOptions, host: TileHost): Promise<SourceDocument> {
  const { width, height, root, dpi = CSS_DPI } = options;
  const page = await host.openHtml(input.source, { width, height, root, scale: dpi / CSS_DPI });
  const source: PixelSource = {
    width: page.width,
    height: page.height,
    opaque: true,
    prepare: async (cap) => cap.admit(input.name, DRAWING_BYTES),
    draw: async (area) => Surface.ofPixels(area, await page.pixels(area)),
  };
  return {
    pageCount: 1,
    get warnings() {
      return page.warnings();
    },
    page: async () => source,
    close: async () => page.close(),
  };
}
