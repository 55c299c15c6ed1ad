import { readFile } from 'node:fs/promises';
import type { PDFDocumentProxy } from 'pdfjs-dist';
import { messageOf, QuoinError } from '../../src/base/errors.js';
import type { Limits } from '../../src/base/limits.js';
import { LruCache } from '../../src/base/lru-cache.js';
import { type Warn, type Warning, WarningList } from '../../src/base/warnings.js';
import { fileError } from '../base/file-error.js';
import type { CacheStats, ImageCache } from './image-cache.js';
import { loadPageContent, type RecordPage } from './page-content.js';
import type { PageMeter } from './page-cost.js';
import { PageDrawing } from './page-drawing.js';
import { PdfPage } from './page.js';
import { type Pdfjs, startParsing } from './pdfjs.js';
import type { ParseWatcher } from './port.js';
import { takeTurn } from './turns.js';

export type PdfSource = ({ readonly file: string } | { readonly data: Uint8Array | ArrayBuffer }) & PdfOptions;

export interface PdfOptions {
  readonly password?: string;
}

/** What a document has from its engine. */
export interface PdfHost {
  readonly cache: ImageCache;
  readonly limits: Limits;
}

/** Parsed pages hold their decoded images, so few are kept. */
const PARSED_PAGES = 2;
/** Warnings that mean something was left out of the page. */
const LOSS = /error|exception|invalid|unable|ignoring|not available|unknown command|bad |failed/i;

async function readSource(source: PdfSource): Promise<Uint8Array> {
  if (source && 'file' in source && typeof source.file === 'string') {
    const bytes = await readFile(source.file).catch((error) => Promise.reject(fileError(error, 'read', source.file)));
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  }
  const data = source && 'data' in source ? source.data : undefined;
  // A copy, because pdf.js takes the buffer away from whoever gave it.
  if (data instanceof Uint8Array) return new Uint8Array(data);
  if (data instanceof ArrayBuffer) return new Uint8Array(data.slice(0));
  throw new QuoinError('INVALID_ARGUMENT', 'openPdf needs { file } with a path or { data } with bytes');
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

class FailureList implements ParseWatcher {
  readonly reasons: string[] = [];
  meter: PageMeter | undefined;

  failed(reason: string): void {
    this.reasons.push(reason);
  }
}

export class PdfDocument implements AsyncIterable<PdfPage> {
  readonly pageCount: number;
  private readonly pages = new Map<number, PdfPage>();
  private readonly parsed = new LruCache<number, { drawing: PageDrawing; free(): void }>(PARSED_PAGES, (page) =>
    page.free(),
  );
  private closed = false;

  private constructor(
    private readonly pdfjs: Pdfjs,
    private readonly proxy: PDFDocumentProxy,
    private readonly host: PdfHost,
    private readonly warningList: WarningList,
    private readonly watcher: FailureList,
  ) {
    this.pageCount = proxy.numPages;
  }

  /** @internal */
  static async open(source: PdfSource, options: PdfOptions, host: PdfHost): Promise<PdfDocument> {
    const data = await readSource(source);
    const password = options.password ?? source.password;
    const [warnings, watcher] = [new WarningList(), new FailureList()];
    return takeTurn(warnings.add, async () => {
      const { pdfjs, task } = await startParsing(data, password, watcher);
      try {
        return new PdfDocument(pdfjs, await task.promise, host, warnings, watcher);
      } catch (error) {
        await task.destroy();
        throw openingError(error, 'file' in source ? source.file : 'The data', password);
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
    return this.workOn(number, this.warningList.add, async () => {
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
    await takeTurn(this.warningList.add, async () => {
      if (this.closed) return;
      this.closed = true;
      this.parsed.clear();
      for (const page of this.pages.values()) page.forget();
      await this.proxy.loadingTask.destroy();
    });
  }

  /** @internal */
  forgetParsedPages(): void {
    this.parsed.clear();
  }

  private load(number: number, meter?: PageMeter): Promise<PageDrawing> {
    let fault: string | undefined;
    const warn: Warn = (warning) => {
      if (LOSS.test(warning.message)) fault ??= warning.message;
      this.warningList.add(warning);
    };
    return this.workOn(number, warn, async () => {
      const known = this.parsed.get(number);
      if (known) return known.drawing;
      this.parsed.makeRoom(1);
      this.watcher.reasons.length = 0;
      this.watcher.meter = meter;
      const page = await this.proxy.getPage(number);
      let record: RecordPage;
      try {
        record = await loadPageContent(this.pdfjs, page);
        meter?.finish();
        if (this.watcher.reasons.length > 0) throw new Error(this.watcher.reasons[0]);
      } catch (error) {
        page.cleanup();
        throw error;
      } finally {
        this.watcher.meter = undefined;
      }
      const drawing = new PageDrawing(number, page.getViewport({ scale: 1 }), record, this.warningList.add, fault);
      this.parsed.set(number, { drawing, free: () => page.cleanup() }, 1);
      return drawing;
    });
  }

  private workOn<Result>(number: number, warn: Warn, work: () => Promise<Result>): Promise<Result> {
    return takeTurn(warn, async () => {
      if (this.closed) throw new QuoinError('CLOSED', 'The PDF is closed');
      try {
        return await work();
      } catch (cause) {
        if (cause instanceof QuoinError) throw cause;
        throw new QuoinError('RENDER_FAILED', `Cannot draw page ${number}: ${messageOf(cause)}`, { cause });
      }
    });
  }
}
