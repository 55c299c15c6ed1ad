// What a subtree holds, so that walks can pass it by. Fragments outlive relayouts, and so does this.
import { fromPixelsCeil, UNITS_PER_PIXEL } from '../geometry/layout-unit.js';
import { bottomOf, rightOf } from '../geometry/rect.js';
import { stripOf } from '../layout/box-edges.js';
import type { BoxFragment, LineFragment, Placed, TextFragment } from '../layout/fragment.js';
import { NOTHING } from '../layout/lean-lists.js';
import { type ComputedStyle, resolveLength, type Shadow } from '../style/computed-style.js';
import { clippedAxes } from './clips.js';
import { isStacked } from './stacking.js';

export interface Extent {
  /** Bounds on what the fragment and its unstacked descendants paint, in LayoutUnits from its corner. */
  left: number;
  top: number;
  right: number;
  bottom: number;
  /** Whether some descendant is stacked, scrolls or is hoisted out of it. */
  hasLayers: boolean;
  readonly isStacked: boolean;
  /** How many fragments it takes to work it out again. */
  work: number;
}

const extents = new WeakMap<BoxFragment, Extent>();
/** The extent of a smaller subtree is quicker to work out again than to keep. */
const WORK_WORTH_KEEPING = 12;

/** For snapping, and the edges of native controls. */
const SLACK = 2 * UNITS_PER_PIXEL;
/** How far a drawing may overflow its `<svg>` is not known before it is laid out. */
const SVG_OVERFLOW = 2 ** 14 * UNITS_PER_PIXEL;

function shadowReach(shadows: readonly Shadow[]): number {
  let reach = 0;
  for (const { x, y, blur, spread } of shadows)
    reach = Math.max(reach, Math.max(Math.abs(x), Math.abs(y)) + 1.5 * blur + Math.max(0, spread));
  return reach;
}

function decorationReach(style: ComputedStyle): number {
  let reach = shadowReach(style.boxShadow);
  if (style.outlineStyle !== 'none')
    reach = Math.max(reach, style.outlineWidth + style.outlineOffset + 2 * style.effectiveZoom);
  if (style.borderImageSource) {
    const border = Math.max(
      style.borderTopWidth,
      style.borderRightWidth,
      style.borderBottomWidth,
      style.borderLeftWidth,
    );
    for (const outset of style.borderImageOutset)
      reach = Math.max(reach, typeof outset === 'number' ? outset : outset.multiple * border);
  }
  return reach === 0 ? SLACK : fromPixelsCeil(reach) + SLACK;
}

/** How far glyphs, their shadows and their decorations may reach past a text fragment, in LayoutUnits. */
function textReach({ style, font }: TextFragment): number {
  const offset =
    style.textUnderlineOffset === 'auto' ? 0 : Math.abs(resolveLength(style.textUnderlineOffset, font.size));
  return fromPixelsCeil(2 * font.size + offset + style.webkitTextStrokeWidth + shadowReach(style.textShadow));
}

function include(extent: Extent, left: number, top: number, right: number, bottom: number): void {
  if (left < extent.left) extent.left = left;
  if (top < extent.top) extent.top = top;
  if (right > extent.right) extent.right = right;
  if (bottom > extent.bottom) extent.bottom = bottom;
}

function includeAll(extent: Extent, children: readonly Placed[], dx: number, dy: number): void {
  for (const placed of children) {
    const { fragment } = placed;
    const x = placed.x + dx;
    const y = placed.y + dy;
    extent.work++;
    if (fragment.kind === 'placeholder') extent.hasLayers = true;
    else if (fragment.kind === 'box') {
      const inner = extentOf(fragment);
      extent.work += inner.work;
      extent.hasLayers ||= inner.hasLayers || inner.isStacked || fragment.box.isScrollContainer;
      if (!inner.isStacked) include(extent, x + inner.left, y + inner.top, x + inner.right, y + inner.bottom);
    } else {
      const reach = fragment.kind === 'text' ? textReach(fragment) : SLACK;
      include(extent, x - reach, y - reach, x + fragment.width + reach, y + fragment.height + reach);
      if (fragment.kind === 'line') includeAll(extent, fragment.children, x, y);
    }
  }
}

export function extentOf(fragment: BoxFragment): Extent {
  const known = fragment.children.length > 0 ? extents.get(fragment) : undefined;
  if (known) return known;
  const { box, style, width, height } = fragment;
  let reach = decorationReach(style);
  if (box.replaced && style.overflowX === 'visible')
    reach += box.replaced.kind === 'svg' ? SVG_OVERFLOW : Math.max(width, height);
  if (box.widget) reach += 8 * style.effectiveZoom * UNITS_PER_PIXEL;
  const extent = {
    left: -reach,
    top: -reach,
    right: width + reach,
    bottom: height + reach,
    hasLayers: false,
    isStacked: isStacked(box),
    work: 0,
  };
  for (const rule of fragment.rules ?? NOTHING) {
    const strip = stripOf(rule, style);
    include(extent, strip.x, strip.y, rightOf(strip), bottomOf(strip));
  }
  includeAll(extent, fragment.children, 0, 0);
  includeAll(extent, fragment.hoisted, 0, 0);
  extent.hasLayers ||= fragment.hoisted.length > 0;
  if (fragment.clipsOverflow && box.parent) {
    const clipped = clippedAxes(fragment);
    reach += fromPixelsCeil(style.overflowClipMargin.margin);
    if (clipped.x) [extent.left, extent.right] = [-reach, width + reach];
    if (clipped.y) [extent.top, extent.bottom] = [-reach, height + reach];
  }
  if (extent.work >= WORK_WORTH_KEEPING) {
    extent.work = 0;
    extents.set(fragment, extent);
  }
  return extent;
}

export function lineExtent(line: LineFragment): Extent {
  const extent = {
    left: 0,
    top: 0,
    right: line.width,
    bottom: line.height,
    hasLayers: false,
    isStacked: false,
    work: 0,
  };
  includeAll(extent, line.children, 0, 0);
  return extent;
}
