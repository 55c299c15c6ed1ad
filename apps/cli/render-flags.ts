// What the single and the batch form of `quoin render` and `quoin print` share.
import path from 'node:path';
import type { ImageFormat, ImageOptions, PdfOutputOptions } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import { IMAGE_FORMATS } from '../../src/base/image-formats.js';
import type { PageFlags } from './page-flags.js';
import type { PdfFlags } from './pdf-flags.js';
import type { PoolFlags, QueueFlags } from './service-flags.js';

export interface RenderFlags
  extends PageFlags, Omit<ImageOptions, keyof PdfOutputOptions>, PdfFlags, PoolFlags, QueueFlags {
  readonly output?: string;
  readonly format?: ImageFormat;
  readonly ndjson?: boolean;
  readonly date?: string;
  /** For an output whose name does not tell. Default: PNG. */
  readonly usualFormat?: ImageFormat;
}

export function formatNamedBy(file: string): ImageFormat | undefined {
  const extension = path.extname(file).slice(1).toLowerCase().replace(/^jpg$/, 'jpeg');
  return IMAGE_FORMATS.find((known) => known === extension);
}

export function formatOf(output: string, { format: asked, usualFormat = 'png' }: RenderFlags): ImageFormat {
  const format = asked ?? (path.extname(output).length > 1 ? formatNamedBy(output) : usualFormat);
  if (format) return format;
  throw new QuoinError(
    'INVALID_ARGUMENT',
    `Cannot tell the format of ${output}: end it in .${IMAGE_FORMATS.join(', .')}, or give --format`,
  );
}

export function endsInSlash(output: string): boolean {
  return /[/\\]$/.test(output);
}

export function isJobList(input: string, { ndjson = false }: RenderFlags): boolean {
  return ndjson || /\.(ndjson|jsonl?)$/i.test(input);
}
