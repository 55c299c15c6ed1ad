// Captions lie before and after a table's grid, outside its border, and within its fragment.
import { type LayoutUnit, saturate, totalOf } from '../../geometry/layout-unit.js';
import { alignedOffset, autoMarginAnchor } from '../alignment.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import type { FragmentBuilder } from '../fragment-builder.js';
import type { FragmentGeometry } from '../sizing/geometry.js';
import { constraintSpace, type LayoutResult, outerBlockSizeOf, outerInlineSizeOf } from '../space.js';

export function layoutCaption(
  caption: Box,
  { inlineSize, edges: { writingMode } }: FragmentGeometry,
  context: LayoutContext,
): LayoutResult {
  return context.layout(
    caption,
    constraintSpace({
      writingMode,
      availableInline: inlineSize,
      availableBlock: undefined,
      percentInline: inlineSize,
      percentBlock: undefined,
      autoInline: caption.writingMode.isOrthogonalTo(writingMode) ? 'fit-content' : 'weak-stretch',
    }),
  );
}

export function sizeOfCaptions(captions: readonly LayoutResult[]): LayoutUnit {
  return totalOf(captions, outerBlockSizeOf);
}

/** Returns where they end. */
export function placeCaptions(
  builder: FragmentBuilder,
  captions: readonly LayoutResult[],
  side: 'top' | 'bottom',
  blockOffset: LayoutUnit,
): LayoutUnit {
  for (const caption of captions) {
    if (caption.fragment.style.captionSide !== side) continue;
    builder.add(
      caption,
      captionInlineOffset(builder.geometry, caption),
      saturate(blockOffset + caption.margin.blockStart),
    );
    blockOffset = saturate(blockOffset + outerBlockSizeOf(caption));
  }
  return blockOffset;
}

export function captionInlineOffset(geometry: FragmentGeometry, caption: LayoutResult): LayoutUnit {
  const { margin } = caption.fragment.box.logical.in(geometry.edges.writingMode);
  const anchor = autoMarginAnchor(margin.inlineStart, margin.inlineEnd) ?? 0;
  return saturate(
    caption.margin.inlineStart +
      alignedOffset(saturate(geometry.inlineSize - outerInlineSizeOf(caption)), anchor, true),
  );
}
