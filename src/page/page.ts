import { QuoinError } from '../base/errors.js';
import type { ImageFormat } from '../base/image-formats.js';
import { checkLimit, withinStack } from '../base/limits.js';
import type { Warning } from '../base/warnings.js';
import { distinctNameOf } from '../dom/distinct-name.js';
import type { DomElement } from '../dom/node.js';
import type { Point, Rect } from '../geometry/rect.js';
import { elementsFromPoint } from '../layers/index.js';
import type { Audit } from '../navigation/audit.js';
import type { Direction, Key } from '../navigation/keys.js';
import type { Drawings } from '../paint/display-list.js';
import { type Drawing, paintPage, type Rgba } from '../paint/index.js';
import { parseColorText, querySelector, querySelectorAll } from '../style/index.js';
import { captureArea, type CaptureOptions } from './capture-area.js';
import type { DocumentView } from './document-view.js';
import { Element } from './element.js';
import { activeElementOf } from './focus/focus-state.js';
import { type Layer, type LayerFilter, LayerReport, type PromotionVerdict } from './layer-report.js';
import { CustomElements } from './live/custom-elements.js';
import { type FrameListener, FrameScheduler } from './live/frames.js';
import { Pointer } from './live/pointer.js';
import {
  explainNavigation,
  navigate,
  type NavigateOptions,
  type PageExplanation,
  type PageMove,
} from './navigation/navigate.js';
import { auditPage, type PageAuditOptions } from './navigation/page-audit.js';
import { checkPdfOptions, type PdfOutputOptions } from './pdf/options.js';
import { isTagged, needsSources, partsOf } from './pdf/parts.js';
import { chosenPages, type PageChoice, Printer } from './printing/printer.js';
import { contentHeightOf, mediaOf, type ViewportOptions } from './viewport.js';

export type { ImageFormat };

export interface ImageOptions extends CaptureOptions, PageChoice, PdfOutputOptions {
  /** A CSS colour that lies under the page, such as `transparent`. Default: white, or black-ish in a dark scheme. */
  readonly background?: string;
  /** Of JPEG and WebP, from 1 to 100. Default: 80. */
  readonly quality?: number;
  /** Of PNG, from 1 (fastest) to 9 (smallest). Default: 3. */
  readonly compression?: number;
  /** Takes `raw` pixels: RGBA, row by row, not premultiplied. */
  readonly into?: Uint8Array | Uint8ClampedArray;
  readonly signal?: AbortSignal;
  /** In milliseconds. */
  readonly timeout?: number;
}

/** What a page needs of the machine to become pixels. */
export interface PageHost {
  /** Runs `step` until it no longer sets off a download or a decoding, and gives its last answer. */
  whenLoaded<Value>(step: () => Value, options: ImageOptions): Promise<Value>;
  encode(drawing: Drawing, format: ImageFormat, options: ImageOptions): Promise<Buffer>;
  encodePdf(drawings: Drawings, options: ImageOptions): Promise<Buffer>;
  warnings(): Warning[];
  close(): void;
}

function backgroundOf(text: string | undefined): Rgba | undefined {
  const color = text === undefined ? undefined : parseColorText(text);
  if (text !== undefined && !color)
    throw new QuoinError('INVALID_ARGUMENT', `background must be a CSS colour, not "${text}"`);
  return color;
}

/** An open document. Every query is synchronous, and up to date with the changes made so far. */
export class Page {
  private readonly layerReport: LayerReport;
  private readonly frames: FrameScheduler;
  private ownPrinter: Printer | undefined;
  private isClosed = false;

  /** @internal */
  constructor(
    private readonly ownView: DocumentView,
    private readonly host: PageHost,
  ) {
    this.layerReport = new LayerReport(ownView);
    this.frames = new FrameScheduler(ownView);
  }

  /** @internal */
  get view(): DocumentView {
    if (this.isClosed) throw new QuoinError('CLOSED', 'The page is closed');
    return this.ownView;
  }

  /** What was skipped while the rest was still laid out and drawn. */
  get warnings(): Warning[] {
    return this.host.warnings();
  }

  get documentElement(): Element | null {
    return this.wrap(this.view.document.documentElement);
  }

  get body(): Element | null {
    return this.wrap(this.view.document.body);
  }

  get viewport(): { readonly width: number; readonly height: number; readonly scale: number } {
    return { ...this.view.media.viewport, scale: this.view.scale };
  }

  /** 1 without `paper`. */
  get pageCount(): number {
    return this.view.paged?.pages.length ?? 1;
  }

  get scrollX(): number {
    return this.view.scrollOffsetOf(undefined).x / this.view.scale;
  }

  get scrollY(): number {
    return this.view.scrollOffsetOf(undefined).y / this.view.scale;
  }

  get customElements(): CustomElements {
    return CustomElements.of(this.view);
  }

  get pointer(): Pointer {
    return Pointer.of(this.view);
  }

  /** Tells of each tick in which the page has changed; a function stands for `redraw`. Returns what stops it. */
  onFrame(listener: FrameListener | NonNullable<FrameListener['redraw']>): () => void {
    return this.frames.listen(typeof listener === 'function' ? { redraw: listener } : listener);
  }

  createElement(localName: string): Element {
    return Element.of(this.view.document.createElement(localName), this.view);
  }

  getElementById(id: string): Element | null {
    return this.wrap(this.view.document.descendants().find((element) => id !== '' && element.id === id));
  }

  /** What is not given stays as it is. */
  setViewport(options: ViewportOptions): void {
    this.view.setMedia(mediaOf(options, this.view.media));
  }

  querySelector(selector: string): Element | null {
    return this.wrap(querySelector(this.view.document, selector));
  }

  querySelectorAll(selector: string): Element[] {
    return querySelectorAll(this.view.document, selector).map((node) => Element.of(node, this.view));
  }

  scrollTo(x: number, y: number): void {
    this.view.scrollTo(undefined, x * this.view.scale, y * this.view.scale);
  }

  /** Topmost first. */
  elementsFromPoint(x: number, y: number): Element[] {
    const { view } = this;
    return elementsFromPoint(view.layers, { x: x * view.scale, y: y * view.scale }).map((node) =>
      Element.of(node, view),
    );
  }

  elementFromPoint(x: number, y: number): Element | null {
    return this.elementsFromPoint(x, y)[0] ?? null;
  }

  /** The body while nothing has focus, and the `<iframe>` while something in it has. */
  get activeElement(): Element | null {
    return this.wrap(activeElementOf(this.view)?.node) ?? this.body;
  }

  /** Does what the key would do in Chromium with spatial navigation on or, with `data-focus-*`, under the adapter. */
  navigate(key: Key, options: NavigateOptions = {}): PageMove {
    return navigate(this.view, key, options);
  }

  /** What `navigate` would do, and why. */
  explainNavigation(direction: Direction, options: NavigateOptions = {}): PageExplanation {
    return explainNavigation(this.view, direction, options);
  }

  /** Tries each arrow from each element, and reports what cannot be reached, left or undone. */
  auditNavigation(options: PageAuditOptions = {}): Audit<Element> {
    return auditPage(this.view, options);
  }

  /** In paint order, from back to front. */
  layers(filter: LayerFilter = {}): Layer[] {
    return this.layerReport.list(filter);
  }

  /** Whether making a scroller a stacking context would leave the paint order of all boxes as it is. */
  checkPromotion(scroller: Element): PromotionVerdict {
    const box = scroller instanceof Element ? this.view.fragmentsOf(scroller.node)[0]?.fragment.box : undefined;
    if (!box?.isScrollContainer)
      throw new QuoinError(
        'INVALID_ARGUMENT',
        `${scroller instanceof Element ? distinctNameOf(scroller.node) : scroller} is not a scroll container of this page`,
      );
    return this.layerReport.verdictOn(box);
  }

  async toBuffer(format: ImageFormat = 'png', options: ImageOptions = {}): Promise<Buffer> {
    const background = backgroundOf(options.background);
    // Counting pages may lay the document out, so it too is done where a signal or timeout can stop it.
    const choosePages = (): number[] => chosenPages(options, format, this.pageCount);
    const withSources = format === 'pdf' && needsSources(options);
    const paint = (index: number): Drawing => {
      if (!this.isOnPaper(options))
        return withinStack(() => paintPage(this.view.layers, { area: this.areaOf(options), background, withSources }));
      const { width, height } = this.printer.areaOf(index, options);
      if (format !== 'pdf') checkLimit(this.view.limits, 'outputPixels', width * height);
      return this.printer.paint(index, background, options, withSources);
    };
    if (format !== 'pdf')
      return this.host.encode(await this.host.whenLoaded(() => paint(choosePages()[0]), options), format, options);

    checkPdfOptions(options);
    const indexes = await this.host.whenLoaded(choosePages, options);
    if (!this.view.paged && this.view.asksForPages)
      this.view.warn({
        code: 'PRINT',
        message:
          'The document has @page or break rules, but the PDF is one page: give the option paper to break it into pages',
      });
    const locate = (target: Point): ReturnType<Drawings['locate']> => {
      const { index, point } = this.isOnPaper(options)
        ? this.printer.painter.locate(target)
        : { index: indexes[0], point: target };
      return indexes.includes(index) ? { index: indexes.indexOf(index), point } : undefined;
    };
    const at = (index: number): Promise<Drawing> => this.host.whenLoaded(() => paint(indexes[index]), options);
    const encode = (): Promise<Buffer> =>
      this.host.encodePdf({ ...partsOf(this.view, options), count: indexes.length, at, locate }, options);
    const { root } = this.view;
    const pdf = await encode();
    // A picture that arrived on the way has laid the document out again, and its tags no longer knew its fragments.
    return isTagged(options) && this.view.root !== root ? encode() : pdf;
  }

  /** The size in pixels that `toBuffer` gives with these options, which raw pixels do not tell. */
  imageSize(options: CaptureOptions & PageChoice = {}): { width: number; height: number } {
    const { width, height } = this.isOnPaper(options)
      ? this.printer.areaOf(chosenPages(options, 'pdf', this.pageCount)[0], options)
      : this.areaOf(options, false);
    return { width, height };
  }

  close(): void {
    this.frames.stop();
    if (!this.isClosed) this.host.close();
    this.isClosed = true;
  }

  private get printer(): Printer {
    return (this.ownPrinter ??= new Printer(this.view));
  }

  /** Without `page`, a `clip` is of the document's content alone, with its pages one below the other; so are the other two. */
  private isOnPaper({ clip, selector, fullPage, page }: CaptureOptions & PageChoice): boolean {
    return this.view.paged !== undefined && (!clip || page !== undefined) && selector === undefined && !fullPage;
  }

  private areaOf(options: CaptureOptions, isLimited = true): Rect {
    const { view } = this;
    if (!view.media.fitsContent || options.clip || options.selector !== undefined)
      return captureArea(view, options, isLimited);
    const width = captureArea(view, options, false).width / view.scale;
    return captureArea(
      view,
      { fullPage: true, clip: { x: 0, y: 0, width, height: contentHeightOf(view) / view.scale } },
      isLimited,
    );
  }

  private wrap(node: DomElement | null | undefined): Element | null {
    return node ? Element.of(node, this.view) : null;
  }
}
