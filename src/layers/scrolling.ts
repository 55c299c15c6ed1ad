// https://drafts.csswg.org/css-overflow-3/#scrollable
import { type LayoutUnit, roundToPixels, saturate, UNITS_PER_PIXEL } from '../geometry/layout-unit.js';
import { projectRect } from '../geometry/projection.js';
import {
  bottomOf,
  type Edges,
  isEmpty,
  outsetRect,
  type Rect,
  rectFromEdges,
  rightOf,
  scaleRect,
  spanning,
  translateRect,
} from '../geometry/rect.js';
import { saturateRect, snapSize, toPixelRect } from '../geometry/snapping.js';
import { layoutBox } from '../layout/box-edges.js';
import type { BoxFragment, LineFragment, Placed } from '../layout/fragment.js';
import { isTransformed, transformOf } from '../layout/transform-matrix.js';
import { clippedAxes } from './clips.js';

/** Deep enough for a row of cells with a box in each. */
const SMALL_DEPTH = 2;

const overflowByFragment = new WeakMap<BoxFragment, Rect<LayoutUnit>>();

/** Whether scrolling starts from the right, and from the bottom. */
function reversedAxes({ box, style }: BoxFragment): { x: boolean; y: boolean } {
  const { hasFlippedInlines, hasFlippedBlocks, isVertical } = box.writingMode;
  let [inline, block] = [hasFlippedInlines, hasFlippedBlocks];
  if (box.kind === 'flex' && box.isScrollContainer) {
    const [main, cross] = [style.flexDirection.endsWith('reverse'), style.flexWrap === 'wrap-reverse'];
    const isRow = style.flexDirection.startsWith('row');
    [inline, block] = [inline !== (isRow ? main : cross), block !== (isRow ? cross : main)];
  }
  return isVertical ? { x: block, y: inline } : { x: inline, y: block };
}

/** The padding box and all that scrolling could bring into it, in LayoutUnits from the fragment's corner. */
export function scrollableOverflow(fragment: BoxFragment): Rect<LayoutUnit> {
  const known = overflowByFragment.get(fragment);
  if (known) return known;
  const port = layoutBox(fragment, 0, 0, 'padding-box');
  const reversed = reversedAxes(fragment);
  const { box, inflowBounds, padding } = fragment;
  const reachable = (rect: Rect): Rect<LayoutUnit> => {
    if (!box.isScrollContainer) return saturateRect(rect);
    const [left, right] = reversed.x
      ? [rect.x, Math.min(rightOf(rect), rightOf(port))]
      : [Math.max(rect.x, port.x), rightOf(rect)];
    const [top, bottom] = reversed.y
      ? [rect.y, Math.min(bottomOf(rect), bottomOf(port))]
      : [Math.max(rect.y, port.y), bottomOf(rect)];
    return saturateRect(rectFromEdges(left, top, right, bottom));
  };
  let area = inflowBounds ? spanning(port, reachable(outsetRect(inflowBounds, padding))) : port;
  const isViewport = !box.parent && !box.element;
  for (const placed of [...fragment.children, ...fragment.hoisted]) {
    if (isViewport && placed.fragment.kind === 'box' && placed.fragment.style.position === 'fixed') continue;
    const contribution = contributionOf(placed);
    const part = contribution && reachable(contribution);
    if (part && !isEmpty(part)) area = spanning(area, part);
  }
  overflowByFragment.set(fragment, area);
  return area;
}

/** Whether all of a small subtree lies within its box. Most do, and this finds out without making anything. */
function holdsAll({ width, height, children }: BoxFragment | LineFragment, depth: number): boolean {
  for (const { x, y, fragment } of children) {
    if (fragment.kind === 'placeholder') continue;
    if (x < 0 || y < 0 || x + fragment.width > width || y + fragment.height > height) return false;
    if (fragment.kind === 'box' && (depth === 0 || fragment.hoisted.length > 0 || isTransformed(fragment)))
      return false;
    if (
      fragment.kind === 'box' ? !holdsAll(fragment, depth - 1) : fragment.kind === 'line' && !holdsAll(fragment, depth)
    )
      return false;
  }
  return true;
}

function contributionOf({ x, y, fragment }: Placed): Rect | undefined {
  if (fragment.kind === 'placeholder') return undefined;
  let area: Rect = { x: 0, y: 0, width: fragment.width, height: fragment.height };
  if (fragment.kind === 'line') area = lineOverflow(fragment, area);
  if (fragment.kind === 'box') area = boxOverflow(fragment, area);
  return translateRect(area, x, y);
}

function lineOverflow(line: LineFragment, bounds: Rect): Rect {
  return line.children.reduce((area, child) => {
    const part = contributionOf(child);
    return part && !isEmpty(part) ? spanning(area, part) : area;
  }, bounds);
}

function boxOverflow(fragment: BoxFragment, borderBox: Rect): Rect {
  let area = borderBox;
  const clipped = clippedAxes(fragment);
  const mayOverflow = fragment.hoisted.length > 0 || fragment.inflowBounds || !holdsAll(fragment, SMALL_DEPTH);
  if (mayOverflow && !(clipped.x && clipped.y) && !fragment.style.contain.layout) {
    const all = spanning(borderBox, scrollableOverflow(fragment));
    const [across, down] = [clipped.x ? borderBox : all, clipped.y ? borderBox : all];
    area = { x: across.x, y: down.y, width: across.width, height: down.height };
  }
  return isTransformed(fragment)
    ? scaleRect(projectRect(transformOf(fragment), toPixelRect(area)), UNITS_PER_PIXEL)
    : area;
}

/** The least and greatest scroll offsets, in whole device pixels. They are negative where scrolling starts at the far end. */
export function scrollRange(fragment: BoxFragment): Edges {
  if (!fragment.box.isScrollContainer) return { top: 0, right: 0, bottom: 0, left: 0 };
  const port = layoutBox(fragment, 0, 0, 'padding-box');
  const area = scrollableOverflow(fragment);
  const [left, top] = [roundToPixels(saturate(area.x - port.x)), roundToPixels(saturate(area.y - port.y))];
  const right = Math.max(0, left + snapSize(area.width, area.x) - snapSize(port.width, port.x));
  const bottom = Math.max(0, top + snapSize(area.height, area.y) - snapSize(port.height, port.y));
  return { top, right, bottom, left };
}

export function hasScrollRange(fragment: BoxFragment): boolean {
  const { top, right, bottom, left } = scrollRange(fragment);
  return left < right || top < bottom;
}
