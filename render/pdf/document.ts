import type { PDFDocumentProxy } from 'pdfjs-dist';
import { messageOf, QuoinError } from '../../src/base/errors.js';
import type { Limits } from '../../src/base/limits.js';
import { LruCache } from '../../src/base/lru-cache.js';
import { type Warn, type Warning, WarningList } from '../../src/base/warnings.js';
import type { FontSupply } from '../../src/text/font-library.js';
import type { CacheStats, ImageCache } from './image-cache.js';
import { loadPageContent, type RecordPage } from './page-content.js';
import type { PageMeter } from './page-cost.js';
import { PageDrawing } from './page-drawing.js';
import { PdfPage } from './page.js';
import { RangeFile } from './pdfjs/file-stream.js';
import { startParsing } from './pdfjs/load.js';
import { takeTurn, type Turn } from './pdfjs/turns.js';
import { readSource } from './read-source.js';
import { SubstituteFonts } from './recording/substitute-fonts.js';

export type PdfSource = ({ readonly file: string } | { readonly data: Uint8Array | ArrayBuffer }) & PdfOptions;

export interface PdfOptions {
  readonly password?: string;
}

/** What a document has from its engine. */
export interface PdfHost {
  readonly cache: ImageCache;
  readonly limits: Limits;
  /** For text whose font is not embedded. Default: the bundled fonts and the machine's. */
  fonts?(): Promise<FontSupply>;
}

/** Parsed pages hold their decoded images, so few are kept. */
const PARSED_PAGES = 2;
/** Warnings that mean something was left out of the page. */
const LOSS = /error|exception|invalid|unable|ignoring|not available|unknown command|bad |failed/i;

async function fontsOf({ fonts, limits }: PdfHost): Promise<FontSupply> {
  return fonts?.() ?? (await import('../resources/font-supply.js')).loadFontSupply([], true, limits);
}

function openingError(cause: unknown, name: string, password: string | undefined): QuoinError {
  if (cause instanceof Error && cause.name === 'PasswordException') {
    return new QuoinError(
      'PASSWORD_REQUIRED',
      password ? `The password of ${name} is wrong` : `${name} needs a password`,
    );
  }
  return new QuoinError('INVALID_INPUT', `${name} is not a PDF, or is damaged or truncated: ${messageOf(cause)}`, {
    cause,
  });
}

export class PdfDocument implements AsyncIterable<PdfPage> {
  readonly pageCount: number;
  private readonly pages = new Map<number, PdfPage>();
  private readonly parsed = new LruCache<number, { drawing: PageDrawing; free(): void }>(PARSED_PAGES, (page) =>
    page.free(),
  );
  private readonly fonts: SubstituteFonts;
  private closed = false;

  private constructor(
    private readonly proxy: PDFDocumentProxy,
    private readonly host: PdfHost,
    private readonly warningList: WarningList,
    /** Why the content of the page that is being parsed broke off. */
    private readonly breaks: string[],
    private readonly file: RangeFile | undefined,
  ) {
    this.pageCount = proxy.numPages;
    this.fonts = new SubstituteFonts(() => fontsOf(host), warningList.add);
  }

  /** @internal */
  static async open(source: PdfSource, options: PdfOptions, host: PdfHost): Promise<PdfDocument> {
    const content = await readSource(source);
    const file = content instanceof RangeFile ? content : undefined;
    const password = options.password ?? source.password;
    const warnings = new WarningList();
    const breaks: string[] = [];
    return takeTurn({ warn: warnings.add }, async () => {
      const task = startParsing(content, password, (reason) => breaks.push(reason));
      try {
        return new PdfDocument(await task.promise, host, warnings, breaks, file);
      } catch (error) {
        await task.destroy();
        file?.close();
        throw file?.failure ?? openingError(error, 'file' in source ? source.file : 'The data', password);
      }
    });
  }

  /** What pdf.js skipped or repaired so far. */
  get warnings(): Warning[] {
    return this.warningList.toArray();
  }

  /** Pages count from 1. */
  async page(number: number): Promise<PdfPage> {
    if (!(Number.isInteger(number) && number >= 1 && number <= this.pageCount)) {
      throw new QuoinError('INVALID_ARGUMENT', `There is no page ${number}: the PDF has ${this.pageCount}`);
    }
    return this.workOn(number, { warn: this.warningList.add }, async () => {
      const size = (await this.proxy.getPage(number)).getViewport({ scale: 1 });
      const page =
        this.pages.get(number) ??
        new PdfPage(number, size, { ...this.host, load: (meter) => this.load(number, meter) });
      this.pages.set(number, page);
      return page;
    });
  }

  async *[Symbol.asyncIterator](): AsyncIterator<PdfPage> {
    for (let number = 1; number <= this.pageCount; number++) yield await this.page(number);
  }

  /** Of the engine's image cache, which all its documents share. */
  cacheStats(): CacheStats {
    return this.host.cache.stats();
  }

  async close(): Promise<void> {
    await takeTurn({ warn: this.warningList.add }, async () => {
      if (this.closed) return;
      this.closed = true;
      this.parsed.clear();
      for (const page of this.pages.values()) page.forget();
      await this.proxy.loadingTask.destroy();
      this.file?.close();
    });
  }

  /** @internal Frees the parsed pages, and the fonts, images and objects that pdf.js holds for pages to come. */
  forgetParsedPages(): Promise<void> {
    return takeTurn({ warn: this.warningList.add }, async () => {
      this.parsed.clear();
      if (!this.closed) await this.proxy.cleanup().catch(() => {});
    });
  }

  private load(number: number, meter?: PageMeter): Promise<PageDrawing> {
    let fault: string | undefined;
    const warn: Warn = (warning) => {
      if (LOSS.test(warning.message)) fault ??= warning.message;
      this.warningList.add(warning);
    };
    return this.workOn(number, { warn, meter, fonts: this.fonts }, async () => {
      const known = this.parsed.get(number);
      if (known) return known.drawing;
      this.parsed.makeRoom(1);
      this.breaks.length = 0;
      const page = await this.proxy.getPage(number);
      let record: RecordPage;
      try {
        record = await loadPageContent(page, this.fonts);
        meter?.finish();
        if (this.file?.failure) throw this.file.failure;
        if (this.breaks.length > 0) throw new Error(this.breaks[0]);
      } catch (error) {
        page.cleanup();
        throw error;
      }
      const drawing = new PageDrawing(number, page.getViewport({ scale: 1 }), record, this.warningList.add, fault);
      this.parsed.set(number, { drawing, free: () => page.cleanup() }, 1);
      return drawing;
    });
  }

  private workOn<Result>(number: number, turn: Turn, work: () => Promise<Result>): Promise<Result> {
    return takeTurn(turn, async () => {
      if (this.closed) throw new QuoinError('CLOSED', 'The PDF is closed');
      try {
        return await work();
      } catch (cause) {
        if (cause instanceof QuoinError) throw cause;
        throw (
          this.file?.failure ??
          new QuoinError('RENDER_FAILED', `Cannot draw page ${number}: ${messageOf(cause)}`, { cause })
        );
      }
    });
  }
}
