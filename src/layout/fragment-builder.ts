import { type LayoutUnit, saturate, unboxed } from '../geometry/layout-unit.js';
import type { Point } from '../geometry/rect.js';
import type { FlowOutput } from './block/flow-state.js';
import type { Box } from './boxes/box.js';
import type { LayoutContext } from './context.js';
import type { BoxFragment, Fragment, Placed, Slice, TableGrid } from './fragment.js';
import { appended, NOTHING, trimmed } from './lean-lists.js';
import { isAnchored, layoutAnchored } from './positioned/anchor-positioning.js';
import { innermostFirst } from './positioned/anchors.js';
import { inlineContainingBlock } from './positioned/inline-containing-block.js';
import { layoutOutOfFlow } from './positioned/out-of-flow.js';
import { relativeOffset } from './positioned/relative.js';
import type { FragmentGeometry } from './sizing/geometry.js';
import { type Anchor, type LayoutResult, outerBlockSizeOf, outerInlineSizeOf, type OutOfFlowBox } from './space.js';
import {
  blockSum,
  inlineSum,
  type LogicalOffset,
  logicalRect,
  type LogicalRect,
  spanningRect,
} from './writing-modes/logical.js';
import { isRelativeSize, type LogicalStyle, toLogicalRect } from './writing-modes/to-logical.js';
import { heightOf, movedInBlock, PhysicalConverter, slicedEdges, widthOf } from './writing-modes/to-physical.js';
import type { WritingMode } from './writing-modes/writing-mode.js';

function usesParentBlockSize({ hasRelativeBlockSize, inset }: LogicalStyle): boolean {
  return hasRelativeBlockSize || isRelativeSize(inset.blockStart) || isRelativeSize(inset.blockEnd);
}

/** What only some boxes have. It is asked for once the box's size is known, and so can be physical. */
export interface Extras {
  readonly table?: TableGrid;
  readonly legend?: BoxFragment['legend'];
  readonly areas?: BoxFragment['areas'];
  readonly rules?: BoxFragment['rules'];
}

/** Gathers a box's children and makes its result. Offsets are logical, from the border box's start corner. */
export class FragmentBuilder {
  readonly writingMode: WritingMode;
  firstBaseline: LayoutUnit | undefined;
  lastBaseline: LayoutUnit | undefined;
  /** Default: the first baseline. */
  inlineBlockBaseline: LayoutUnit | undefined | null = null;
  dependsOnBlockSize = false;
  extras: ((converter: PhysicalConverter) => Extras) | undefined;
  flow: FlowOutput | undefined;
  /** The containing block of an out-of-flow descendant, where it is not the padding box. */
  containingBlockOf: ((box: Box) => LogicalRect) | undefined;
  /** The block size is not known yet, so until `finish` things are placed in a box that has none. */
  protected readonly converter: PhysicalConverter;
  protected children: Placed[] = NOTHING as never[];
  protected outOfFlow: OutOfFlowBox[] = NOTHING as never[];
  private hoisted: Placed<BoxFragment>[] = NOTHING as never[];
  private inflowBounds: LogicalRect | undefined;

  constructor(
    readonly box: Box,
    readonly geometry: FragmentGeometry,
    readonly context: LayoutContext,
  ) {
    this.writingMode = box.writingMode;
    this.converter = new PhysicalConverter(box.writingMode, geometry.inlineSize, 0);
  }

  /** The inline offset of something whose line-left edge is this far from the box's, and the other way round. */
  inlineOffsetOf(lineLeft: LayoutUnit, inlineSize: LayoutUnit): LayoutUnit {
    return this.writingMode.isRtl ? saturate(this.geometry.inlineSize - lineLeft - inlineSize) : lineLeft;
  }

  /** Places a child's border box. `relative` replaces its relative offset where that is not against the content box. */
  add(result: LayoutResult, inlineOffset: LayoutUnit, blockOffset: LayoutUnit, relative?: LogicalOffset): void {
    const { fragment, margin } = result;
    const offset = relative ?? this.relativeOffsetOf(fragment.box);
    const placed = this.converter.place(
      fragment,
      saturate(inlineOffset + offset.inlineOffset),
      saturate(blockOffset + offset.blockOffset),
    );
    this.children = appended(this.children, placed);
    this.adoptAt(result, placed);
    if (!this.box.isScrollContainer) return;
    this.includeInflow(
      logicalRect(
        saturate(inlineOffset - margin.inlineStart),
        saturate(blockOffset - margin.blockStart),
        Math.max(0, outerInlineSizeOf(result)),
        Math.max(0, outerBlockSizeOf(result)),
      ),
    );
  }

  addFragment(fragment: Fragment, inlineOffset: LayoutUnit, blockOffset: LayoutUnit): void {
    this.children = appended(this.children, this.converter.place(fragment, inlineOffset, blockOffset));
  }

  /** For a float among lines, which keep a placeholder for it. */
  addHoisted(result: LayoutResult, inlineOffset: LayoutUnit, blockOffset: LayoutUnit): void {
    this.hoist(result, this.converter.place(result.fragment, inlineOffset, blockOffset));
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
    this.addStaticPosition(box, inlineOffset, blockOffset, inlineAnchor, blockAnchor);
  }

  /** For an out-of-flow box whose placeholder is on a line. */
  addStaticPosition(
    box: Box,
    inlineOffset: LayoutUnit,
    blockOffset: LayoutUnit,
    inlineAnchor: Anchor = 0,
    blockAnchor: Anchor = 0,
  ): void {
    const { x, y } = this.converter.point(inlineOffset, blockOffset);
    this.carry({ box, x, y, writingMode: this.writingMode, inlineAnchor, blockAnchor }, box);
  }

  /** Takes on what a descendant passes up, given where its fragment has been put. */
  adopt(result: LayoutResult, inlineOffset: LayoutUnit, blockOffset: LayoutUnit): void {
    this.adoptAt(result, this.converter.place(result.fragment, inlineOffset, blockOffset));
  }

  relativeOffsetOf(box: Box): LogicalOffset {
    return relativeOffset(box, this.writingMode, this.geometry.contentInline, this.geometry.percentBlock);
  }

  includeInflow(rect: LogicalRect): void {
    this.inflowBounds = spanningRect(this.inflowBounds ?? rect, rect);
  }

  finish(
    blockSize: LayoutUnit,
    intrinsicBlockSize: LayoutUnit,
    contentShift: LayoutUnit = 0,
    slice?: Slice,
  ): LayoutResult {
    if (contentShift !== 0) this.shiftContent(contentShift);
    const outOfFlow = this.outOfFlow.length > 0 ? this.placeOutOfFlow(blockSize) : NOTHING;
    return this.resultOf(unboxed(blockSize), unboxed(intrinsicBlockSize), outOfFlow, slice);
  }

  protected resultOf(
    blockSize: LayoutUnit,
    intrinsicBlockSize: LayoutUnit,
    outOfFlow: readonly OutOfFlowBox[],
    slice: Slice | undefined,
  ): LayoutResult {
    const { box, writingMode, inflowBounds, geometry } = this;
    const { inlineSize, edges } = geometry;
    const converter = writingMode.hasFlippedBlocks
      ? new PhysicalConverter(writingMode, inlineSize, blockSize)
      : this.converter;
    const extras = this.extras?.(converter);
    const { border, padding, margin } = edges.physical;
    const { inlineBlockBaseline, firstBaseline } = this;
    return {
      fragment: {
        kind: 'box',
        box,
        style: box.style,
        width: widthOf(inlineSize, blockSize, writingMode),
        height: heightOf(inlineSize, blockSize, writingMode),
        border: slice ? slicedEdges(border, slice) : border,
        padding: slice ? slicedEdges(padding, slice) : padding,
        margin,
        children: movedInBlock(
          this.children.length > 1 ? trimmed(this.children) : this.children,
          0,
          blockSize,
          writingMode,
        ),
        hoisted: movedInBlock(trimmed(this.hoisted), 0, blockSize, writingMode),
        inflowBounds: inflowBounds && converter.rect(inflowBounds),
        clipsOverflow: box.clipsOverflow,
        slice,
        table: extras?.table,
        legend: extras?.legend,
        areas: extras?.areas,
        rules: extras?.rules,
      },
      geometry,
      edges,
      margin: edges.margin,
      inlineSize,
      blockSize,
      intrinsicBlockSize,
      firstBaseline: this.exported(firstBaseline, blockSize),
      lastBaseline: this.exported(this.lastBaseline, blockSize),
      inlineBlockBaseline: this.exported(inlineBlockBaseline === null ? firstBaseline : inlineBlockBaseline, blockSize),
      outOfFlow: movedInBlock(outOfFlow, 0, blockSize, writingMode),
      dependsOnBlockSize: this.dependsOnBlockSize,
      flow: this.flow,
      own: undefined,
      breaks: undefined,
    };
  }

  protected shiftContent(by: LayoutUnit): void {
    const { writingMode, inflowBounds } = this;
    this.children = [...movedInBlock(this.children, by, 0, writingMode)];
    this.hoisted = [...movedInBlock(this.hoisted, by, 0, writingMode)];
    this.outOfFlow = [...movedInBlock(this.outOfFlow, by, 0, writingMode)];
    this.inflowBounds = inflowBounds && { ...inflowBounds, blockOffset: saturate(inflowBounds.blockOffset + by) };
    if (this.firstBaseline !== undefined) this.firstBaseline = saturate(this.firstBaseline + by);
    if (this.lastBaseline !== undefined) this.lastBaseline = saturate(this.lastBaseline + by);
    if (typeof this.inlineBlockBaseline === 'number')
      this.inlineBlockBaseline = saturate(this.inlineBlockBaseline + by);
  }

  protected hoist(result: LayoutResult, placed: Placed<BoxFragment>): void {
    this.hoisted = appended(this.hoisted, placed);
    this.adoptAt(result, placed);
  }

  protected isContained({ box, inlineContainer }: OutOfFlowBox): boolean {
    return inlineContainer !== undefined || this.box.contains(box);
  }

  protected paddingBox(blockSize: LayoutUnit): LogicalRect {
    const { edges, inlineSize } = this.geometry;
    const { border } = edges;
    return logicalRect(
      border.inlineStart,
      border.blockStart,
      Math.max(0, saturate(inlineSize - inlineSum(border))),
      Math.max(0, saturate(blockSize - blockSum(border))),
    );
  }

  /** Lays out those that this box contains, and returns the others. */
  protected placeOutOfFlow(blockSize: LayoutUnit): OutOfFlowBox[] {
    const passed: OutOfFlowBox[] = [];
    if (this.box.hasAnchors) this.outOfFlow = innermostFirst(this.outOfFlow);
    // The list grows on the way: a fixed box may come up out of an absolute one.
    for (const candidate of this.outOfFlow) {
      if (!this.isContained(candidate)) {
        passed.push(candidate);
        continue;
      }
      const { box, inlineContainer } = candidate;
      const mode = (inlineContainer ?? this.box).writingMode;
      const area = inlineContainer
        ? inlineContainingBlock(inlineContainer, this.children)
        : toLogicalRect(this.converter.rect(this.containingBlockOf?.(box) ?? this.paddingBox(blockSize)), mode);
      this.placeContained(candidate, area, mode);
    }
    return passed;
  }

  protected placeContained(candidate: OutOfFlowBox, area: LogicalRect, mode: WritingMode): void {
    const { result, inlineOffset, blockOffset } = isAnchored(candidate.box)
      ? layoutAnchored(candidate, area, mode, this.context, [...this.children, ...this.hoisted])
      : layoutOutOfFlow(candidate, area, mode, this.context);
    this.hoist(result, PhysicalConverter.atOrigin(mode).place(result.fragment, inlineOffset, blockOffset));
    this.dependsOnBlockSize = true;
  }

  private exported(baseline: LayoutUnit | undefined, blockSize: LayoutUnit): LayoutUnit | undefined {
    if (baseline === undefined || this.box.hidesBaselines) return undefined;
    return this.box.isScrollContainer ? Math.max(0, Math.min(baseline, blockSize)) : baseline;
  }

  private adoptAt(result: LayoutResult, { x, y }: Point<LayoutUnit>): void {
    const { box } = result.fragment;
    const { writingMode } = this;
    this.dependsOnBlockSize ||=
      usesParentBlockSize(box.logical.in(writingMode)) ||
      (result.dependsOnBlockSize && (box.passesPercentages || box.writingMode.isOrthogonalTo(writingMode)));
    for (const candidate of result.outOfFlow)
      this.carry({ ...candidate, x: saturate(candidate.x + x), y: saturate(candidate.y + y) }, box);
  }

  /** Takes on an out-of-flow box that is, or has come up through, `child`. */
  private carry(candidate: OutOfFlowBox, child: Box): void {
    let inline = child.parent;
    while (inline?.kind === 'inline' && !inline.contains(candidate.box)) inline = inline.parent;
    this.outOfFlow = appended(
      this.outOfFlow,
      inline?.kind === 'inline' ? { ...candidate, inlineContainer: inline } : candidate,
    );
  }
}
