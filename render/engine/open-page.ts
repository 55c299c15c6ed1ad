import { withCheckpoint } from '../../src/base/checkpoint.js';
import type { Limits } from '../../src/base/limits.js';
import { LruCache } from '../../src/base/lru-cache.js';
import type { MemoryBudgets } from '../../src/base/memory-budgets.js';
import { type Warn, WarningList } from '../../src/base/warnings.js';
import type { Props } from '../../src/dom/jsx-props.js';
import type { DomElement } from '../../src/dom/node.js';
import { DocumentView } from '../../src/page/document-view.js';
import { warnIfLeftToScripts } from '../../src/page/left-to-scripts.js';
import { Page, type PageHost } from '../../src/page/page.js';
import type { PaperOptions } from '../../src/page/paper.js';
import { layOutDrawings } from '../../src/page/svg-fragments.js';
import { firstMediaOf, mediaOfSvg, type ViewportOptions } from '../../src/page/viewport.js';
import type { SheetCache } from '../../src/style/index.js';
import { FontLibrary, type FontSupply } from '../../src/text/font-library.js';
import { Deadline, type StopOptions } from '../base/deadline.js';
import { limitsWith } from '../base/limit-options.js';
import { Renderer } from '../canvas/index.js';
import type { ImageCache } from '../pdf/image-cache.js';
import { createLoader, type CustomLoader, type NetworkOptions } from '../resources/loader.js';
import { type ResourceCaches, ResourceStore } from '../resources/resource-store.js';
import { TailwindSheets } from '../tailwind/sheets.js';
import { type PageSource, readSource, type ReadSource } from './page-source.js';

/** @internal Changes a template that was written for another renderer. */
export interface Dialect {
  onElement(element: DomElement, props: Props): void;
  beforeLayout(view: DocumentView): void;
}

export interface OpenOptions extends ViewportOptions, PaperOptions, StopOptions {
  /** The folder that the page may read files from. Default: a file's own folder; otherwise none. */
  readonly root?: string;
  /** What relative URLs are resolved against. Default: the file, or `root`. */
  readonly baseUrl?: string;
  /** Off unless given. */
  readonly network?: NetworkOptions | false;
  readonly loader?: CustomLoader;
  /** Over the engine's. */
  readonly limits?: Partial<Limits>;
  /** Compiles Tailwind for the page's classes. Text is its input sheet, such as a `@theme`. */
  readonly tailwind?: boolean | string;
  /** @internal */
  readonly dialect?: Dialect;
  /** Opening and drawing fail with `STRICT` once the page has any warning. */
  readonly strict?: boolean;
}

/** Lays out drawings and frames too, so that what they need is asked for. */
function layOutAll(view: DocumentView): void {
  layOutDrawings(view);
  for (const element of view.frameElements) {
    const frame = view.frameOf(element);
    if (frame) layOutAll(frame);
  }
}

/** Opens pages, and holds the fonts and caches that they share. */
export class PageOpener {
  private readonly fonts: FontLibrary;
  private readonly sheetCache: SheetCache;
  readonly renderer: Renderer;
  private readonly caches: ResourceCaches;
  private readonly tailwind: TailwindSheets;

  constructor(
    supply: FontSupply,
    budgets: MemoryBudgets,
    pdfImages: ImageCache,
    private readonly limits: Limits,
  ) {
    this.fonts = new FontLibrary(supply, budgets.shapedWords);
    this.sheetCache = new LruCache(budgets.styleSheets);
    this.tailwind = new TailwindSheets(budgets.tailwindSheets);
    this.renderer = new Renderer(budgets);
    this.caches = { pictures: this.renderer.pictures, pdfImages, webFonts: new LruCache(budgets.webFonts) };
  }

  async open(source: PageSource, options: OpenOptions): Promise<Page> {
    const deadline = new Deadline(options);
    const media = firstMediaOf(options);
    const limits = limitsWith(this.limits, options.limits);
    const warnings = new WarningList();
    deadline.check();
    const { document, root } = await deadline.race(
      withCheckpoint(deadline.check, () => this.read(source, options, limits, warnings.add)),
    );
    const closing = new AbortController();
    const loader = createLoader({
      root,
      network: options.network,
      loader: options.loader,
      limits,
      signal: closing.signal,
    });
    const resources = new ResourceStore(loader, this.caches, limits, warnings.add);
    const pictureViews = new Map<object, DocumentView>();
    const view = new DocumentView(document, document.isSvg && !media.paper ? mediaOfSvg(document, options) : media, {
      resources,
      pictureViews,
      fonts: this.fonts,
      sheetCache: this.sheetCache,
      alphasOf: (items, size) => this.renderer.alphasOf(items, size),
      limits,
      warn(warning) {
        // A sheet or font that is still on its way may bring the glyph.
        if (warning.code !== 'MISSING_GLYPH' || !resources.isWaiting) warnings.add(warning);
      },
    });
    resources.onArrival = (kind) => {
      for (const each of [...pictureViews.values(), view]) each.noteArrival(kind);
    };
    const checked = async <Value>(work: Promise<Value>): Promise<Value> => {
      const value = await work;
      if (options.strict) warnings.failIfAny();
      return value;
    };
    const host: PageHost = {
      whenLoaded: (step, stop) => checked(whenLoaded(step, resources, new Deadline(stop))),
      encode: (drawing, format, encoding) =>
        this.renderer.encode(drawing, format, { ...encoding, checkpoint: new Deadline(encoding).check }),
      encodePdf: (drawings, encoding) =>
        this.renderer.encodePdf(drawings, { ...encoding, checkpoint: new Deadline(encoding).check }),
      warnings: () => warnings.toArray(),
      close() {
        const { arrivals } = resources;
        if (arrivals) {
          // Nobody waits for these any more, so their failure is no news.
          arrivals.catch(() => {});
          closing.abort();
        }
        resources.clear();
      },
    };
    try {
      withCheckpoint(deadline.check, () => options.dialect?.beforeLayout(view));
      warnIfLeftToScripts(document, warnings.add);
      // Over a network, waiting for the fonts first would hold the pictures up.
      if (!options.network && !options.loader) await whenLoaded(() => view.requestFonts(), resources, deadline);
      await checked(whenLoaded(() => layOutAll(view), resources, deadline));
    } catch (error) {
      host.close();
      throw error;
    }
    return new Page(view, host);
  }

  private async read(source: PageSource, options: OpenOptions, limits: Limits, warn: Warn): Promise<ReadSource> {
    const { root, baseUrl, tailwind, dialect } = options;
    const twProps = new Map<DomElement, string>();
    const onElement = (element: DomElement, props: Props): void => {
      if (props.tw) twProps.set(element, String(props.tw));
      dialect?.onElement(element, props);
    };
    const read = await readSource(source, { root, baseUrl, onElement }, limits, warn);
    if (tailwind) await this.tailwind.addForClasses(read.document, tailwind);
    else if (twProps.size > 0) await this.tailwind.addForTw(read.document, twProps, warn);
    return read;
  }
}

/** Repeats `step` until it asks for nothing that is still on its way. */
async function whenLoaded<Value>(step: () => Value, resources: ResourceStore, deadline: Deadline): Promise<Value> {
  for (;;) {
    deadline.check();
    const value = withCheckpoint(deadline.check, step);
    const { arrivals } = resources;
    if (!arrivals) return value;
    await deadline.race(arrivals);
  }
}
