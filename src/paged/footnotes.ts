import { type LayoutUnit, multiply, saturate } from '../geometry/layout-unit.js';
import { setTraits } from '../layout/boxes/box-traits.js';
import { Box } from '../layout/boxes/box.js';
import { isMonolithic } from '../layout/breaking/break-rules.js';
import type { BreakToken, Fragmentainer } from '../layout/breaking/break-token.js';
import type { LayoutContext } from '../layout/context.js';
import { FragmentBuilder } from '../layout/fragment-builder.js';
import { type FragmentGeometry, spaceWithin } from '../layout/sizing/geometry.js';
import { type LayoutResult, outerBlockSizeOf } from '../layout/space.js';
import { seenFrom } from '../layout/writing-modes/orthogonal-flows.js';
import { movedInBlock, PhysicalConverter, toPhysicalSize } from '../layout/writing-modes/to-physical.js';
import type { PageStyle } from '../style/cascade/page-styles.js';
import { anonymousStyle } from '../style/cascade/style-object.js';
import type { ComputedStyle } from '../style/computed-style.js';

// Footnotes lie at the end of the page that calls them, and take their room from it. https://drafts.csswg.org/css-gcpm-3/#footnotes

/** What footnotes may take of a page. The rest of them goes on on the next. */
const LARGEST_SHARE = 0.8;
const PLAIN_AREA = { display: 'flow-root' } as const;

interface Note {
  readonly box: Box;
  readonly token: BreakToken | undefined;
}

interface Area {
  readonly result: LayoutResult;
  readonly left: readonly Note[];
}

function notesIn({ outOfFlow }: LayoutResult): Note[] {
  return outOfFlow.filter(({ box }) => box.style.float === 'footnote').map(({ box }) => ({ box, token: undefined }));
}

export class Footnotes {
  private waiting: readonly Note[] = [];

  constructor(
    private readonly viewport: Box,
    private readonly context: LayoutContext,
  ) {}

  get areWaiting(): boolean {
    return this.waiting.length > 0;
  }

  /** Lays a page out with as many of its calls as leave room for their notes. */
  fit(
    pageStyle: PageStyle,
    geometry: FragmentGeometry,
    page: Fragmentainer,
    layout: (room: Fragmentainer) => LayoutResult,
  ): LayoutResult {
    const whole = layout(page);
    const called = notesIn(whole);
    if (called.length === 0 && !this.areWaiting) return whole;
    const style = pageStyle.areas.get('footnote') ?? anonymousStyle(pageStyle.style, PLAIN_AREA);
    const areaFor = (notes: readonly Note[]): Area =>
      this.layoutArea(style, geometry, page, [...this.waiting, ...notes]);

    // Each further note shortens the page. The first whose call then falls off it stays off it.
    let content = whole;
    for (let count = 0; count <= called.length; count++) {
      if (count === 0 && !this.areWaiting) continue;
      content = layout({
        ...page,
        end: saturate(page.end! - outerBlockSizeOf(areaFor(called.slice(0, count)).result)),
      });
      if (notesIn(content).length <= count) break;
    }
    const notes = notesIn(content);
    const area = notes.length > 0 || this.areWaiting ? areaFor(notes) : undefined;
    this.waiting = area?.left ?? [];
    return this.joined(content, area?.result, page.end!);
  }

  private layoutArea(
    style: ComputedStyle,
    page: FragmentGeometry,
    fragmentainer: Fragmentainer,
    notes: readonly Note[],
  ): Area {
    const { context } = this;
    const box = setTraits(new Box('block', style, 'block', undefined));
    box.parent = this.viewport;
    const geometry = context.sizer(box, { ...spaceWithin(page), autoInline: 'stretch' }).geometry();
    const { insets, blockMargins } = geometry.edges;
    const end = saturate(
      Math.min(multiply(fragmentainer.end!, LARGEST_SHARE) - blockMargins, geometry.maxBlock) - insets.blockEnd,
    );
    const builder = new FragmentBuilder(box, geometry, context);
    const left: Note[] = [];
    let offset: LayoutUnit = insets.blockStart;
    for (const note of notes) {
      if (left.length > 0 || (offset >= end && note !== notes[0])) {
        left.push(note);
        continue;
      }
      const sizer = context.sizer(note.box, { ...spaceWithin(geometry), autoInline: 'weak-stretch' });
      const room: Fragmentainer = { ...fragmentainer, start: insets.blockStart, end };
      if (!note.token) offset = saturate(offset + sizer.margin.blockStart);
      const isWhole = isMonolithic(note.box, box.writingMode, room);
      const result = seenFrom(
        box.writingMode,
        isWhole
          ? context.layoutIn(note.box, sizer.geometry())
          : context.layoutPart(note.box, sizer.geometry(), { fragmentainer: room, offset, token: note.token }),
      );
      builder.add(result, saturate(insets.inlineStart + result.margin.inlineStart), offset);
      offset = saturate(offset + result.blockSize + (result.breaks?.token ? 0 : result.margin.blockEnd));
      if (result.breaks?.token) left.push({ box: note.box, token: result.breaks.token });
    }
    return { result: builder.finish(saturate(offset + insets.blockEnd), saturate(offset + insets.blockEnd)), left };
  }

  /** The page at its whole size again, with the area at its end. */
  private joined(content: LayoutResult, area: LayoutResult | undefined, blockSize: LayoutUnit): LayoutResult {
    const mode = this.viewport.writingMode;
    const { fragment, inlineSize } = content;
    const growth = saturate(blockSize - content.blockSize);
    const children = [...movedInBlock(fragment.children, 0, growth, mode)];
    const converter = new PhysicalConverter(mode, inlineSize, blockSize);
    if (area)
      children.push(
        converter.place(
          area.fragment,
          area.margin.inlineStart,
          saturate(blockSize - area.margin.blockEnd - area.blockSize),
        ),
      );
    const hoisted = movedInBlock(fragment.hoisted, 0, growth, mode);
    return {
      ...content,
      blockSize,
      fragment: { ...fragment, ...toPhysicalSize(inlineSize, blockSize, mode), children, hoisted },
    };
  }
}
