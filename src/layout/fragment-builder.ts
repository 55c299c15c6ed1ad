import { type LayoutUnit, saturate } from '../geometry/layout-unit.js';
import { type Point, type Rect, rectFromEdges, spanning, translateRect } from '../geometry/rect.js';
import type { ComputedStyle } from '../style/computed-style.js';
import type { FlowOutput } from './block/flow-state.js';
import type { Box } from './boxes/box.js';
import type { LayoutContext } from './context.js';
import type { BoxFragment, Fragment, Placed, TableGrid } from './fragment.js';
import { appended, NOTHING, trimmed } from './lean-lists.js';
import { inlineContainingBlock } from './positioned/inline-containing-block.js';
import { layoutOutOfFlow } from './positioned/out-of-flow.js';
import { relativeOffset } from './positioned/relative.js';
import type { Frame } from './sizing/frame.js';
import { hasRelativeHeight, isRelativeSize } from './sizing/relative-height.js';
import type { Anchor, LayoutResult, OutOfFlowBox } from './space.js';

function usesParentBlockSize(style: ComputedStyle): boolean {
  if (hasRelativeHeight(style)) return true;
  return style.position === 'relative' && (isRelativeSize(style.top) || isRelativeSize(style.bottom));
}

/**
 * Gathers a box's children and makes its result. Offsets are from the border box's start corner,
 * and this is where they become physical.
 */
export class FragmentBuilder {
  firstBaseline: LayoutUnit | undefined;
  lastBaseline: LayoutUnit | undefined;
  /** Default: the first baseline. */
  inlineBlockBaseline: LayoutUnit | undefined | null = null;
  dependsOnBlockSize = false;
  table: TableGrid | undefined;
  legend: Rect | undefined;
  areas: Map<Box, Rect> | undefined;
  flow: FlowOutput | undefined;
  /** The physical containing block of an out-of-flow descendant, where it is not the padding box. */
  containingBlockOf: ((box: Box) => Rect) | undefined;
  private children: Placed[] = NOTHING as never[];
  private hoisted: Placed<BoxFragment>[] = NOTHING as never[];
  private outOfFlow: OutOfFlowBox[] = NOTHING as never[];
  private inflowBounds: Rect | undefined;

  constructor(
    readonly box: Box,
    readonly frame: Frame,
    private readonly context: LayoutContext,
  ) {}

  /** The left edge of something that starts at an inline offset. */
  leftOf(inlineOffset: LayoutUnit, inlineSize: LayoutUnit): LayoutUnit {
    return this.box.style.direction === 'rtl' ? this.frame.inlineSize - inlineOffset - inlineSize : inlineOffset;
  }

  toPhysical(inlineOffset: LayoutUnit, blockOffset: LayoutUnit, inlineSize: LayoutUnit, blockSize: LayoutUnit): Rect {
    return { x: this.leftOf(inlineOffset, inlineSize), y: blockOffset, width: inlineSize, height: blockSize };
  }

  /** Places a child's border box. `offset` replaces its relative offset where that is not against the content box. */
  add(result: LayoutResult, inlineOffset: LayoutUnit, blockOffset: LayoutUnit, offset?: Point): void {
    this.addAt(result, this.leftOf(inlineOffset, result.inlineSize), blockOffset, offset);
  }

  addAt(result: LayoutResult, left: LayoutUnit, top: LayoutUnit, offset?: Point): void {
    const { fragment } = result;
    const { x, y } = offset ?? this.relativeOffsetOf(fragment.style);
    this.children = appended(this.children, { x: saturate(left + x), y: saturate(top + y), fragment });
    this.adopt(result, left + x, top + y);
    if (!this.box.isScrollContainer) return;
    const { margin, width, height } = fragment;
    this.includeInflow(
      rectFromEdges(left - margin.left, top - margin.top, left + width + margin.right, top + height + margin.bottom),
    );
  }

  addFragment(fragment: Fragment, left: LayoutUnit, top: LayoutUnit): void {
    this.children = appended(this.children, { x: saturate(left), y: saturate(top), fragment });
  }

  /** For a float among lines, which keep a placeholder for it. */
  addHoisted(result: LayoutResult, left: LayoutUnit, top: LayoutUnit): void {
    this.hoisted = appended(this.hoisted, { x: saturate(left), y: saturate(top), fragment: result.fragment });
    this.adopt(result, left, top);
  }

  /** The anchors say which part of the box goes at the static position: 0 its start, 1 its end. */
  addOutOfFlow(
    box: Box,
    inlineOffset: LayoutUnit,
    blockOffset: LayoutUnit,
    inlineAnchor: Anchor = 0,
    blockAnchor: Anchor = 0,
  ): void {
    this.addFragment({ kind: 'placeholder', box }, 0, 0);
    const anchorX = this.box.style.direction === 'rtl' ? ((1 - inlineAnchor) as Anchor) : inlineAnchor;
    this.carry({ box, x: this.leftOf(inlineOffset, 0), y: blockOffset, anchorX, anchorY: blockAnchor }, box);
  }

  /** Takes on an out-of-flow box that is, or has come up through, `child`. */
  carry(candidate: OutOfFlowBox, child: Box): void {
    let inline = child.parent;
    while (inline?.kind === 'inline' && !inline.contains(candidate.box)) inline = inline.parent;
    this.outOfFlow = appended(
      this.outOfFlow,
      inline?.kind === 'inline' ? { ...candidate, inlineContainer: inline } : candidate,
    );
  }

  /** Takes on what a descendant passes up, given where its fragment has been put. */
  adopt(result: LayoutResult, left: LayoutUnit, top: LayoutUnit): void {
    const { box, style } = result.fragment;
    this.dependsOnBlockSize ||= usesParentBlockSize(style) || (result.dependsOnBlockSize && box.passesPercentages);
    for (const candidate of result.outOfFlow)
      this.carry({ ...candidate, x: candidate.x + left, y: candidate.y + top }, box);
  }

  relativeOffsetOf(style: ComputedStyle): Point {
    return relativeOffset(style, this.box.style.direction, this.frame.contentInline, this.frame.percentBlock);
  }

  includeInflow(rect: Rect): void {
    this.inflowBounds = spanning(this.inflowBounds ?? rect, rect);
  }

  finish(blockSize: LayoutUnit, intrinsicBlockSize: LayoutUnit, contentShift: LayoutUnit = 0): LayoutResult {
    const { box, frame } = this;
    if (contentShift !== 0) this.shiftContent(contentShift);
    const outOfFlow = this.outOfFlow.length > 0 ? this.placeOutOfFlow(blockSize) : NOTHING;
    const baseline = (offset: LayoutUnit | undefined): LayoutUnit | undefined => {
      if (offset === undefined || box.hidesBaselines) return undefined;
      return box.isScrollContainer ? Math.max(0, Math.min(offset + contentShift, blockSize)) : offset + contentShift;
    };
    const { border, padding, margin } = frame.edges;
    return {
      fragment: {
        kind: 'box',
        box,
        style: box.style,
        width: frame.inlineSize,
        height: blockSize,
        border,
        padding,
        margin,
        children: this.children.length > 1 ? trimmed(this.children) : this.children,
        hoisted: trimmed(this.hoisted),
        inflowBounds: this.inflowBounds,
        slice: undefined,
        table: this.table,
        legend: this.legend,
        areas: this.areas,
        memo: undefined,
      },
      inlineSize: frame.inlineSize,
      blockSize,
      intrinsicBlockSize,
      firstBaseline: baseline(this.firstBaseline),
      lastBaseline: baseline(this.lastBaseline),
      inlineBlockBaseline: baseline(this.inlineBlockBaseline === null ? this.firstBaseline : this.inlineBlockBaseline),
      outOfFlow,
      dependsOnBlockSize: this.dependsOnBlockSize,
      flow: this.flow,
    };
  }

  private shiftContent(by: LayoutUnit): void {
    this.children = movedDown(this.children, by);
    this.hoisted = movedDown(this.hoisted, by);
    this.outOfFlow = movedDown(this.outOfFlow, by);
    this.inflowBounds &&= translateRect(this.inflowBounds, 0, by);
  }

  /** Lays out those that this box contains, and returns the others. */
  private placeOutOfFlow(blockSize: LayoutUnit): OutOfFlowBox[] {
    const { border } = this.frame.edges;
    const paddingBox = rectFromEdges(
      border.left,
      border.top,
      this.frame.inlineSize - border.right,
      blockSize - border.bottom,
    );
    const passed: OutOfFlowBox[] = [];
    // The list grows on the way: a fixed box may come up out of an absolute one.
    for (const candidate of this.outOfFlow) {
      const { box, inlineContainer } = candidate;
      if (!inlineContainer && !this.box.contains(box)) {
        passed.push(candidate);
        continue;
      }
      const area = inlineContainer
        ? inlineContainingBlock(inlineContainer, this.children)
        : (this.containingBlockOf?.(box) ?? paddingBox);
      const { result, x, y } = layoutOutOfFlow(
        candidate,
        area,
        (inlineContainer ?? this.box).style.direction,
        this.context,
      );
      this.addHoisted(result, x, y);
      this.dependsOnBlockSize = true;
    }
    return passed;
  }
}

export function movedDown<Item extends { readonly y: LayoutUnit }>(items: readonly Item[], by: LayoutUnit): Item[] {
  return items.map((item) => ({ ...item, y: saturate(item.y + by) }));
}
