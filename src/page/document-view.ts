import { checkLimit, type Limits, withinStack } from '../base/limits.js';
import type { ArrivalKind, Resources } from '../base/resources.js';
import type { Warn } from '../base/warnings.js';
import type { DomDocument, DomElement, DomNode, Mutation } from '../dom/node.js';
import { changesSlots } from '../dom/shadow-trees.js';
import { fromPixelsRound, type LayoutUnit, toPixels } from '../geometry/layout-unit.js';
import { ORIGIN, type Point, type Size } from '../geometry/rect.js';
import {
  buildLayers,
  firstFragmentOf,
  fragmentsOf,
  type LayerTree,
  type Located,
  type Scene,
  scrollRange,
} from '../layers/index.js';
import { snappedOffset } from '../layers/scroll-snap.js';
import { layoutBox } from '../layout/box-edges.js';
import { BoxTree } from '../layout/boxes/box-tree.js';
import { NUMBERING_ATTRIBUTES } from '../layout/boxes/counters.js';
import type { LayoutContext } from '../layout/context.js';
import type { BoxFragment } from '../layout/fragment.js';
import { createLayoutContext, layoutViewport } from '../layout/index.js';
import { PagedDocument } from '../paged/paged-document.js';
import type { DisplayList } from '../paint/display-list.js';
import { paintAlone } from '../paint/painter.js';
import { type ComputedStyle, type MediaEnvironment, type SheetCache, StyleResolver } from '../style/index.js';
import type { FontLibrary } from '../text/font-library.js';
import { FontSelector } from '../text/font-selector.js';
import { frameDocumentOf } from './frame-document.js';
import { fragmentsWithinSvg } from './svg-fragments.js';
import { ViewSvgHost } from './svg-host.js';

/** What the machine lends a page and all its frames. */
export interface ViewHost {
  readonly resources: Resources;
  readonly fonts: FontLibrary;
  readonly sheetCache: SheetCache;
  readonly limits: Limits;
  readonly warn: Warn;
  /** The views of the SVG files that the page uses, by their documents. */
  readonly pictureViews: Map<object, DocumentView>;
  /** How many SVG files lie around a view. */
  readonly pictureDepth?: number;
  /** Draws on a transparent surface, and gives the alpha of each pixel. */
  readonly alphasOf: (items: DisplayList, size: Size) => Uint8Array;
}

interface Stages {
  readonly fonts: FontSelector;
  readonly boxes: BoxTree;
  readonly context: LayoutContext;
  readonly paged: PagedDocument | undefined;
}

/** Nested query containers settle one level a pass. */
const MAX_CONTAINER_PASSES = 8;

/** One document in its viewport. It runs each stage when something asks for it, and only where a change has reached. */
export class DocumentView implements Scene {
  /** Told of every change that may show. */
  onChange: (() => void) | undefined;
  version = 0;
  readonly resources: Resources;
  readonly limits: Limits;
  readonly warn: Warn;
  readonly svg: ViewSvgHost;
  private readonly styles: StyleResolver;
  private fonts: FontSelector | undefined;
  private stages: Stages | undefined;
  private fragment: BoxFragment | undefined;
  private readonly viewsBeside: DocumentView[] = [];
  private isStale = true;
  private isUpdating = false;
  private usesFontUnits = false;
  private countersMayDiffer = false;
  private layerTree: LayerTree | undefined;
  private readonly scrollOffsets = new Map<DomElement | undefined, Point>();
  private readonly frames = new Map<DomElement, DocumentView | undefined>();

  constructor(
    readonly document: DomDocument,
    private currentMedia: MediaEnvironment,
    private readonly host: ViewHost,
    /** The `<iframe>` that holds this document, and the view that it is in. */
    readonly owner?: { readonly view: DocumentView; readonly element: DomElement },
  ) {
    ({ resources: this.resources, limits: this.limits, warn: this.warn } = host);
    this.styles = new StyleResolver(document, {
      ...currentMedia,
      resources: host.resources,
      warn: host.warn,
      limits: host.limits,
      sheetCache: host.sheetCache,
      fontUnits: (style) => {
        this.usesFontUnits = true;
        return this.currentFonts().unitsOf(style);
      },
      containerSize: (element) => this.containerSize(element),
    });
    this.svg = new ViewSvgHost(this, host, () => {
      void this.root;
      return {
        document,
        styles: this.styles,
        fonts: this.currentFonts(),
        resources: this.resources,
        media: this.media,
      };
    });
    document.observer = (mutation) => this.noteMutation(mutation);
  }

  get media(): MediaEnvironment {
    return this.currentMedia;
  }

  get scale(): number {
    return this.media.scale;
  }

  get root(): BoxFragment {
    if (this.isStale && !this.isUpdating) withinStack(() => this.update());
    return this.fragment!;
  }

  get layers(): LayerTree {
    return (this.layerTree ??= withinStack(() => buildLayers(this)));
  }

  /** Undefined unless the document is on paper. */
  get paged(): PagedDocument | undefined {
    void this.root;
    return this.stages!.paged;
  }

  /** Whether the document has rules that mean something only on paper. */
  get asksForPages(): boolean {
    return this.root.box.mayForceBreak || this.styles.hasPageRules;
  }

  get frameElements(): DomElement[] {
    void this.root;
    return [...this.stages!.boxes.frames];
  }

  /** How many times a layout algorithm has run since the boxes were first built. */
  get layoutRuns(): number {
    return this.stages?.context.runs ?? 0;
  }

  setMedia(media: MediaEnvironment): void {
    if (JSON.stringify(media) === JSON.stringify(this.media)) return;
    this.stages?.boxes.setMedia(media);
    if (media.paper) this.stages = undefined;
    this.styles.setMedia((this.currentMedia = media));
    this.invalidate();
  }

  /** A sheet, font, picture or frame that was missing is there now. */
  noteArrival(kind: ArrivalKind): void {
    if (kind === 'stylesheet') this.styles.invalidateSheets();
    if (kind === 'stylesheet' || (kind === 'font' && this.usesFontUnits)) this.styles.invalidateFonts();
    this.fonts = this.stages = undefined;
    for (const view of this.viewsBeside) view.noteArrival(kind);
    for (const [element, frame] of this.frames) {
      if (frame) frame.noteArrival(kind);
      else this.frames.delete(element);
    }
    this.invalidate();
  }

  styleOf(element: DomElement): ComputedStyle | undefined {
    void this.root;
    return this.styles.stylesOf(element)?.style;
  }

  /** Asks for the web fonts that the text starts with. One that comes only during layout costs a second one. */
  requestFonts(): void {
    const { fontFaces } = this.cascade();
    if (fontFaces.length === 0) return;
    const fonts = this.currentFonts();
    for (const element of this.document.descendants()) {
      const styles = this.styles.stylesOf(element);
      if (!styles || styles.style.display === 'none') continue;
      if (element.children.some((child) => child.type === 'text' && /\S/.test(child.data))) fonts.stackOf(styles.style);
      for (const pseudo of [styles.before, styles.after])
        if (pseudo && pseudo.display !== 'none') fonts.stackOf(pseudo);
    }
  }

  /** The styles without any layout, for changing a document before it is laid out. */
  cascade(): Pick<StyleResolver, 'stylesOf' | 'fontFaces'> {
    withinStack(() => this.restyle());
    return this.styles;
  }

  /** In line order; none where the element has no box. */
  fragmentsOf(element: DomElement): Located<BoxFragment>[] {
    void this.root;
    const box = this.stages!.boxes.boxOf(element);
    return box ? fragmentsOf(this, box) : fragmentsWithinSvg(this, element, (svg) => this.fragmentsOf(svg));
  }

  scrollOffsetOf(element: DomElement | undefined): Point {
    const owner = element ?? this.document.documentElement;
    const style = owner && this.styleOf(owner);
    const wanted = this.scrollOffsets.get(element) ?? (style?.scrollSnapType ? ORIGIN : undefined);
    const fragment = wanted && (element ? this.firstFragmentOf(element) : this.root);
    if (!fragment) return ORIGIN;
    const { left, right, top, bottom } = scrollRange(fragment);
    const offset = {
      x: Math.max(left, Math.min(wanted.x, right)) + 0,
      y: Math.max(top, Math.min(wanted.y, bottom)) + 0,
    };
    return style?.scrollSnapType && !this.media.paper ? snappedOffset(fragment, style, offset) : offset;
  }

  /** In device pixels, of an element or the viewport. It runs no layout. */
  scrollTo(element: DomElement | undefined, x: number, y: number): void {
    const earlier = this.scrollOffsetOf(element);
    this.scrollOffsets.set(element, { x: Math.round(x) || 0, y: Math.round(y) || 0 });
    const offset = this.scrollOffsetOf(element);
    if (offset.x === 0 && offset.y === 0) this.scrollOffsets.delete(element);
    else this.scrollOffsets.set(element, offset);
    if (offset.x !== earlier.x || offset.y !== earlier.y) this.invalidateLayers();
  }

  frameOf(element: DomElement): DocumentView | undefined {
    const [located] = this.fragmentsOf(element);
    if (located?.fragment.box.replaced?.kind !== 'frame') return undefined;
    const { width, height } = layoutBox(located.fragment, 0, 0, 'content-box');
    const media = {
      ...this.media,
      paper: undefined,
      pageArea: undefined,
      fitsContent: false,
      viewport: { width: toPixels(width) / this.scale, height: toPixels(height) / this.scale },
    };
    if (!this.frames.has(element)) {
      const document = frameDocumentOf(element, this.lineage(), this.host);
      this.frames.set(element, document && new DocumentView(document, media, this.host, { view: this, element }));
    }
    const frame = this.frames.get(element);
    frame?.setMedia(media);
    return frame;
  }

  /** A view of another document that shares this one's resources, and is not on paper itself. */
  viewBeside(document: DomDocument): DocumentView {
    const view = new DocumentView(document, { ...this.media, paper: undefined, pageArea: undefined }, this.host);
    this.viewsBeside.push(view);
    return view;
  }

  /** This document and those of the frames around it. */
  private lineage(): DomDocument[] {
    return [this.document, ...(this.owner?.view.lineage() ?? [])];
  }

  private firstFragmentOf(element: DomElement): BoxFragment | undefined {
    const { root } = this;
    const box = this.stages!.boxes.boxOf(element);
    return box && firstFragmentOf(root, box);
  }

  private noteMutation(mutation: Mutation): void {
    const { target } = mutation;
    const element = target.type === 'text' ? target.parent : target;
    if (element?.type === 'element' && mutation.type !== 'state') this.stages?.boxes.invalidate(element);
    for (const node of mutation.type === 'children' ? mutation.added : [])
      if (node.type === 'element') this.stages?.boxes.forget(node);
    if (mutation.type === 'children') this.forgetScrolling(mutation.removed);
    if (changesSlots(mutation)) this.stages = undefined;
    if (mutation.type === 'attribute' && mutation.name.startsWith('src')) this.frames.delete(mutation.target);
    this.countersMayDiffer ||=
      mutation.type === 'children' || (mutation.type === 'attribute' && NUMBERING_ATTRIBUTES.includes(mutation.name));
    this.invalidate();
  }

  /** An element that leaves the document comes back unscrolled. */
  private forgetScrolling(removed: readonly DomNode[]): void {
    for (const scroller of this.scrollOffsets.keys())
      if (scroller && removed.some((node) => node.type === 'element' && node.contains(scroller)))
        this.scrollOffsets.delete(scroller);
  }

  private invalidate(): void {
    this.isStale = true;
    this.version++;
    this.invalidateLayers();
  }

  private invalidateLayers(): void {
    this.layerTree = undefined;
    (this.onChange ?? this.owner?.view.onChange)?.();
  }

  private currentFonts(): FontSelector {
    const { fontFaces } = this.styles;
    if (this.fonts?.rules !== fontFaces)
      this.fonts = new FontSelector(
        this.host.fonts,
        fontFaces,
        this.resources,
        this.warn,
        this.media.paper !== undefined,
      );
    return this.fonts;
  }

  private containerSize(element: DomElement): { width: number; height: number } | undefined {
    const fragment = this.fragment && this.stages && this.firstFragmentOf(element);
    if (!fragment) return undefined;
    const { width, height } = layoutBox(fragment, 0, 0, 'content-box');
    return { width: toPixels(width), height: toPixels(height) };
  }

  private update(): void {
    this.isUpdating = true;
    try {
      this.restyle();
      this.relayout();
      for (let pass = 0; this.styles.usesContainers && pass < MAX_CONTAINER_PASSES && this.restyle(); pass++)
        this.relayout();
      this.isStale = false;
    } catch (error) {
      // What was stopped half-way cannot be built upon.
      this.styles.invalidateFonts();
      this.stages = undefined;
      throw error;
    } finally {
      this.isUpdating = false;
    }
  }

  /** Whether any style has changed. */
  private restyle(): boolean {
    const changes = this.styles.update();
    for (const { element, invalidates } of changes) {
      this.stages?.boxes.invalidate(element);
      this.countersMayDiffer ||= invalidates === 'boxes';
    }
    return changes.length > 0;
  }

  private relayout(): void {
    const { media } = this;
    const size = {
      width: fromPixelsRound(media.viewport.width * media.scale),
      height: fromPixelsRound(media.viewport.height * media.scale),
    };
    const { boxes, context, paged } = this.stagesFor(size);
    const { countersMayDiffer } = this;
    this.countersMayDiffer = false;
    this.fragment = paged
      ? paged.layOut(countersMayDiffer, (area) => this.followPageArea(area))
      : layoutViewport(boxes.build(countersMayDiffer), size, context);
  }

  private stagesFor(size: Size<LayoutUnit>): Stages {
    const { document, styles, resources, media, limits } = this;
    const fonts = this.currentFonts();
    if (this.stages?.fonts === fonts && (this.stages.paged || this.stages.context.holdsIn(size))) return this.stages;
    const sources = { document, styles, fonts, resources, media, warn: this.warn };
    const context = createLayoutContext(fonts, limits, document.mode);
    context.shapeImages = (image, style, size) => {
      checkLimit(limits, 'outputPixels', size.width * size.height);
      const items = paintAlone(this, image, style, size);
      return items && this.host.alphasOf(items, size);
    };
    const paged = media.paper && new PagedDocument({ ...sources, paper: media.paper, context });
    return (this.stages = { fonts, context, paged, boxes: paged?.boxes ?? new BoxTree(sources) });
  }

  /** Viewport units refer to the first page, whose size is known only from the styles. */
  private followPageArea(areaOf: () => Size): void {
    if (!this.styles.usesViewportUnits) return;
    const [pageArea, { width, height }] = [areaOf(), this.media.pageArea ?? this.media.viewport];
    if (pageArea.width === width && pageArea.height === height) return;
    this.styles.setMedia((this.currentMedia = { ...this.media, pageArea }));
    this.restyle();
  }
}
