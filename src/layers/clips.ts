// The shapes that a box cuts its contents, or itself, to.
import { fromPixels, type LayoutUnit } from '../geometry/layout-unit.js';
import { bottomOf, FAR, type Rect, rectFromEdges, rightOf } from '../geometry/rect.js';
import { inflateRoundedRect, type RoundedRect } from '../geometry/rounded-rect.js';
import type { Shape } from '../geometry/shape.js';
import { snapRect } from '../geometry/snapping.js';
import { basicShape } from '../layout/basic-shapes.js';
import { exactBox, roundedBox } from '../layout/box-edges.js';
import type { Box } from '../layout/boxes/box.js';
import type { BoxFragment } from '../layout/fragment.js';

export function clippedAxes({ clipsOverflow, style }: BoxFragment): { x: boolean; y: boolean } {
  const both =
    clipsOverflow && (style.contain.paint || (style.overflowX === 'visible' && style.overflowY === 'visible'));
  return {
    x: both || (clipsOverflow && style.overflowX !== 'visible'),
    y: both || (clipsOverflow && style.overflowY !== 'visible'),
  };
}

/** https://drafts.csswg.org/css-overflow-3/#overflow-clip-edge */
export function overflowClip(fragment: BoxFragment, x: LayoutUnit, y: LayoutUnit, toRect = snapRect): RoundedRect {
  const axes = clippedAxes(fragment);
  if (axes.x && axes.y && !fragment.box.isScrollContainer) {
    const { box, margin } = fragment.style.overflowClipMargin;
    return inflateRoundedRect(roundedBox(fragment, x, y, box, toRect), Math.round(margin));
  }
  const edge = roundedBox(fragment, x, y, 'padding-box', toRect);
  if (axes.x && axes.y) return edge;
  return axes.x ? rectFromEdges(edge.x, -FAR, rightOf(edge), FAR) : rectFromEdges(-FAR, edge.y, FAR, bottomOf(edge));
}

export function hasLegacyClip({ style, placement }: Box): boolean {
  return style.clip !== null && placement === 'out-of-flow';
}

/** https://www.w3.org/TR/css-masking-1/#clip-property */
export function legacyClip({ style, width, height }: BoxFragment, x: number, y: number, toRect = snapRect): Rect {
  const [top, right, bottom, left] = [0, width, height, 0].map((auto, side) => {
    const offset = style.clip?.[side] ?? 'auto';
    return offset === 'auto' ? auto : fromPixels(offset);
  });
  return toRect(rectFromEdges(x + left, y + top, x + right, y + bottom));
}

/** Undefined for none, and for a reference to a `<clipPath>`. */
export function clipPathShape(fragment: BoxFragment, x: LayoutUnit, y: LayoutUnit): Shape | undefined {
  const { clipPath, effectiveZoom } = fragment.style;
  if (clipPath?.type !== 'shape') return undefined;
  if (!clipPath.shape) return roundedBox(fragment, x, y, clipPath.box);
  return basicShape(clipPath.shape, exactBox(fragment, x, y, clipPath.box), effectiveZoom);
}
