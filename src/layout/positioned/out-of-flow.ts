// https://drafts.csswg.org/css-position-3/#abspos-layout
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Rect } from '../../geometry/rect.js';
import type { ComputedStyle, LengthOrAuto } from '../../style/computed-style.js';
import { anchorOf, type AxisSense, BLOCK_AXIS, inlineAxis } from '../alignment.js';
import type { LayoutContext } from '../context.js';
import { autoMarginsOf, type Direction, toLogical } from '../sizing/edges.js';
import type { AutoSize, LayoutResult, OutOfFlowBox } from '../space.js';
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
  if (anchor === 1) return [0, containerSize - offset];
  const reach = Math.min(offset, containerSize - offset);
  return [offset - reach, containerSize - offset - reach];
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
    const size = Math.max(0, containerSize - start - end);
    const isNormal = keyword === 'auto' || keyword === 'normal';
    const stretch = keyword === 'stretch' ? 'stretch' : 'fit-content';
    const [auto, overflow] = isNormal ? (['weak-stretch', 'unsafe'] as const) : ([stretch, safety] as const);
    return { start, size, containerSize, anchor: anchorOf(keyword, axis), hasBothInsets: true, auto, overflow };
  }
  const isStatic = start === undefined && end === undefined;
  const anchor = isStatic ? staticAnchor : Number(start === undefined);
  if (isStatic) [start, end] = staticInsets(containerSize, staticOffset, anchor);
  const size = containerSize - (start ?? 0) - (end ?? 0);
  return {
    // An area of negative size shrinks to nothing at its stronger edge.
    start: (start ?? 0) + saturate(Math.min(0, size) * anchor),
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
  isStartAuto: boolean,
  isEndAuto: boolean,
  isBlockAxis: boolean,
): LayoutUnit {
  const free = area.size - outerSize;
  if (area.hasBothInsets && (isStartAuto || isEndAuto)) {
    if (!isStartAuto || !isEndAuto) return area.start + (isStartAuto ? free : 0);
    return area.start + (free > 0 || isBlockAxis ? saturate(free / 2) : 0);
  }
  const offset = area.start + saturate(free * area.anchor);
  if (free >= 0 || area.overflow === 'unsafe') return offset;
  if (area.overflow === 'safe') return area.start;
  const end = Math.max(area.containerSize, area.start + area.size);
  return Math.max(Math.min(offset, end - outerSize), Math.min(0, area.start));
}

/** `container` and `direction` are the containing block's. The position is in the same coordinates. */
export function layoutOutOfFlow(
  { box, x, y, anchorX, anchorY }: OutOfFlowBox,
  container: Rect,
  direction: Direction,
  context: LayoutContext,
): { result: LayoutResult; x: LayoutUnit; y: LayoutUnit } {
  const { style } = box;
  const isRtl = direction === 'rtl';
  const insets = toLogical<LengthOrAuto>(style, direction);
  const inline = insetArea(
    container.width,
    [insets.inlineStart, insets.inlineEnd],
    isRtl ? container.x + container.width - x : x - container.x,
    isRtl ? 1 - anchorX : anchorX,
    style.justifySelf,
    inlineAxis({ direction }, style),
  );
  const block = insetArea(
    container.height,
    [insets.blockStart, insets.blockEnd],
    y - container.y,
    anchorY,
    style.alignSelf,
    BLOCK_AXIS,
  );
  const result = context.layout(box, {
    availableInline: box.kind === 'table' ? Math.min(inline.size, container.width) : inline.size,
    availableBlock: block.size,
    percentInline: container.width,
    percentBlock: container.height,
    autoInline: inline.auto,
    autoBlock: block.auto,
  });
  const margin = toLogical(result.fragment.margin, direction);
  const auto = autoMarginsOf(style, direction);
  const outerInline = result.inlineSize + margin.inlineStart + margin.inlineEnd;
  const outerBlock = result.blockSize + margin.blockStart + margin.blockEnd;
  const inlineOffset = offsetIn(inline, outerInline, auto.inlineStart, auto.inlineEnd, false) + margin.inlineStart;
  return {
    result,
    x: container.x + (isRtl ? container.width - inlineOffset - result.inlineSize : inlineOffset),
    y: container.y + offsetIn(block, outerBlock, auto.blockStart, auto.blockEnd, true) + margin.blockStart,
  };
}
