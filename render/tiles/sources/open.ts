import type { PyramidOptions } from '../options.js';
import { openHtmlSource } from './html.js';
import type { Input } from './input.js';
import type { SourceDocument, TileHost } from './source.js';

/** Loads only the libraries that this kind of input needs. */
export async function openDocument(input: Input, options: PyramidOptions, host: TileHost): Promise<SourceDocument> {
  if (input.kind === 'pdf') return (await import('./pdf.js')).openPdfSource(input, options, host);
  if (input.kind === 'html') return openHtmlSource(input, options, host);
  if (input.kind === 'jpeg2000') return (await import('./jpeg2000/source.js')).openJpeg2000Source(input);
  return (await import('./raster.js')).openRasterSource(input);
}
