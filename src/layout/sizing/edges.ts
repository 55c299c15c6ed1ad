import { fromPixels, type LayoutUnit, saturate, toPixels } from '../../geometry/layout-unit.js';
import { type Edges, NO_EDGES } from '../../geometry/rect.js';
import { type LengthOrAuto, resolveLength } from '../../style/computed-style.js';
import type { Box } from '../boxes/box.js';
import { blockSum, inlineSum, type LogicalEdges } from '../writing-modes/logical.js';
import { type LogicalStyle, toLogicalEdges } from '../writing-modes/to-logical.js';
import { toPhysicalEdges } from '../writing-modes/to-physical.js';
import { WritingMode } from '../writing-modes/writing-mode.js';

/** A box's margin, border and padding, in its own writing mode. */
export interface BoxEdges {
  readonly writingMode: WritingMode;
  /** With `auto` as zero. */
  readonly margin: LogicalEdges;
  readonly border: LogicalEdges;
  readonly padding: LogicalEdges;
  /** Border and padding together. */
  readonly insets: LogicalEdges;
  /** Sums of both sides. */
  readonly inlineInsets: LayoutUnit;
  readonly blockInsets: LayoutUnit;
  readonly inlineMargins: LayoutUnit;
  readonly blockMargins: LayoutUnit;
  /** For its fragments, which share them. */
  readonly physical: Record<'margin' | 'border' | 'padding', Edges<LayoutUnit>>;
}

export const NO_LOGICAL_EDGES: LogicalEdges = toLogicalEdges(NO_EDGES, WritingMode.HORIZONTAL);

/** `auto` is zero, and so is an indefinite basis. */
export function toUnits(length: LengthOrAuto, basis: LayoutUnit | undefined): LayoutUnit {
  if (typeof length === 'number') return fromPixels(length);
  return length === 'auto' ? 0 : fromPixels(resolveLength(length, toPixels(basis ?? 0)));
}

export function logicalEdges(
  mode: WritingMode,
  inlineStart: LayoutUnit,
  inlineEnd: LayoutUnit,
  blockStart: LayoutUnit,
  blockEnd: LayoutUnit,
): LogicalEdges {
  const { isRtl, hasFlippedLines } = mode;
  return {
    inlineStart,
    inlineEnd,
    blockStart,
    blockEnd,
    lineLeft: isRtl ? inlineEnd : inlineStart,
    lineRight: isRtl ? inlineStart : inlineEnd,
    lineOver: hasFlippedLines ? blockEnd : blockStart,
    lineUnder: hasFlippedLines ? blockStart : blockEnd,
  };
}

/** A child's margins as a container in this writing mode sees them. */
export function marginIn(mode: WritingMode, edges: BoxEdges): LogicalEdges {
  return edges.writingMode === mode ? edges.margin : toLogicalEdges(edges.physical.margin, mode);
}

/** The same for its border and padding together. */
export function insetsIn(mode: WritingMode, edges: BoxEdges): LogicalEdges {
  return turnedEdges(edges.insets, edges.writingMode, mode);
}

export function turnedEdges(edges: LogicalEdges, from: WritingMode, to: WritingMode): LogicalEdges {
  return from === to ? edges : toLogicalEdges(toPhysicalEdges(edges, from), to);
}

/** By the border that replaces the style's, or else by the style itself. They hold no percentages. */
const sharedEdges = new WeakMap<LogicalStyle, Map<LogicalEdges | LogicalStyle, BoxEdges>>();

/** `collapsedBorder` is what a table in the collapsed model leaves to the box, in place of its own border. */
export function edgesOf(
  box: Box,
  percentBasis: LayoutUnit | undefined,
  collapsedBorder = box.collapsedBorder,
): BoxEdges {
  const { logical, fixedEdges } = box;
  if (fixedEdges && !collapsedBorder) return fixedEdges;
  const key = collapsedBorder ?? logical;
  // A replaced element with the display of a table part keeps its margins, though a real part may share its style.
  const isShared = box.kind !== 'replaced' && box.kind !== 'fieldset';
  let edges = isShared ? sharedEdges.get(logical)?.get(key) : undefined;
  if (!edges) {
    edges = resolveEdges(box, percentBasis, collapsedBorder);
    if (hasPercentage(logical.margin) || hasPercentage(logical.padding)) return edges;
    if (isShared) remember(logical, key, edges);
  }
  if (!collapsedBorder) box.fixedEdges = edges;
  return edges;
}

/** A style outlives its page in the cache of sheets, and each table brings borders of its own. */
const MOST_SHARED_BORDERS = 16;

function remember(logical: LogicalStyle, key: LogicalEdges | LogicalStyle, edges: BoxEdges): void {
  let known = sharedEdges.get(logical);
  if (!known || known.size >= MOST_SHARED_BORDERS) sharedEdges.set(logical, (known = new Map()));
  known.set(key, edges);
}

function hasPercentage({ inlineStart, inlineEnd, blockStart, blockEnd }: LogicalEdges<LengthOrAuto>): boolean {
  return [inlineStart, inlineEnd, blockStart, blockEnd].some((length) => typeof length === 'object');
}

function resolveEdges(box: Box, basis: LayoutUnit | undefined, collapsedBorder: LogicalEdges | undefined): BoxEdges {
  const { margin, borderWidth, padding, writingMode } = box.logical;
  const resolve = ({ inlineStart, inlineEnd, blockStart, blockEnd }: LogicalEdges<LengthOrAuto>): LogicalEdges =>
    inlineStart || inlineEnd || blockStart || blockEnd
      ? logicalEdges(
          writingMode,
          toUnits(inlineStart, basis),
          toUnits(inlineEnd, basis),
          toUnits(blockStart, basis),
          toUnits(blockEnd, basis),
        )
      : NO_LOGICAL_EDGES;
  const isTrack = box.isTablePart && box.kind !== 'block';
  return combineEdges(
    writingMode,
    box.isTablePart ? NO_LOGICAL_EDGES : resolve(margin),
    isTrack ? NO_LOGICAL_EDGES : (collapsedBorder ?? resolve(borderWidth)),
    isTrack || (box.kind === 'table' && collapsedBorder) ? NO_LOGICAL_EDGES : resolve(padding),
  );
}

export function combineEdges(
  writingMode: WritingMode,
  margin: LogicalEdges,
  border: LogicalEdges,
  padding: LogicalEdges,
): BoxEdges {
  const insets = logicalEdges(
    writingMode,
    saturate(border.inlineStart + padding.inlineStart),
    saturate(border.inlineEnd + padding.inlineEnd),
    saturate(border.blockStart + padding.blockStart),
    saturate(border.blockEnd + padding.blockEnd),
  );
  const physical = (edges: LogicalEdges): Edges<LayoutUnit> =>
    edges === NO_LOGICAL_EDGES ? NO_EDGES : toPhysicalEdges(edges, writingMode);
  return {
    writingMode,
    margin,
    border,
    padding,
    insets,
    inlineInsets: inlineSum(insets),
    blockInsets: blockSum(insets),
    inlineMargins: inlineSum(margin),
    blockMargins: blockSum(margin),
    physical: { margin: physical(margin), border: physical(border), padding: physical(padding) },
  };
}

export function areEqualEdges(a: LogicalEdges, b: LogicalEdges): boolean {
  return (
    a.inlineStart === b.inlineStart &&
    a.inlineEnd === b.inlineEnd &&
    a.blockStart === b.blockStart &&
    a.blockEnd === b.blockEnd
  );
}
