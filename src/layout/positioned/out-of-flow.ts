// https://drafts.csswg.org/css-position-3/#abspos-layout
import { divide, type LayoutUnit, multiply, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle, LengthOrAuto } from '../../style/computed-style.js';
import { anchorOf, type AxisSense, blockAxis, inlineAxis } from '../alignment.js';
import type { LayoutContext } from '../context.js';
import { type AutoSize, outerBlockSizeOf, outerInlineSizeOf, type OutOfFlowBox, type PlacedResult } from '../space.js';
import type { LogicalRect } from '../writing-modes/logical.js';
import { toLogicalOffset } from '../writing-modes/to-logical.js';
import type { PhysicalSide, WritingMode } from '../writing-modes/writing-mode.js';
import { resolveInset } from './relative.js';

/** The inset-modified containing block along one axis, measured from the containing block's start. */
interface InsetArea {
  readonly start: LayoutUnit;
  readonly size: LayoutUnit;
  readonly containerSize: LayoutUnit;
  /** The share of the free space that goes before the box. */
  readonly anchor: number;
  readonly hasBothInsets: boolean;
  readonly auto: AutoSize;
  /** What an overflowing box does: stay where it is, go to the start, or keep within the containing block. */
  readonly overflow: 'unsafe' | 'safe' | 'default';
}

/** The insets that put a box's anchor on its static position, with all the room that this leaves it. */
function staticInsets(containerSize: LayoutUnit, offset: LayoutUnit, anchor: number): [LayoutUnit, LayoutUnit] {
  if (anchor === 0) return [offset, 0];
  if (anchor === 1) return [0, saturate(containerSize - offset)];
  const reach = Math.min(offset, containerSize - offset);
  return [saturate(offset - reach), saturate(containerSize - offset - reach)];
}

/** https://drafts.csswg.org/css-position-3/#resolving-insets */
function insetArea(
  containerSize: LayoutUnit,
  insets: readonly [start: LengthOrAuto, end: LengthOrAuto],
  staticOffset: LayoutUnit,
  staticAnchor: number,
  { keyword, overflow: safety }: ComputedStyle['alignSelf'],
  axis: AxisSense,
): InsetArea {
  let start = resolveInset(insets[0], containerSize);
  let end = resolveInset(insets[1], containerSize);
  if (start !== undefined && end !== undefined) {
    const size = Math.max(0, saturate(containerSize - start - end));
    const isNormal = keyword === 'auto' || keyword === 'normal';
    const stretch = keyword === 'stretch' ? 'stretch' : 'fit-content';
    const [auto, overflow] = isNormal ? (['weak-stretch', 'unsafe'] as const) : ([stretch, safety] as const);
    return { start, size, containerSize, anchor: anchorOf(keyword, axis), hasBothInsets: true, auto, overflow };
  }
  const isStatic = start === undefined && end === undefined;
  const anchor = isStatic ? staticAnchor : Number(start === undefined);
  if (isStatic) [start, end] = staticInsets(containerSize, staticOffset, anchor);
  const size = saturate(containerSize - (start ?? 0) - (end ?? 0));
  return {
    // An area of negative size shrinks to nothing at its stronger edge.
    start: saturate((start ?? 0) + saturate(Math.min(0, size) * anchor)),
    size: Math.max(0, size),
    containerSize,
    anchor,
    hasBothInsets: false,
    auto: 'fit-content',
    overflow: isStatic && safety === 'safe' ? 'safe' : 'unsafe',
  };
}

/** Where the margin box starts. Only in the block axis may two `auto` margins be negative. */
function offsetIn(
  area: InsetArea,
  outerSize: LayoutUnit,
  marginStart: LengthOrAuto,
  marginEnd: LengthOrAuto,
  isBlockAxis: boolean,
): LayoutUnit {
  const [isStartAuto, isEndAuto] = [marginStart === 'auto', marginEnd === 'auto'];
  const free = saturate(area.size - outerSize);
  if (area.hasBothInsets && (isStartAuto || isEndAuto)) {
    if (!isStartAuto || !isEndAuto) return saturate(area.start + (isStartAuto ? free : 0));
    return saturate(area.start + (free > 0 || isBlockAxis ? divide(free, 2) : 0));
  }
  const offset = saturate(area.start + multiply(free, area.anchor));
  if (free >= 0 || area.overflow === 'unsafe') return offset;
  if (area.overflow === 'safe') return area.start;
  const end = Math.max(area.containerSize, area.start + area.size);
  return Math.max(Math.min(offset, saturate(end - outerSize)), Math.min(0, area.start));
}

/** The anchor of a static position along the axis that starts at this side. */
function anchorFrom(side: PhysicalSide, { writingMode, inlineAnchor, blockAnchor }: OutOfFlowBox): number {
  const { inlineStart, inlineEnd } = writingMode.sides;
  const anchor = side === inlineStart || side === inlineEnd ? inlineAnchor : blockAnchor;
  return writingMode.startsAt(side) ? anchor : 1 - anchor;
}

/** `container` and `mode` are the containing block's. The offset is from the same origin as `container`. */
export function layoutOutOfFlow(
  candidate: OutOfFlowBox,
  container: LogicalRect,
  mode: WritingMode,
  context: LayoutContext,
): PlacedResult {
  const { box } = candidate;
  const { inset, margin } = box.logical.in(mode);
  const position = toLogicalOffset(candidate, mode);
  const inline = insetArea(
    container.inlineSize,
    [inset.inlineStart, inset.inlineEnd],
    saturate(position.inlineOffset - container.inlineOffset),
    anchorFrom(mode.sides.inlineStart, candidate),
    box.style.justifySelf,
    inlineAxis(mode, box.writingMode),
  );
  const block = insetArea(
    container.blockSize,
    [inset.blockStart, inset.blockEnd],
    saturate(position.blockOffset - container.blockOffset),
    anchorFrom(mode.sides.blockStart, candidate),
    box.style.alignSelf,
    blockAxis(mode, box.writingMode),
  );
  // The rows of a table are never given more room than the containing block has.
  const isTable = box.kind === 'table';
  const isOrthogonal = box.writingMode.isOrthogonalTo(mode);
  const result = context.layout(box, {
    writingMode: mode,
    availableInline: isTable && !isOrthogonal ? Math.min(inline.size, container.inlineSize) : inline.size,
    availableBlock: isTable && isOrthogonal ? Math.min(block.size, container.blockSize) : block.size,
    percentInline: container.inlineSize,
    percentBlock: container.blockSize,
    autoInline: inline.auto,
    autoBlock: block.auto,
  });

  const inlineOffset = offsetIn(inline, outerInlineSizeOf(result), margin.inlineStart, margin.inlineEnd, false);
  const blockOffset = offsetIn(block, outerBlockSizeOf(result), margin.blockStart, margin.blockEnd, true);
  return {
    result,
    inlineOffset: saturate(container.inlineOffset + inlineOffset + result.margin.inlineStart),
    blockOffset: saturate(container.blockOffset + blockOffset + result.margin.blockStart),
  };
}
