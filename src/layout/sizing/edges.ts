import { fromPixels, type LayoutUnit, toPixels } from '../../geometry/layout-unit.js';
import { addEdges, type Edges, NO_EDGES } from '../../geometry/rect.js';
import { type ComputedStyle, type LengthOrAuto, resolveLength } from '../../style/computed-style.js';
import type { Box } from '../boxes/box.js';

export type Direction = ComputedStyle['direction'];

export interface LogicalEdges<Value = LayoutUnit> {
  readonly inlineStart: Value;
  readonly inlineEnd: Value;
  readonly blockStart: Value;
  readonly blockEnd: Value;
}

export interface BoxEdges {
  /** With `auto` as zero. */
  readonly margin: Edges;
  readonly border: Edges;
  readonly padding: Edges;
  /** Border and padding together, in the box's own direction. */
  readonly insets: LogicalEdges;
  /** Sums of both sides. */
  readonly inlineInsets: LayoutUnit;
  readonly blockInsets: LayoutUnit;
  readonly inlineMargins: LayoutUnit;
  readonly blockMargins: LayoutUnit;
}

/** `auto` is zero, and so is an indefinite basis. */
export function toUnits(length: LengthOrAuto, basis: LayoutUnit | undefined): LayoutUnit {
  if (typeof length === 'number') return fromPixels(length);
  return length === 'auto' ? 0 : fromPixels(resolveLength(length, toPixels(basis ?? 0)));
}

export function toLogical<Value>(edges: Edges<Value>, direction: Direction): LogicalEdges<Value> {
  const { top, right, bottom, left } = edges;
  const isRtl = direction === 'rtl';
  return { inlineStart: isRtl ? right : left, inlineEnd: isRtl ? left : right, blockStart: top, blockEnd: bottom };
}

/** Which margins are `auto`, in the container's direction. */
export function autoMarginsOf(style: ComputedStyle, direction: Direction): LogicalEdges<boolean> {
  const { marginTop, marginRight, marginBottom, marginLeft } = style;
  return toLogical(
    {
      top: marginTop === 'auto',
      right: marginRight === 'auto',
      bottom: marginBottom === 'auto',
      left: marginLeft === 'auto',
    },
    direction,
  );
}

const fixedEdges = new WeakMap<ComputedStyle, BoxEdges>();

export function edgesOf(box: Box, percentInline: LayoutUnit | undefined): BoxEdges {
  if (box.fixedEdges) return box.fixedEdges;
  const { style } = box;
  const followsStyle = !box.collapsedBorder && !box.isTablePart;
  const shared = followsStyle ? fixedEdges.get(style) : undefined;
  if (shared) return (box.fixedEdges = shared);

  let hasPercentage = false;
  const side = (length: LengthOrAuto): LayoutUnit => {
    hasPercentage ||= typeof length === 'object';
    return toUnits(length, percentInline);
  };
  const sides = (top: LengthOrAuto, right: LengthOrAuto, bottom: LengthOrAuto, left: LengthOrAuto): Edges =>
    top || right || bottom || left
      ? { top: side(top), right: side(right), bottom: side(bottom), left: side(left) }
      : NO_EDGES;
  const isTrack = box.isTablePart && box.kind !== 'block';
  const edges = combineEdges(
    box.isTablePart ? NO_EDGES : sides(style.marginTop, style.marginRight, style.marginBottom, style.marginLeft),
    isTrack
      ? NO_EDGES
      : (box.collapsedBorder ??
          sides(style.borderTopWidth, style.borderRightWidth, style.borderBottomWidth, style.borderLeftWidth)),
    isTrack || (box.kind === 'table' && box.collapsedBorder)
      ? NO_EDGES
      : sides(style.paddingTop, style.paddingRight, style.paddingBottom, style.paddingLeft),
    style.direction,
  );
  if (hasPercentage) return edges;
  if (followsStyle) fixedEdges.set(style, edges);
  return (box.fixedEdges = edges);
}

function combineEdges(margin: Edges, border: Edges, padding: Edges, direction: Direction): BoxEdges {
  const insets = toLogical(addEdges(border, padding), direction);
  return {
    margin,
    border,
    padding,
    insets,
    inlineInsets: insets.inlineStart + insets.inlineEnd,
    blockInsets: insets.blockStart + insets.blockEnd,
    inlineMargins: margin.left + margin.right,
    blockMargins: margin.top + margin.bottom,
  };
}

export function areEqualEdges(a: Edges, b: Edges): boolean {
  return a.top === b.top && a.right === b.right && a.bottom === b.bottom && a.left === b.left;
}
