// Captions lie above and below a table's grid, outside its border, and within its fragment.
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import { alignedOffset, autoMarginAnchor } from '../alignment.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import type { FragmentBuilder } from '../fragment-builder.js';
import { autoMarginsOf, toLogical } from '../sizing/edges.js';
import type { Frame } from '../sizing/frame.js';
import type { LayoutResult } from '../space.js';
import { sumOf } from './shares.js';

export function layoutCaption(caption: Box, { inlineSize }: Frame, context: LayoutContext): LayoutResult {
  return context.layout(caption, {
    availableInline: inlineSize,
    availableBlock: undefined,
    percentInline: inlineSize,
    percentBlock: undefined,
    autoInline: 'weak-stretch',
  });
}

export function heightOfCaptions(captions: readonly LayoutResult[]): LayoutUnit {
  return sumOf(captions, ({ blockSize, fragment: { margin } }) => margin.top + blockSize + margin.bottom);
}

/** Returns where they end. */
export function placeCaptions(
  builder: FragmentBuilder,
  captions: readonly LayoutResult[],
  side: 'top' | 'bottom',
  top: LayoutUnit,
): LayoutUnit {
  const { direction } = builder.box.style;
  for (const caption of captions) {
    const { style } = caption.fragment;
    if (style.captionSide !== side) continue;
    const margin = toLogical(caption.fragment.margin, direction);
    const auto = autoMarginsOf(style, direction);
    const free = builder.frame.inlineSize - caption.inlineSize - margin.inlineStart - margin.inlineEnd;
    const shift = alignedOffset(free, autoMarginAnchor(auto.inlineStart, auto.inlineEnd) ?? 0, true);
    builder.add(caption, margin.inlineStart + shift, top + margin.blockStart);
    top += margin.blockStart + caption.blockSize + margin.blockEnd;
  }
  return top;
}
