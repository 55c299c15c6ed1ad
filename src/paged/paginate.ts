import { checkLimit } from '../base/limits.js';
import { ceilToPixels, fromPixels, type LayoutUnit, multiply, saturate } from '../geometry/layout-unit.js';
import { ORIGIN } from '../geometry/rect.js';
import { isParallel } from '../layout/block/block-breaks.js';
import type { Box } from '../layout/boxes/box.js';
import { Appeal, type BreakValue, breakValueAt, pageNameAt } from '../layout/breaking/break-rules.js';
import type { BreakToken, Fragmentainer } from '../layout/breaking/break-token.js';
import { movedBy } from '../layout/breaking/fragment-paths.js';
import { type Filled, placePendingOutOfFlow } from '../layout/breaking/pending-out-of-flow.js';
import type { LayoutContext } from '../layout/context.js';
import { FragmentBuilder } from '../layout/fragment-builder.js';
import { layoutOutOfFlow } from '../layout/positioned/out-of-flow.js';
import type { FragmentGeometry } from '../layout/sizing/geometry.js';
import { fixedSpace, type LayoutResult, type OutOfFlowBox } from '../layout/space.js';
import type { LogicalSize } from '../layout/writing-modes/logical.js';
import { toLogicalPair, toLogicalRect } from '../layout/writing-modes/to-logical.js';
import { PhysicalConverter, toPhysicalSize } from '../layout/writing-modes/to-physical.js';
import type { PageKind } from '../style/sheets/page-rule.js';
import { Footnotes } from './footnotes.js';
import type { PageBox } from './page-box.js';

// Breaks a document into pages. https://drafts.csswg.org/css-page-3/#page-breaks

/** A page with its share of the document. */
export interface FilledPage extends Filled {
  readonly kind: PageKind;
  readonly box: PageBox;
}

export interface Pagination {
  readonly viewport: Box;
  readonly context: LayoutContext;
  boxOf(kind: PageKind): PageBox;
  /** Layout sees each page area this many times as large as it is. */
  readonly shrink: number;
}

/** The token of the innermost box in the flow with which the next page starts. */
function startOf(token: BreakToken): BreakToken {
  const child = token.children.at(-1);
  return child && !isParallel(child) ? startOf(child) : token;
}

function pageNameOf(token: BreakToken): string {
  const { box, isBefore } = startOf(token);
  return isBefore ? pageNameAt('start', box) : box.style.page;
}

export class Paginator {
  readonly pages: FilledPage[] = [];
  /** The side that a book in this writing mode opens on. */
  private readonly recto: PageKind['side'];
  private readonly firstSide: PageKind['side'];
  private readonly footnotes: Footnotes;
  private firstSize: LogicalSize | undefined;

  constructor(private readonly job: Pagination) {
    const { writingMode } = job.viewport;
    this.recto = writingMode.startsAt('right') ? 'left' : 'right';
    this.firstSide = this.sideFor(breakValueAt('start', job.viewport)) ?? this.recto;
    this.footnotes = new Footnotes(job.viewport, job.context);
  }

  get firstKind(): PageKind {
    return this.nextKind(pageNameAt('start', this.job.viewport));
  }

  run(): FilledPage[] {
    let name = this.firstKind.name;
    let token: BreakToken | undefined;
    // What cannot break and is too large for its page goes on at the start of the next.
    let overflow: LayoutUnit = 0;
    do {
      const side = token && this.sideFor(startOf(token).forcedBy);
      if (token) name = pageNameOf(token);
      const kind = this.nextKind(name, side !== undefined && side !== this.nextKind(name).side);
      const isTaken: boolean =
        kind.isBlank || overflow >= this.sizeOf(this.job.boxOf(kind)).blockSize || (!token && this.pages.length > 0);
      const { result, fragmentainer }: FilledPage = isTaken ? this.addEmpty(kind) : this.addPage(kind, token, overflow);
      if (!isTaken) token = result.breaks!.token;
      overflow = Math.max(0, saturate((isTaken ? overflow : result.breaks!.reach) - fragmentainer.end!));
    } while (token || overflow > 0 || this.footnotes.areWaiting);

    const extend = (): boolean => Boolean(this.addEmpty(this.nextKind(name)));
    placePendingOutOfFlow({ filled: this.pages, extend, rootBlockSize: this.firstSize!.blockSize }, this.job.context);
    this.repeatFixedBoxes();
    return this.pages;
  }

  private sideFor(value: BreakValue | undefined): PageKind['side'] | undefined {
    if (value === 'left' || value === 'right') return value;
    if (value !== 'recto' && value !== 'verso') return undefined;
    return (value === 'recto') === (this.recto === 'right') ? 'right' : 'left';
  }

  private nextKind(name: string, isBlank = false): PageKind {
    const index = this.pages.length;
    return { name, index, isBlank, side: (index % 2 === 0) === (this.firstSide === 'right') ? 'right' : 'left' };
  }

  /** Chromium rounds a page area up to whole pixels. */
  private sizeOf({ area }: PageBox): LogicalSize {
    const { viewport, shrink } = this.job;
    const whole = (length: LayoutUnit): LayoutUnit => fromPixels(ceilToPixels(multiply(length, shrink)));
    const [inlineSize, blockSize] = toLogicalPair(whole(area.width), whole(area.height), viewport.writingMode);
    return { inlineSize, blockSize };
  }

  /** The first page is the initial containing block, which percentages refer to on all of them. */
  private geometryOf(box: PageBox): FragmentGeometry {
    const { viewport, context } = this.job;
    const size = this.sizeOf(box);
    this.firstSize ??= size;
    context.viewport = toPhysicalSize(this.firstSize.inlineSize, this.firstSize.blockSize, viewport.writingMode);
    const geometry = context
      .sizer(viewport, fixedSpace(viewport.writingMode, size.inlineSize, size.blockSize))
      .geometry();
    return { ...geometry, contentBlock: this.firstSize.blockSize, percentBlock: this.firstSize.blockSize };
  }

  private addPage(kind: PageKind, token: BreakToken | undefined, lead: LayoutUnit): FilledPage {
    const { viewport, context } = this.job;
    return this.add(kind, (geometry, fragmentainer) =>
      context.layoutPart(viewport, geometry, { fragmentainer, offset: 0, token, isFragmentainer: true, lead }),
    );
  }

  private addEmpty(kind: PageKind): FilledPage {
    const { viewport, context } = this.job;
    return this.add(kind, (geometry, { end }) => new FragmentBuilder(viewport, geometry, context).finish(end!, 0));
  }

  private add(
    kind: PageKind,
    layout: (geometry: FragmentGeometry, fragmentainer: Fragmentainer) => LayoutResult,
  ): FilledPage {
    checkLimit(this.job.context.limits, 'pages', kind.index + 1);
    const box = this.job.boxOf(kind);
    const geometry = this.geometryOf(box);
    const fragmentainer = {
      kind: 'page',
      isOnPages: true,
      start: 0,
      end: geometry.blockSize!,
      leastAppeal: Appeal.LAST_RESORT,
    } as const;
    const result = this.footnotes.fit(box.pageStyle, geometry, fragmentainer, (room) => layout(geometry, room));
    const page = { kind, box, fragmentainer, result };
    this.pages.push(page);
    return page;
  }

  private repeatFixedBoxes(): void {
    const { viewport, context } = this.job;
    const mode = viewport.writingMode;
    const fixed = new Map<Box, OutOfFlowBox>();
    for (const { result } of this.pages)
      for (const candidate of result.outOfFlow)
        if (!candidate.box.leavesForPageArea) fixed.set(candidate.box, candidate);
    for (const page of fixed.size > 0 ? this.pages : []) {
      const { fragment } = page.result;
      const area = toLogicalRect({ ...fragment, ...ORIGIN }, mode);
      const hoisted = [...fragment.hoisted];
      // The list grows on the way: one fixed box may hold another.
      const waiting = [...fixed.values()];
      for (const candidate of waiting) {
        const { result, inlineOffset, blockOffset } = layoutOutOfFlow(candidate, area, mode, context);
        const placed = PhysicalConverter.atOrigin(mode).place(result.fragment, inlineOffset, blockOffset);
        hoisted.push(placed);
        for (const inner of result.outOfFlow) if (!inner.box.leavesForPageArea) waiting.push(movedBy(inner, [placed]));
      }
      page.result = { ...page.result, fragment: { ...fragment, hoisted } };
    }
  }
}
