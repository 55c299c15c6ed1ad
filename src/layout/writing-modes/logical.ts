// Flow-relative geometry. https://drafts.csswg.org/css-writing-modes-4/#abstract-box
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { WritingMode } from './writing-mode.js';

export interface LogicalOffset {
  readonly inlineOffset: LayoutUnit;
  readonly blockOffset: LayoutUnit;
}

export interface LogicalSize {
  readonly inlineSize: LayoutUnit;
  readonly blockSize: LayoutUnit;
}

export interface LogicalRect extends LogicalOffset, LogicalSize {}

/** Four sides, under their flow-relative names and again under the line-relative ones that floats and text go by. */
export interface LogicalEdges<Value = LayoutUnit> {
  readonly inlineStart: Value;
  readonly inlineEnd: Value;
  readonly blockStart: Value;
  readonly blockEnd: Value;
  readonly lineLeft: Value;
  readonly lineRight: Value;
  readonly lineOver: Value;
  readonly lineUnder: Value;
}

export const NO_OFFSET: LogicalOffset = { inlineOffset: 0, blockOffset: 0 };

export function logicalRect(
  inlineOffset: LayoutUnit,
  blockOffset: LayoutUnit,
  inlineSize: LayoutUnit,
  blockSize: LayoutUnit,
): LogicalRect {
  return { inlineOffset, blockOffset, inlineSize, blockSize };
}

export function inlineSum({ inlineStart, inlineEnd }: LogicalEdges): LayoutUnit {
  return saturate(inlineStart + inlineEnd);
}

export function blockSum({ blockStart, blockEnd }: LogicalEdges): LayoutUnit {
  return saturate(blockStart + blockEnd);
}

export function inlineEndOf({ inlineOffset, inlineSize }: LogicalRect): LayoutUnit {
  return saturate(inlineOffset + inlineSize);
}

export function blockEndOf({ blockOffset, blockSize }: LogicalRect): LayoutUnit {
  return saturate(blockOffset + blockSize);
}

export function addOffsets(a: LogicalOffset, b: LogicalOffset): LogicalOffset {
  if (b === NO_OFFSET) return a;
  return {
    inlineOffset: saturate(a.inlineOffset + b.inlineOffset),
    blockOffset: saturate(a.blockOffset + b.blockOffset),
  };
}

/** The smallest rect around both, even where one is empty. */
export function spanningRect(a: LogicalRect, b: LogicalRect): LogicalRect {
  const inlineOffset = Math.min(a.inlineOffset, b.inlineOffset);
  const blockOffset = Math.min(a.blockOffset, b.blockOffset);
  const inlineSize = saturate(Math.max(inlineEndOf(a), inlineEndOf(b)) - inlineOffset);
  return logicalRect(
    inlineOffset,
    blockOffset,
    inlineSize,
    saturate(Math.max(blockEndOf(a), blockEndOf(b)) - blockOffset),
  );
}

/** An offset in `mode` as one in `mode.lineRelative`, and the other way round. */
export function alongLine(offset: LogicalOffset, { isRtl, hasFlippedLines }: WritingMode): LogicalOffset {
  if (offset === NO_OFFSET) return offset;
  const { inlineOffset, blockOffset } = offset;
  return {
    inlineOffset: isRtl ? saturate(-inlineOffset) : inlineOffset,
    blockOffset: hasFlippedLines ? saturate(-blockOffset) : blockOffset,
  };
}
