// Turns the leaves of a line, in visual order, into nested fragments.
import { fromPixels, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { ORIGIN, type Point } from '../../geometry/rect.js';
import type { BlockFlow } from '../block/block-flow.js';
import { cutOffStyleOf } from '../cut-off.js';
import { NOTHING } from '../lean-lists.js';
import type { Fragment, InlineSlice, Placed } from '../fragment.js';
import { edgesOf } from '../sizing/edges.js';
import { inlineBoxFragment } from './inline-box-fragment.js';
import type { Leaf, LineStack } from './line-stack.js';
import { placeSymbol } from './list-symbol.js';
import type { Paragraph } from './paragraph.js';
import { ShapedTextFragment } from './text-fragment.js';
import type { AlignedBox } from './vertical-align.js';

const WHOLE: InlineSlice = { hasLeftEdge: true, hasRightEdge: true, aroundBlock: false };
const isInlineContent = ({ piece }: Leaf): boolean => piece.start < piece.end || piece.item.type === 'close';

/** The line, or a fragment of an inline box whose right end is still to come. Its corner is from the line's. */
interface OpenFragment extends Point {
  readonly aligned: AlignedBox;
  readonly parent: OpenFragment | undefined;
  readonly hasLeftEdge: boolean;
  /** Its own relative offset, and that together with its ancestors'. */
  readonly offset: Point;
  readonly totalOffset: Point;
  readonly children: Placed[];
}

export class LineBuilder {
  /** From the line's left end. */
  position = 0;
  private current: OpenFragment;
  private previous: Leaf | undefined;

  /** `corner` is the line's, from the block's. Floats have moved the line down by `pushedBy`. */
  constructor(
    private readonly flow: BlockFlow,
    private readonly paragraph: Paragraph,
    private readonly stack: LineStack,
    private readonly corner: Point,
    private readonly pushedBy: LayoutUnit,
  ) {
    this.current = {
      aligned: stack.root,
      parent: undefined,
      x: 0,
      y: 0,
      hasLeftEdge: false,
      offset: ORIGIN,
      totalOffset: ORIGIN,
      children: [],
    };
    for (const leaf of stack.leaves) {
      for (let box = leaf.parent; box.parent; box = box.parent) box.lastLeaf = leaf;
    }
  }

  build(): Placed[] {
    const { leaves } = this.stack;
    const isRtl = this.flow.box.style.direction === 'rtl';
    const firstContent = isRtl ? leaves.findLast(isInlineContent) : leaves.find(isInlineContent);
    let isAfterContent = isRtl && firstContent !== undefined;
    for (const leaf of this.stack.leaves) {
      this.moveInto(leaf.parent);
      if (leaf === firstContent) isAfterContent = !isAfterContent;
      this.addLeaf(leaf, isAfterContent);
      this.previous = leaf;
    }
    this.moveInto(this.stack.root);
    return this.current.children;
  }

  private baselineOf(aligned: AlignedBox): LayoutUnit {
    return this.stack.root.ascent + aligned.baseline;
  }

  private moveInto(target: AlignedBox): void {
    if (this.current.aligned === target) return;
    const path: AlignedBox[] = [];
    for (let box: AlignedBox | undefined = target; box; box = box.parent) path.push(box);
    while (!path.includes(this.current.aligned)) this.closeBox();
    for (let index = path.indexOf(this.current.aligned) - 1; index >= 0; index--) this.openBox(path[index]);
  }

  private openBox(aligned: AlignedBox): void {
    const { box, style, font } = aligned;
    const { margin, border, padding } = edgesOf(box, this.flow.frame.contentInline);
    const hasLeftEdge =
      !aligned.isBegun &&
      (style.boxDecorationBreak === 'clone' || (style.direction === 'ltr' ? aligned.hasStartEdge : aligned.hasEndEdge));
    aligned.isBegun = true;
    const x = this.position + (hasLeftEdge ? margin.left : 0);
    this.position = x + (hasLeftEdge ? border.left + padding.left : 0);
    const y = this.stack.isEmpty
      ? 0
      : this.baselineOf(aligned) - fromPixels(font.metrics.ascent) - border.top - padding.top;
    const parent = this.current;
    const offset = this.flow.builder.relativeOffsetOf(style);
    const totalOffset = { x: parent.totalOffset.x + offset.x, y: parent.totalOffset.y + offset.y };
    this.current = { aligned, parent, x, y, hasLeftEdge, offset, totalOffset, children: [] };
  }

  private closeBox(): void {
    const { aligned, parent, x, y, hasLeftEdge, offset, children } = this.current;
    const { box, style, font } = aligned;
    const edges = edgesOf(box, this.flow.frame.contentInline);
    const hasRightEdge =
      aligned.lastLeaf === this.previous &&
      (style.boxDecorationBreak === 'clone' || (style.direction === 'ltr' ? aligned.hasEndEdge : aligned.hasStartEdge));
    if (hasRightEdge) this.position += edges.border.right + edges.padding.right;
    const width = saturate(Math.max(0, this.position - x));
    if (hasRightEdge) this.position += edges.margin.right;
    const height = this.stack.isEmpty
      ? 0
      : saturate(fromPixels(font.metrics.ascent + font.metrics.descent) + edges.blockInsets);
    const slice = hasLeftEdge && hasRightEdge ? WHOLE : { hasLeftEdge, hasRightEdge, aroundBlock: false };
    this.current = parent!;
    this.put(inlineBoxFragment(box, style, width, height, edges, slice, children), x + offset.x, y + offset.y);
  }

  private put(fragment: Fragment, x: LayoutUnit, y: LayoutUnit): void {
    this.current.children.push({ x: saturate(x - this.current.x), y: saturate(y - this.current.y), fragment });
  }

  private addLeaf(leaf: Leaf, isAfterContent: boolean): void {
    const { piece, parent } = leaf;
    const { type, box } = piece.item;
    if (type === 'open' || type === 'close') return;
    if (type === 'text' || type === 'tab') this.addText(leaf);
    else if (type === 'atomic') this.addAtomic(leaf);
    else if (type === 'symbol') {
      const { x, y, fragment } = placeSymbol(box!, this.paragraph.fonts);
      this.put(fragment, this.position + x, this.baselineOf(parent) + y);
    } else if (type === 'float' || type === 'out-of-flow') {
      this.put({ kind: 'placeholder', box: box! }, this.position, 0);
      if (type === 'out-of-flow') this.addOutOfFlow(leaf, isAfterContent);
    } else if (type === 'forced-break' && box) {
      const { ascent, descent } = parent.font.metrics;
      const fragment = inlineBoxFragment(box, box.style, 0, fromPixels(ascent + descent), undefined, WHOLE, NOTHING);
      this.put(fragment, this.position, this.baselineOf(parent) - fromPixels(ascent));
    }
    this.position += piece.width;
  }

  private addText({ piece, parent, level }: Leaf): void {
    const { paragraph } = this;
    const { style, type } = piece.item;
    const font = style === parent.style ? parent.font : paragraph.fonts.stackOf(style).primary;
    const isRtl = level % 2 === 1;
    const width = piece.visibleEnd === piece.end ? piece.width : paragraph.widthOf(piece.start, piece.visibleEnd);
    const fragment = piece.added
      ? new ShapedTextFragment(style, font, width, piece.added.shaped)
      : new ShapedTextFragment(
          style,
          font,
          width,
          paragraph.shaped,
          piece.start,
          type === 'tab' ? piece.start : piece.visibleEnd,
          isRtl,
          piece.expansion,
        );
    this.put(
      fragment,
      this.position + (isRtl ? piece.width - width : 0),
      this.baselineOf(parent) - fromPixels(font.metrics.ascent),
    );
  }

  private addAtomic({ piece, atomic }: Leaf): void {
    const { result, aligned } = atomic!;
    const { fragment } = result;
    const { builder } = this.flow;
    const offset = builder.relativeOffsetOf(fragment.style);
    const x = this.position + fragment.margin.left + offset.x;
    const y = this.baselineOf(aligned) - aligned.ascent + fragment.margin.top + offset.y;
    const isCutOff = piece.visibleEnd === piece.start;
    this.put(isCutOff ? { ...fragment, style: cutOffStyleOf(fragment.box) } : fragment, x, y);
    builder.adopt(
      result,
      this.corner.x + x + this.current.totalOffset.x,
      this.corner.y + y + this.current.totalOffset.y,
    );
  }

  /** An inline-level box would have been here; a block-level one at the start of this line or the next. */
  private addOutOfFlow({ piece }: Leaf, isAfterContent: boolean): void {
    const { flow, corner } = this;
    const box = piece.item.box!;
    const isRtl = flow.box.style.direction === 'rtl';
    const isInline = box.style.originalDisplayIsInline;
    const x = isInline ? corner.x + this.position : (isRtl ? flow.right : flow.left) - flow.input.left;
    const blockOffset = isAfterContent ? this.stack.height : -this.pushedBy;
    const y = corner.y + (isInline ? 0 : blockOffset);
    const { totalOffset } = this.current;
    flow.builder.carry({ box, x: x + totalOffset.x, y: y + totalOffset.y, anchorX: isRtl ? 1 : 0, anchorY: 0 }, box);
  }
}
