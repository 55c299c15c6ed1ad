// Chromium's geometry for bullets and disclosure triangles, which follows the font's ascent.
import { fromPixels, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { FontSelector } from '../../text/font-selector.js';
import type { Box } from '../boxes/box.js';
import type { SymbolFragment } from '../fragment.js';
import type { LogicalOffset } from '../writing-modes/logical.js';
import { toPhysicalSize } from '../writing-modes/to-physical.js';

/** In pixels, between an outside marker and its item. */
const MARKER_PADDING = 7;
const TRIANGLE_EM = 0.66;
const TRIANGLE_GAP_EM = 0.4;

const isTriangle = (box: Box): boolean => box.symbol!.startsWith('disclosure');

function bulletOf(box: Box, fonts: FontSelector): { ascent: number; reach: number; size: number } {
  const { ascent } = fonts.stackOf(box.style).primary.metrics;
  const reach = Math.floor((ascent * 2) / 3);
  return { ascent, reach, size: isTriangle(box) ? box.style.fontSize * TRIANGLE_EM : Math.floor((reach + 1) / 2) };
}

/** What the symbol takes of a line. Inside the item, that includes the gap after it. */
export function symbolAdvanceOf(box: Box, fonts: FontSelector): LayoutUnit {
  const { size } = bulletOf(box, fonts);
  const isInside = box.parent?.pseudo === 'marker' && box.parent.placement !== 'outside-marker';
  if (isTriangle(box))
    return saturate(fromPixels(size) + (isInside ? fromPixels(box.style.fontSize * TRIANGLE_GAP_EM) : 0));
  return saturate(fromPixels(size + 2) + (isInside ? fromPixels(box.style.fontSize - 1) : 0));
}

/** From the line-left end of the symbol's advance, and from the line-over side of its font. */
export function placeSymbol(box: Box, fonts: FontSelector): LogicalOffset & { fragment: SymbolFragment } {
  const { ascent, reach, size } = bulletOf(box, fonts);
  const side = fromPixels(size);
  const start = isTriangle(box) || box.parent?.placement !== 'outside-marker' ? 0 : fromPixels(1);
  return {
    inlineOffset: box.writingMode.isRtl ? saturate(symbolAdvanceOf(box, fonts) - start - side) : start,
    blockOffset: isTriangle(box)
      ? saturate(fromPixels(ascent) - side)
      : fromPixels(Math.floor((3 * (ascent - reach)) / 2)),
    fragment: { kind: 'symbol', symbol: box.symbol!, style: box.style, ...toPhysicalSize(side, side, box.writingMode) },
  };
}

/** Between an outside marker and the content of its item. Text markers end in a space of their own. */
export function markerGapOf(marker: Box, inlineSize: LayoutUnit, fonts: FontSelector): LayoutUnit {
  const [content] = marker.children;
  if (content?.kind === 'replaced' && marker.style.content === 'normal') return fromPixels(MARKER_PADDING);
  if (content?.kind !== 'inline' || !content.symbol) return 0;
  const { reach, size } = bulletOf(content, fonts);
  return saturate(fromPixels((isTriangle(content) ? size : reach) + MARKER_PADDING + 1) - inlineSize);
}
