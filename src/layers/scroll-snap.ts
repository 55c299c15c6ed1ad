import { getOrMake } from '../base/maps.js';
import { toPixels } from '../geometry/layout-unit.js';
import { projectRect } from '../geometry/projection.js';
import { insetRect, ORIGIN, outsetRect, type Point, type Rect, translateRect } from '../geometry/rect.js';
import { exactBox } from '../layout/box-edges.js';
import type { BoxFragment, LineFragment } from '../layout/fragment.js';
import { isTransformed, transformOf } from '../layout/transform-matrix.js';
import type { ComputedStyle } from '../style/computed-style.js';
import { type LengthOrAuto, resolveLength } from '../style/values.js';
import { scrollRange } from './scrolling.js';

// https://drafts.csswg.org/css-scroll-snap-1/

/** Chromium snaps by proximity within this share of the scrollport. */
const PROXIMITY = 1 / 3;

/** In pixels, from the scroller's corner. */
interface SnapArea {
  readonly bounds: Rect;
  readonly style: ComputedStyle;
}

const areasByScroller = new WeakMap<BoxFragment, SnapArea[]>();

function snapAreasOf(scroller: BoxFragment): SnapArea[] {
  const areas: SnapArea[] = [];
  const visit = (parent: BoxFragment | LineFragment, origin: Point): void => {
    for (const { x, y, fragment } of parent.kind === 'box'
      ? [...parent.children, ...parent.hoisted]
      : parent.children) {
      if (fragment.kind !== 'box' && fragment.kind !== 'line') continue;
      const { style } = fragment;
      const corner = { x: origin.x + toPixels(x), y: origin.y + toPixels(y) };
      if (fragment.kind === 'box' && style.scrollSnapAlign.some((align) => align !== 'none')) {
        const own = exactBox(fragment, 0, 0, 'border-box');
        const margins = {
          top: style.scrollMarginTop,
          right: style.scrollMarginRight,
          bottom: style.scrollMarginBottom,
          left: style.scrollMarginLeft,
        };
        areas.push({
          bounds: outsetRect(
            translateRect(isTransformed(fragment) ? projectRect(transformOf(fragment), own) : own, corner.x, corner.y),
            margins,
          ),
          style,
        });
      }
      if (fragment.kind === 'line' || !fragment.box.isScrollContainer) visit(fragment, corner);
    }
  };
  visit(scroller, ORIGIN);
  return areas;
}

/** Where a scroller comes to rest when it is put at `offset`. `style` says how it snaps. Both are in device pixels. */
export function snappedOffset(scroller: BoxFragment, style: ComputedStyle, offset: Point): Point {
  const { axis: snapAxis, isMandatory } = style.scrollSnapType!;
  const { writingMode } = scroller.box;
  const box = exactBox(scroller, 0, 0, 'padding-box');
  const padding = (length: LengthOrAuto, basis: number): number =>
    length === 'auto' ? 0 : resolveLength(length, basis);
  const port = insetRect(box, {
    top: padding(style.scrollPaddingTop, box.height),
    right: padding(style.scrollPaddingRight, box.width),
    bottom: padding(style.scrollPaddingBottom, box.height),
    left: padding(style.scrollPaddingLeft, box.width),
  });
  const range = scrollRange(scroller);
  const along = (axis: 'x' | 'y'): number => {
    const [size, start, end] =
      axis === 'x' ? (['width', 'left', 'right'] as const) : (['height', 'top', 'bottom'] as const);
    const isInline = (axis === 'x') !== writingMode.isVertical;
    if (snapAxis !== 'both' && snapAxis !== axis && snapAxis !== (isInline ? 'inline' : 'block')) return offset[axis];
    let [best, distance] = [offset[axis], isMandatory ? Infinity : box[size] * PROXIMITY];
    for (const { bounds, style: own } of getOrMake(areasByScroller, scroller, snapAreasOf)) {
      const align = own.scrollSnapAlign[Number(isInline)];
      if (align === 'none') continue;
      const [first, excess] = [bounds[axis] - port[axis], bounds[size] - port[size]];
      // An area that is larger than the port may rest anywhere that it fills it.
      const fills = offset[axis] >= first && offset[axis] <= first + excess;
      const share = align === 'center' ? 0.5 : Number((align === 'end') === writingMode.startsAt(start));
      const place = fills
        ? offset[axis]
        : Math.max(range[start], Math.min(Math.round(first + excess * share), range[end]));
      if (Math.abs(place - offset[axis]) < distance) [best, distance] = [place, Math.abs(place - offset[axis])];
    }
    return best + 0;
  };
  return { x: along('x'), y: along('y') };
}
