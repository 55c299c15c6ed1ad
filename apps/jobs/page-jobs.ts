import { Deadline } from '../../render/base/deadline.js';
import type { Engine, ImageFormat, ImageOptions, OpenOptions, Page, Warning } from '../../render/index.js';
import { boxesOf, type BoxSummary } from '../reports/boxes.js';
import { layersOf, type LayerSummary } from '../reports/layers.js';
import { attachmentsOf, type PdfJobOptions } from './pdf-options.js';

export interface PageJob<Options = unknown> {
  readonly source: { readonly html: string | Uint8Array } | { readonly file: string };
  readonly options: Omit<OpenOptions, 'loader' | 'signal'> & Options;
}

export type PictureOptions = Omit<ImageOptions, 'into' | 'signal' | 'date' | keyof PdfJobOptions> &
  PdfJobOptions & {
    readonly format?: ImageFormat;
    readonly date?: string;
  };
export type RenderJob = PageJob<PictureOptions>;

export interface Picture {
  readonly data: Buffer;
  readonly width: number;
  readonly height: number;
}

export type WithWarnings<Result> = Result & { readonly warnings: Warning[] };

async function withPage<Result>(
  engine: Engine,
  { source, options }: PageJob,
  use: (page: Page) => Result | Promise<Result>,
): Promise<WithWarnings<Result>> {
  const page = await engine.open(source, options);
  try {
    return { ...(await use(page)), warnings: page.warnings };
  } finally {
    page.close();
  }
}

export async function pictureOf(page: Page, options: PictureOptions): Promise<Picture> {
  return {
    data: await page.toBuffer(options.format, { ...options, attachments: attachmentsOf(options) }),
    ...page.imageSize(options),
  };
}

export function render(engine: Engine, job: RenderJob): Promise<WithWarnings<Picture>> {
  const deadline = new Deadline(job.options);
  return withPage(engine, job, (page) => pictureOf(page, { ...job.options, timeout: deadline.remaining }));
}

export function layout(
  engine: Engine,
  job: PageJob<{ selector?: string }>,
): Promise<WithWarnings<{ boxes: BoxSummary[] }>> {
  return withPage(engine, job, (page) => ({ boxes: boxesOf(page, job.options.selector) }));
}

export function layers(
  engine: Engine,
  job: PageJob<{ composited?: boolean; within?: string }>,
): Promise<WithWarnings<{ layers: LayerSummary[] }>> {
  return withPage(engine, job, (page) => ({ layers: layersOf(page, job.options) }));
}
