// https://drafts.csswg.org/css-position-3/#abspos-layout
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle, LengthOrAuto } from '../../style/computed-style.js';
import { anchorOf, type AxisSense, blockAxis, inlineAxis } from '../alignment.js';
import type { LayoutContext } from '../context.js';
import {
  type AutoSize,
  constraintSpace,
  outerBlockSizeOf,
  outerInlineSizeOf,
  type OutOfFlowBox,
  type PlacedResult,
} from '../space.js';
import type { AreaLine } from '../writing-modes/anchor-sides.js';
import type { LogicalAxis } from '../writing-modes/baselines.js';
import type { LogicalEdges, LogicalRect, LogicalSize } from '../writing-modes/logical.js';
import { seenFrom } from '../writing-modes/orthogonal-flows.js';
import { toLogicalOffset } from '../writing-modes/to-logical.js';
import type { PhysicalSide, WritingMode } from '../writing-modes/writing-mode.js';
import { resolveInset } from './relative.js';

/** What anchor positioning changes. */
export interface AnchorInput {
  /** With its anchor functions resolved. */
  readonly style: ComputedStyle;
  /** The default anchor. */
  readonly anchor: LogicalRect | undefined;
  /** Of a `position-area`, which has then taken the place of the containing block `outer`. */
  readonly lines: LogicalEdges<AreaLine> | undefined;
  readonly outer: LogicalRect;
}

export interface OutOfFlowResult extends PlacedResult {
  /** The size of the inset-modified containing block, and whether the margin box is within it. */
  readonly room: LogicalSize;
  readonly fits: boolean;
}

/** What places a box along one axis. Offsets are from the containing block's start. */
interface AxisInput {
  readonly containerSize: LayoutUnit;
  readonly insets: readonly [start: LengthOrAuto, end: LengthOrAuto];
  readonly margins: readonly [start: LengthOrAuto, end: LengthOrAuto];
  readonly alignment: ComputedStyle['alignSelf'];
  readonly sense: AxisSense;
  readonly staticOffset: LayoutUnit;
  readonly staticAnchor: number;
  /** What an overflowing box keeps within. */
  readonly limits: readonly [start: LayoutUnit, end: LayoutUnit];
  readonly anchorCenter: LayoutUnit | undefined;
  readonly lines: readonly [start: AreaLine, end: AreaLine] | undefined;
}

/** The inset-modified containing block along one axis. */
interface InsetArea {
  readonly start: LayoutUnit;
  readonly size: LayoutUnit;
  /** The share of the free space that goes before the box. */
  readonly anchor: number;
  /** Where the box's middle goes, in place of that. */
  readonly center?: LayoutUnit | undefined;
  readonly takesAutoMargins: boolean;
  readonly auto: AutoSize;
  /** What an overflowing box does: stay where it is, go to the start, or keep within its limits. */
  readonly overflow: 'unsafe' | 'safe' | 'default';
}

/** The insets that put a box's anchor on its static position, with all the room that this leaves it. */
function staticInsets(containerSize: LayoutUnit, offset: LayoutUnit, anchor: number): [LayoutUnit, LayoutUnit] {
  if (anchor === 0) return [offset, 0];
  if (anchor === 1) return [0, saturate(containerSize - offset)];
  const reach = Math.min(offset, containerSize - offset);
  return [saturate(offset - reach), saturate(containerSize - offset - reach)];
}

/** https://drafts.csswg.org/css-anchor-position-1/#position-area-alignment and #anchor-center */
function anchoredArea({ containerSize, insets, alignment, sense, anchorCenter, lines }: AxisInput): InsetArea {
  const [start, end] = insets.map((inset) => resolveInset(inset, containerSize) ?? 0);
  const { keyword, overflow } = alignment;
  const area = {
    start,
    size: saturate(Math.max(0, containerSize - start - end)),
    takesAutoMargins: false,
    auto: keyword === 'stretch' ? 'stretch' : 'fit-content',
    overflow,
  } as const;
  if (!lines || (keyword !== 'auto' && keyword !== 'normal'))
    return { ...area, anchor: anchorOf(keyword, sense), center: alignment.isOnAnchor ? anchorCenter : undefined };
  if ((insets[0] === 'auto') !== (insets[1] === 'auto'))
    return { ...area, anchor: Number(insets[0] === 'auto'), overflow: 'unsafe' };
  return { ...area, anchor: Number(lines[0] < lines[1]), center: lines[0] === lines[1] ? anchorCenter : undefined };
}

/** https://drafts.csswg.org/css-position-3/#resolving-insets */
function insetArea(input: AxisInput): InsetArea {
  const { containerSize, insets, staticOffset, staticAnchor, alignment } = input;
  if (input.lines || (alignment.isOnAnchor && input.anchorCenter !== undefined)) return anchoredArea(input);
  const { keyword, overflow: safety } = alignment;
  let start = resolveInset(insets[0], containerSize);
  let end = resolveInset(insets[1], containerSize);
  if (start !== undefined && end !== undefined) {
    const size = Math.max(0, saturate(containerSize - start - end));
    const isNormal = keyword === 'auto' || keyword === 'normal';
    const stretch = keyword === 'stretch' ? 'stretch' : 'fit-content';
    const [auto, overflow] = isNormal ? (['weak-stretch', 'unsafe'] as const) : ([stretch, safety] as const);
    return { start, size, anchor: anchorOf(keyword, input.sense), takesAutoMargins: true, auto, overflow };
  }
  const isStatic = start === undefined && end === undefined;
  const anchor = isStatic ? staticAnchor : Number(start === undefined);
  if (isStatic) [start, end] = staticInsets(containerSize, staticOffset, anchor);
  const size = saturate(containerSize - (start ?? 0) - (end ?? 0));
  return {
    // An area of negative size shrinks to nothing at its stronger edge.
    start: saturate((start ?? 0) + saturate(Math.min(0, size) * anchor)),
    size: Math.max(0, size),
    anchor,
    takesAutoMargins: false,
    auto: 'fit-content',
    overflow: isStatic && safety === 'safe' ? 'safe' : 'unsafe',
  };
}

/** Where the margin box starts. Only in the block axis may two `auto` margins be negative. */
function offsetIn(
  area: InsetArea,
  outerSize: LayoutUnit,
  { margins, limits }: AxisInput,
  isBlockAxis: boolean,
): LayoutUnit {
  const [isStartAuto, isEndAuto] = margins.map((margin) => margin === 'auto');
  const free = area.size - outerSize;
  if (area.takesAutoMargins && (isStartAuto || isEndAuto)) {
    if (!isStartAuto || !isEndAuto) return saturate(area.start + (isStartAuto ? free : 0));
    return saturate(area.start + (free > 0 || isBlockAxis ? saturate(free / 2) : 0));
  }
  const offset =
    area.center === undefined
      ? saturate(area.start + saturate(free * area.anchor))
      : saturate(area.center - saturate(outerSize / 2));
  if (area.overflow === 'unsafe') return offset;
  if (free >= 0) return Math.max(area.start, Math.min(offset, saturate(area.start + free)));
  if (area.overflow === 'safe') return area.start;
  const covering = Math.min(area.start, Math.max(offset, saturate(area.start + free)));
  return Math.max(
    Math.min(covering, saturate(Math.max(limits[1], area.start + area.size) - outerSize)),
    Math.min(limits[0], area.start),
  );
}

const AXIS_FIELDS = {
  inline: { start: 'inlineStart', end: 'inlineEnd', offset: 'inlineOffset', size: 'inlineSize' },
  block: { start: 'blockStart', end: 'blockEnd', offset: 'blockOffset', size: 'blockSize' },
} as const;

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
  anchoring?: AnchorInput,
): OutOfFlowResult {
  const box =
    anchoring && anchoring.style !== candidate.box.style ? candidate.box.restyled(anchoring.style) : candidate.box;
  const { inset, margin } = box.logical.in(mode);
  const position = toLogicalOffset(candidate, mode);
  const { anchor, lines, outer = container } = anchoring ?? {};
  const inputFor = (axis: LogicalAxis): AxisInput => {
    const { start, end, offset, size } = AXIS_FIELDS[axis];
    const origin = container[offset];
    return {
      containerSize: container[size],
      insets: [inset[start], inset[end]],
      margins: [margin[start], margin[end]],
      alignment: axis === 'inline' ? box.style.justifySelf : box.style.alignSelf,
      sense: (axis === 'inline' ? inlineAxis : blockAxis)(mode, box.writingMode),
      staticOffset: saturate(position[offset] - origin),
      staticAnchor: anchorFrom(mode.sides[start], candidate),
      limits: [saturate(outer[offset] - origin), saturate(outer[offset] + outer[size] - origin)],
      anchorCenter: anchor && saturate(anchor[offset] + saturate(anchor[size] / 2) - origin),
      lines: lines && [lines[start], lines[end]],
    };
  };
  const [inlineInput, blockInput] = [inputFor('inline'), inputFor('block')];
  const [inline, block] = [insetArea(inlineInput), insetArea(blockInput)];
  // The rows of a table are never given more room than the containing block has.
  const isTable = box.kind === 'table';
  const isOrthogonal = box.writingMode.isOrthogonalTo(mode);
  const space = constraintSpace({
    writingMode: mode,
    availableInline: isTable && !isOrthogonal ? Math.min(inline.size, container.inlineSize) : inline.size,
    availableBlock: isTable && isOrthogonal ? Math.min(block.size, container.blockSize) : block.size,
    percentInline: container.inlineSize,
    percentBlock: container.blockSize,
    autoInline: inline.auto,
    autoBlock: block.auto,
  });
  const result = seenFrom(mode, context.layoutIn(candidate.box, context.sizer(box, space).geometry()));

  const inlineOffset = offsetIn(inline, outerInlineSizeOf(result), inlineInput, false);
  const blockOffset = offsetIn(block, outerBlockSizeOf(result), blockInput, true);
  return {
    result,
    room: { inlineSize: inline.size, blockSize: block.size },
    fits: outerInlineSizeOf(result) <= inline.size && outerBlockSizeOf(result) <= block.size,
    inlineOffset: saturate(container.inlineOffset + inlineOffset + result.margin.inlineStart),
    blockOffset: saturate(container.blockOffset + blockOffset + result.margin.blockStart),
  };
}
