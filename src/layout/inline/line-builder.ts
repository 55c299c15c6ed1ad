import { add, type LayoutUnit, saturate, toPixels } from '../../geometry/layout-unit.js';
import { anchorOf, blockAxis, inlineAxis } from '../alignment.js';
import type { BlockFlow } from '../block/block-flow.js';
import type { Box } from '../boxes/box.js';
import type { BoxFragment, Fragment, LineFragment, Placed } from '../fragment.js';
import { edgesOf } from '../sizing/edges.js';
import { type Anchor, constraintSpace, type LayoutResult } from '../space.js';
import { addOffsets, alongLine, type LogicalOffset, type LogicalSize, NO_OFFSET } from '../writing-modes/logical.js';
import { PhysicalConverter } from '../writing-modes/to-physical.js';
import type { WritingMode } from '../writing-modes/writing-mode.js';
import { CombinedTextFragment } from './combined-text.js';
import type { Ellipsis } from './ellipsis.js';
import type { Piece } from './line-content.js';
import { inlineBoxFragment, inlineSlice, lineFragment, WHOLE } from './line-fragments.js';
import { ascentOfAtomic, type Leaf, type LineStack } from './line-stack.js';
import { placeSymbol } from './list-symbol.js';
import type { Paragraph } from './paragraph.js';
import type { RubyLine } from './ruby-lines.js';
import { ShapedTextFragment } from './text-fragment.js';
import { type AlignedBox, ascentOf, fontExtentOf } from './vertical-align.js';

// Turns the leaves of a line, in visual order, into nested fragments. Offsets are from line-left and line-over.

const isInlineContent = ({ piece }: Leaf): boolean => piece.start < piece.end || piece.item.type === 'close';

const insetAtLineLeft = (piece: Piece, level: number): LayoutUnit =>
  level % 2 === 1 ? piece.insetAfter : piece.insetBefore;

/** The line, or a fragment of an inline box whose line-right end is still to come. Its offset is from the line's. */
interface OpenFragment extends LogicalOffset {
  readonly aligned: AlignedBox;
  readonly parent: OpenFragment | undefined;
  readonly hasLineLeftEdge: boolean;
  /** Its own relative offset, and that together with its ancestors'. */
  readonly relative: LogicalOffset;
  readonly totalRelative: LogicalOffset;
  readonly children: Placed[];
}

/** Where a line lies in its block. */
export interface LinePlace {
  /** From the block's line-left border edge. */
  readonly lineLeft: LayoutUnit;
  readonly blockOffset: LayoutUnit;
  /** How far floats have moved it in the block axis. */
  readonly pushedBy: LayoutUnit;
  readonly ruby: RubyLine | undefined;
}

export class LineBuilder {
  /** From the line's line-left end. */
  position: LayoutUnit = 0;
  private readonly mode: WritingMode;
  private readonly converter: PhysicalConverter;
  private current: OpenFragment;
  private previous: Leaf | undefined;
  /** Where bidi reorders the line: the logical place of each child, since boxes stack in that order. */
  private readonly orders: Map<Placed, number> | undefined;
  private order = 0;
  private rubyStarts: Map<Box, LayoutUnit> | undefined;

  constructor(
    private readonly flow: BlockFlow,
    private readonly paragraph: Paragraph,
    private readonly stack: LineStack,
    private readonly place: LinePlace,
  ) {
    this.mode = flow.box.writingMode;
    this.orders = paragraph.baseLevelAt && new Map();
    this.converter = PhysicalConverter.atOrigin(this.mode.lineRelative);
    this.current = {
      aligned: stack.root,
      parent: undefined,
      inlineOffset: 0,
      blockOffset: 0,
      hasLineLeftEdge: false,
      relative: NO_OFFSET,
      totalRelative: NO_OFFSET,
      children: [],
    };
    for (const leaf of stack.leaves) {
      for (let box = leaf.parent; box.parent; box = box.parent) box.lastLeaf = leaf;
    }
  }

  build(ellipsis: Ellipsis | undefined, isRtl: boolean): LineFragment {
    const { leaves, root, blockSize } = this.stack;
    const firstContent = this.mode.isRtl ? leaves.findLast(isInlineContent) : leaves.find(isInlineContent);
    let isAfterContent = this.mode.isRtl && firstContent !== undefined;
    for (const leaf of leaves) {
      this.moveInto(leaf.parent);
      if (leaf === firstContent) isAfterContent = !isAfterContent;
      this.order = leaf.order;
      this.addLeaf(leaf, isAfterContent);
      this.previous = leaf;
    }
    this.moveInto(root);

    const { style } = this.paragraph;
    const inlineSize = (this.position = saturate(Math.max(0, this.position)));
    if (ellipsis) {
      const fragment = new ShapedTextFragment(this.mode, style, root.font, ellipsis.inlineSize, ellipsis.shaped);
      this.put(
        fragment,
        isRtl ? saturate(inlineSize - ellipsis.offset - ellipsis.inlineSize) : ellipsis.offset,
        this.overSideOf(root),
      );
    }
    return lineFragment(
      this.mode,
      style,
      root.font,
      inlineSize,
      saturate(blockSize),
      root.ascent,
      this.inLogicalOrder(this.current.children).slice(),
    );
  }

  private baselineOf(aligned: AlignedBox): LayoutUnit {
    return saturate(this.stack.root.ascent + aligned.baseline);
  }

  /** Where the ascent of a font ends, on the baseline of this box. */
  private overSideOf(aligned: AlignedBox, font = aligned.font): LayoutUnit {
    return saturate(this.baselineOf(aligned) - ascentOf(font, aligned.isCentral));
  }

  private relativeOffsetOf(box: Box): LogicalOffset {
    return alongLine(this.flow.builder.relativeOffsetOf(box), this.mode);
  }

  private moveInto(target: AlignedBox): void {
    if (this.current.aligned === target) return;
    const path: AlignedBox[] = [];
    for (let box: AlignedBox | undefined = target; box; box = box.parent) path.push(box);
    while (!path.includes(this.current.aligned)) this.closeBox();
    for (let index = path.indexOf(this.current.aligned) - 1; index >= 0; index--) this.openBox(path[index]);
  }

  private openBox(aligned: AlignedBox): void {
    const { box, style } = aligned;
    const { margin, insets } = edgesOf(box, this.flow.geometry.contentInline);
    const hasLineLeftEdge =
      !aligned.isBegun &&
      (style.boxDecorationBreak === 'clone' || (box.writingMode.isRtl ? aligned.hasEndEdge : aligned.hasStartEdge));
    aligned.isBegun = true;
    const inlineOffset = saturate(this.position + (hasLineLeftEdge ? margin.lineLeft : 0));
    this.position = saturate(inlineOffset + (hasLineLeftEdge ? insets.lineLeft : 0));
    const blockOffset = this.stack.isEmpty ? aligned.baseline : saturate(this.overSideOf(aligned) - insets.lineOver);
    const parent = this.current;
    const relative = this.relativeOffsetOf(box);
    const totalRelative = addOffsets(parent.totalRelative, relative);
    this.current = {
      aligned,
      parent,
      inlineOffset,
      blockOffset,
      hasLineLeftEdge,
      relative,
      totalRelative,
      children: [],
    };
  }

  private closeBox(): void {
    const { aligned, parent, inlineOffset, blockOffset, hasLineLeftEdge, relative, children } = this.current;
    const { box, style, font } = aligned;
    const edges = edgesOf(box, this.flow.geometry.contentInline);
    const hasLineRightEdge =
      aligned.lastLeaf === this.previous &&
      (style.boxDecorationBreak === 'clone' || (box.writingMode.isRtl ? aligned.hasStartEdge : aligned.hasEndEdge));
    if (hasLineRightEdge) this.position = saturate(this.position + edges.insets.lineRight);
    const size = {
      inlineSize: saturate(Math.max(0, this.position - inlineOffset)),
      blockSize: this.stack.isEmpty ? 0 : saturate(fontExtentOf(font) + edges.blockInsets),
    };
    if (hasLineRightEdge) this.position = saturate(this.position + edges.margin.lineRight);
    const slice = inlineSlice(this.mode, hasLineLeftEdge, hasLineRightEdge);
    this.current = parent!;
    this.put(
      inlineBoxFragment(box, style, size, this.mode, edges, slice, this.inLogicalOrder(children)),
      saturate(inlineOffset + relative.inlineOffset),
      saturate(blockOffset + relative.blockOffset),
    );
  }

  private put(fragment: Fragment, inlineOffset: LayoutUnit, blockOffset: LayoutUnit): void {
    const { current } = this;
    const placed = this.converter.place(
      fragment,
      saturate(inlineOffset - current.inlineOffset),
      saturate(blockOffset - current.blockOffset),
    );
    current.children.push(placed);
    this.orders?.set(placed, this.order);
  }

  private inLogicalOrder(children: Placed[]): Placed[] {
    const { orders } = this;
    return orders ? children.sort((a, b) => orders.get(a)! - orders.get(b)!) : children;
  }

  private addLeaf(leaf: Leaf, isAfterContent: boolean): void {
    const { piece, parent } = leaf;
    const { type, box } = piece.item;
    if (type === 'open' || type === 'close') return;
    if (type === 'text' || type === 'tab' || piece.added) this.addText(leaf);
    else if (type === 'atomic') this.addAtomic(leaf);
    else if (type === 'ruby-open' || type === 'ruby-close') this.addRubyMark(leaf);
    else if (type === 'combined') {
      const fragment = new CombinedTextFragment(this.mode, piece.item.style, piece.item.ownText!, this.paragraph.fonts);
      this.put(
        fragment,
        saturate(this.position + insetAtLineLeft(piece, leaf.level)),
        this.overSideOf(parent, fragment.font),
      );
    } else if (type === 'symbol') {
      const { fonts } = this.paragraph;
      const { inlineOffset, blockOffset, fragment } = placeSymbol(box!, fonts);
      this.put(
        fragment,
        saturate(this.position + inlineOffset),
        saturate(this.overSideOf(parent, fonts.stackOf(box!.style).primary) + blockOffset),
      );
    } else if (type === 'float' || type === 'out-of-flow') {
      this.put({ kind: 'placeholder', box: box! }, this.position, 0);
      if (type === 'out-of-flow') this.addOutOfFlow(box!, isAfterContent, leaf.level);
    } else if (type === 'forced-break' && box) {
      const size: LogicalSize = { inlineSize: 0, blockSize: fontExtentOf(parent.font) };
      this.put(
        inlineBoxFragment(box, box.style, size, this.mode, undefined, WHOLE, []),
        this.position,
        this.overSideOf(parent),
      );
    }
    this.position = saturate(this.position + piece.inlineSize);
  }

  private addText({ piece, parent, level }: Leaf): void {
    const { paragraph } = this;
    const { visibleStart: start, visibleEnd, expansion, added, item } = piece;
    const font = item.style === parent.style ? parent.font : paragraph.fonts.stackOf(item.style).primary;
    const isRtl = level % 2 === 1;
    const keepsStart = start === piece.start;
    const inlineSize = keepsStart && visibleEnd === piece.end ? piece.inlineSize : paragraph.sizeOf(start, visibleEnd);
    const inset = toPixels(insetAtLineLeft(piece, level));
    const range = added
      ? { start: 0, end: added.shaped.text.length, isRtl: false, expansion: 0, inset }
      : { start, end: item.type === 'tab' ? start : visibleEnd, isRtl, expansion, inset };
    this.put(
      new ShapedTextFragment(this.mode, item.style, font, inlineSize, (added ?? paragraph).shaped, range),
      saturate(this.position + (isRtl === keepsStart ? piece.inlineSize - inlineSize : 0)),
      this.overSideOf(parent, font),
    );
  }

  /** Either mark of a column may come first. The annotation spans the base, and what the marks let it overhang. */
  private addRubyMark({ piece }: Leaf): void {
    const { flow, place, position } = this;
    const { annotation, open } = this.paragraph.rubyColumns!.get(piece.item)!;
    const baseline = place.ruby!.baselines.get(annotation);
    if (baseline === undefined) return;
    const overhang = piece.insetAfter - piece.inlineSize;
    const isWhole =
      this.paragraph.items[open].start >= this.stack.leaves[0].piece.start || this.paragraph.baseLevelAt !== undefined;
    const start = isWhole ? this.rubyStarts?.get(annotation) : 0;
    if (start === undefined) return void (this.rubyStarts ??= new Map()).set(annotation, position - overhang);
    const result = flow.context.layout(
      annotation,
      constraintSpace({
        ...flow.childSpace,
        fixedInline: Math.max(0, saturate(position + piece.insetAfter - start)),
      }),
    );
    const lineOver = saturate(this.stack.root.ascent + baseline - ascentOfAtomic(result, flow.box.logical));
    this.putResult(result, result.fragment, start, lineOver);
  }

  private addAtomic({ piece, atomic, level }: Leaf): void {
    const { result, aligned } = atomic!;
    const { fragment, margin } = result;
    const relative = this.relativeOffsetOf(fragment.box);
    const lineLeft = saturate(this.position + insetAtLineLeft(piece, level) + margin.lineLeft + relative.inlineOffset);
    const lineOver = saturate(this.baselineOf(aligned) - aligned.ascent + margin.lineOver + relative.blockOffset);
    const isCutOff = piece.visibleEnd === piece.start;
    this.putResult(result, isCutOff ? { ...fragment, isHidden: true } : fragment, lineLeft, lineOver);
  }

  private putResult(result: LayoutResult, fragment: BoxFragment, lineLeft: LayoutUnit, lineOver: LayoutUnit): void {
    this.put(fragment, lineLeft, lineOver);
    const { builder } = this.flow;

    const { totalRelative } = this.current;
    const fromOver = lineOver + totalRelative.blockOffset;
    builder.adopt(
      result,
      builder.inlineOffsetOf(saturate(this.place.lineLeft + lineLeft + totalRelative.inlineOffset), result.inlineSize),
      saturate(
        this.place.blockOffset +
          (this.mode.hasFlippedLines ? this.stack.blockSize - fromOver - result.blockSize : fromOver),
      ),
    );
  }

  /** An inline-level box would have been here; a block-level one at the start of this line or the next. */
  private addOutOfFlow(box: Box, isAfterContent: boolean, level: number): void {
    const { place, mode, stack } = this;
    const { builder, geometry } = this.flow;
    const relative = alongLine(this.current.totalRelative, mode);
    const { originalDisplayIsInline: isInline, justifySelf, alignSelf } = box.style;
    const share = anchorOf(justifySelf.keyword, inlineAxis(mode, box.writingMode));
    const blockAnchor = anchorOf(alignSelf.keyword, blockAxis(mode, box.writingMode));
    const [inlineOffset, fromLine] = isInline
      ? [builder.inlineOffsetOf(add(place.lineLeft, this.position), 0), 0]
      : [geometry.edges.insets.inlineStart, isAfterContent ? stack.blockSize : 0 - place.pushedBy];
    // In text that runs against the block, it runs that way too.
    const isAgainst = isInline && (level % 2 === 1) !== mode.isRtl;
    builder.addStaticPosition(
      box,
      saturate(inlineOffset + relative.inlineOffset),
      saturate(place.blockOffset + fromLine + stack.blockSize * blockAnchor + relative.blockOffset),
      isAgainst ? ((1 - share) as Anchor) : share,
      blockAnchor,
    );
  }
}
