import { getOrMake } from '../base/maps.js';
import { ceilToPixels, type LayoutUnit, multiply, saturate } from '../geometry/layout-unit.js';
import type { Size } from '../geometry/rect.js';
import { scrollableOverflow } from '../layers/scrolling.js';
import { BoxTree } from '../layout/boxes/box-tree.js';
import type { Box } from '../layout/boxes/box.js';
import { LinkTargets } from '../layout/boxes/cross-references.js';
import type { BoxSources, PageValues } from '../layout/boxes/sources.js';
import type { LayoutContext } from '../layout/context.js';
import type { BoxFragment, Fragment, Placed } from '../layout/fragment.js';
import { toLogicalRect } from '../layout/writing-modes/to-logical.js';
import type { PageStyle, PageStyler } from '../style/cascade/page-styles.js';
import type { Paper } from '../style/environment.js';
import type { PageKind } from '../style/sheets/page-rule.js';
import { type PageBox, pageBoxOf } from './page-box.js';
import { countersUnder, PageFacts } from './page-facts.js';
import { furnitureOf, marginBoxOf, type PageFurniture } from './page-furniture.js';
import { type FilledPage, Paginator } from './paginate.js';

// A document on pages: as many passes as its page numbers need, and one tree of fragments for queries.

/** Chromium shrinks a document that is wider than its paper by no more than this. */
const MOST_SHRINK = 1.5;
/** Page numbers in the text can move the breaks that they come from, and need not ever settle. */
const MOST_PASSES = 5;

export interface PagedSources extends Omit<BoxSources, 'pages'> {
  readonly paper: Paper;
  readonly context: LayoutContext;
}

export class PagedDocument implements PageValues {
  readonly boxes: BoxTree;
  pages: readonly FilledPage[] = [];
  shrink = 1;
  private styler: PageStyler | undefined;
  private readonly pageBoxes = new Map<PageStyle, PageBox>();
  private knownFacts: PageFacts | undefined;
  private targets: LinkTargets;
  /** The answers that this pass has given for the pages of links' targets. */
  private readonly references = new Map<
    string,
    { readonly address: string; readonly name: string; readonly value: number | undefined }
  >();
  /** The page whose margin boxes are being built, and the counters of one of them. */
  private margin: { readonly page: number; readonly counters: ReadonlyMap<string, number> } | undefined;

  constructor(private readonly sources: PagedSources) {
    this.boxes = new BoxTree({ ...sources, pages: this });
    this.targets = new LinkTargets(sources.document);
  }

  get facts(): PageFacts {
    return (this.knownFacts ??= new PageFacts(this.pages, this.boxes));
  }

  /** In CSS pixels, as layout sees it. */
  private firstPageArea(): Size {
    const { width, height } = this.boxOf(this.paginator(this.boxes.build(true)).firstKind).area;
    const { scale } = this.sources.media;
    const toCss = (length: LayoutUnit): number => ceilToPixels(saturate(length * this.shrink)) / scale;
    return { width: toCss(width), height: toCss(height) };
  }

  /**
   * Returns all the pages' content in one fragment, with the pages one below the other.
   * `restyleFor` is called whenever the first page's area may have changed.
   */
  layOut(countersMayDiffer: boolean, restyleFor: (areaOf: () => Size) => void): BoxFragment {
    [this.styler, this.shrink, this.targets] = [undefined, 1, new LinkTargets(this.sources.document)];
    this.pageBoxes.clear();
    restyleFor(() => this.firstPageArea());
    let viewport = this.paginate(countersMayDiffer);
    this.shrink = Math.min(
      MOST_SHRINK,
      this.pages.reduce((most, page) => Math.max(most, overflowRatioOf(page)), 1),
    );
    if (this.shrink > 1) {
      restyleFor(() => this.firstPageArea());
      viewport = this.paginate(false);
    }
    for (let pass = 1; pass < MOST_PASSES && this.hasStaleReferences(); pass++) {
      this.references.clear();
      for (const element of this.boxes.referrers) this.boxes.invalidate(element);
      viewport = this.paginate(false);
    }
    return this.joined(viewport);
  }

  /** Where each page starts in the joined fragment, and where the last one ends. */
  get pageTops(): LayoutUnit[] {
    let top: LayoutUnit = 0;
    return [0, ...this.pages.map(({ box }) => (top = saturate(top + multiply(box.size.height, this.shrink))))];
  }

  furnitureOf(index: number, bleed: LayoutUnit): PageFurniture {
    const { box } = this.pages[index];
    const boxes = new Map<string, Box>();
    try {
      for (const [name, style] of box.pageStyle.areas) {
        this.margin = { page: index, counters: countersUnder(style, this.facts.counters[index], 0) };
        const own = marginBoxOf(style, { ...this.sources, pages: this }, (item) => {
          const element = this.facts.running.on(index, item.name, item.pick);
          return element && this.boxes.rebuild(element);
        });
        if (own) boxes.set(name, own);
      }
    } finally {
      this.margin = undefined;
    }
    return furnitureOf(box, boxes, bleed, this.sources.context);
  }

  counter(name: string): number | undefined {
    return this.margin?.counters.get(name);
  }

  string(name: string, pick: Parameters<PageValues['string']>[1]): string {
    return (this.margin && this.facts.strings.on(this.margin.page, name, pick)) ?? '';
  }

  counterAt(address: string, name: string): number | undefined {
    if (name !== 'page' && name !== 'pages') return undefined;
    const value = this.currentCounterAt(address, name);
    this.references.set(`${name} ${address}`, { address, name, value });
    return value;
  }

  private currentCounterAt(address: string, name: string): number | undefined {
    const target = this.targets.elementAt(address);
    if (!target || this.pages.length === 0) return undefined;
    return this.facts.counters[this.facts.firstPages.get(target) ?? -1]?.get(name);
  }

  private hasStaleReferences(): boolean {
    return [...this.references.values()].some(
      ({ address, name, value }) => this.currentCounterAt(address, name) !== value,
    );
  }

  private boxOf(kind: PageKind): PageBox {
    const { styles, paper, media } = this.sources;
    const style = (this.styler ??= styles.pageStyler(paper)).styleOf(kind);
    return getOrMake(this.pageBoxes, style, () => pageBoxOf(style, paper, media.scale));
  }

  private paginator(viewport: Box): Paginator {
    return new Paginator({
      viewport,
      context: this.sources.context,
      shrink: this.shrink,
      boxOf: (kind) => this.boxOf(kind),
    });
  }

  private paginate(countersMayDiffer: boolean): Box {
    const viewport = this.boxes.build(countersMayDiffer);
    this.pages = this.sources.context.start(() => this.paginator(viewport).run());
    this.knownFacts = undefined;
    return viewport;
  }

  private joined(viewport: Box): BoxFragment {
    const { pages, pageTops, shrink } = this;
    const gather = <Kind extends Fragment>(listOf: (page: BoxFragment) => readonly Placed<Kind>[]): Placed<Kind>[] =>
      pages.flatMap(({ result, box: { area } }, index) =>
        listOf(result.fragment).map((placed) => ({
          ...placed,
          x: saturate(placed.x + multiply(area.x, shrink)),
          y: saturate(placed.y + pageTops[index] + multiply(area.y, shrink)),
        })),
      );
    const width = saturate(pages.reduce((widest, { box }) => Math.max(widest, box.size.width), 0) * shrink);
    return {
      ...pages[0].result.fragment,
      box: viewport,
      width,
      height: pageTops[pages.length],
      children: gather(({ children }) => children),
      hoisted: gather(({ hoisted }) => hoisted),
      inflowBounds: undefined,
    };
  }
}

function overflowRatioOf({ result: { fragment, inlineSize } }: FilledPage): number {
  return (
    toLogicalRect(scrollableOverflow({ ...fragment, inflowBounds: undefined }), fragment.box.writingMode).inlineSize /
    inlineSize
  );
}
