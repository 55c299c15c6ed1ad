import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { Font } from '../../text/font.js';
import type { Box } from '../boxes/box.js';
import type { BoxFragment, LineFragment, Placed, Slice } from '../fragment.js';
import { NOTHING, trimmed } from '../lean-lists.js';
import type { BoxEdges } from '../sizing/edges.js';
import type { LogicalSize } from '../writing-modes/logical.js';
import { heightOf, placedWithin, slicedEdges, toPhysicalEdges, widthOf } from '../writing-modes/to-physical.js';
import type { WritingMode } from '../writing-modes/writing-mode.js';

// The fragments of lines and of the inline boxes on them. Their children are placed `atOrigin`, line-relative.

export const WHOLE: Slice = { top: true, right: true, bottom: true, left: true, aroundBlock: false };

export function inlineSlice(mode: WritingMode, hasLineLeftEdge: boolean, hasLineRightEdge: boolean): Slice {
  if (hasLineLeftEdge && hasLineRightEdge) return WHOLE;
  const sides = { inlineStart: hasLineLeftEdge, inlineEnd: hasLineRightEdge, blockStart: true, blockEnd: true };
  return { ...toPhysicalEdges(sides, mode.lineRelative), aroundBlock: false };
}

export function lineFragment(
  writingMode: WritingMode,
  style: ComputedStyle,
  font: Font,
  inlineSize: LayoutUnit,
  blockSize: LayoutUnit,
  baseline: LayoutUnit,
  children: Placed[],
): LineFragment {
  return {
    kind: 'line',
    writingMode,
    width: widthOf(inlineSize, blockSize, writingMode),
    height: heightOf(inlineSize, blockSize, writingMode),
    baseline,
    style,
    font,
    children: placedWithin(children, inlineSize, blockSize, writingMode.lineRelative),
  };
}

export function inlineBoxFragment(
  box: Box,
  style: ComputedStyle,
  { inlineSize, blockSize }: LogicalSize,
  mode: WritingMode,
  edges: BoxEdges | undefined,
  slice: Slice,
  children: Placed[],
): BoxFragment {
  return {
    kind: 'box',
    box,
    style,
    width: widthOf(inlineSize, blockSize, mode),
    height: heightOf(inlineSize, blockSize, mode),
    border: slicedEdges(edges?.physical.border, slice),
    padding: slicedEdges(edges?.physical.padding, slice),
    margin: slicedEdges(edges?.physical.margin, slice),
    children: trimmed(placedWithin(children, inlineSize, blockSize, mode.lineRelative)),
    hoisted: NOTHING,
    inflowBounds: undefined,
    clipsOverflow: false,
    slice,
    table: undefined,
    legend: undefined,
    areas: undefined,
    rules: undefined,
  };
}
