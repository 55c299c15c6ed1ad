// The shapes that a box cuts its contents, or itself, to.
import { fromPixels, type LayoutUnit } from '../geometry/layout-unit.js';
import { compose, scaling, translation } from '../geometry/matrix.js';
import { parsePathData } from '../geometry/path-data.js';
import { bottomOf, insetRect, type Point, type Rect, rectFromEdges, rightOf } from '../geometry/rect.js';
import { ellipseIn, inflateRoundedRect, type RoundedRect, roundRect } from '../geometry/rounded-rect.js';
import { polygon, type Shape, transformPath } from '../geometry/shape.js';
import { snapRect } from '../geometry/snapping.js';
import type { Box } from '../layout/boxes/box.js';
import type { BoxFragment } from '../layout/fragment.js';
import { type BasicShape, type LengthPair, resolveLength, type ShapeRadius } from '../style/computed-style.js';
import { exactBox, FAR, resolveRadius, roundedBox } from './box-geometry.js';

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

/** https://www.w3.org/TR/css-shapes-1/#basic-shape-functions */
export function basicShape(shape: BasicShape, box: Rect, zoom: number): Shape {
  const pointAt = ({ x, y }: LengthPair): Point => ({
    x: box.x + resolveLength(x, box.width),
    y: box.y + resolveLength(y, box.height),
  });
  if (shape.type === 'polygon')
    return { path: polygon(shape.points.map(pointAt)), evenOdd: shape.fillRule === 'evenodd' };
  if (shape.type === 'path') {
    const path = transformPath(parsePathData(shape.data), compose(translation(box.x, box.y), scaling(zoom)));
    return { path, evenOdd: shape.fillRule === 'evenodd' };
  }
  if (shape.type === 'inset') {
    const [top, right, bottom, left] = shape.insets.map((inset, side) =>
      resolveLength(inset, side % 2 ? box.width : box.height),
    );
    const [a, b, c, d] = shape.radii.map((radius) => resolveRadius(radius, box));
    return roundRect(insetRect(box, { top, right, bottom, left }), [a, b, c, d]);
  }
  const center = pointAt(shape.center);
  const across = [center.x - box.x, rightOf(box) - center.x].map(Math.abs);
  const down = [center.y - box.y, bottomOf(box) - center.y].map(Math.abs);
  const resolve = (radius: ShapeRadius, sides: number[], basis: number): number => {
    if (radius === 'closest-side') return Math.min(...sides);
    return radius === 'farthest-side' ? Math.max(...sides) : resolveLength(radius, basis);
  };
  const isCircle = shape.type === 'circle';
  const rx = isCircle
    ? resolve(shape.radius, [...across, ...down], Math.hypot(box.width, box.height) / Math.SQRT2)
    : resolve(shape.radiusX, across, box.width);
  const ry = isCircle ? rx : resolve(shape.radiusY, down, box.height);
  return ellipseIn(rectFromEdges(center.x - rx, center.y - ry, center.x + rx, center.y + ry));
}
