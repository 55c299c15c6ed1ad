// https://www.w3.org/TR/css-backgrounds-3/#backgrounds
import { invert, transformRect } from '../../geometry/matrix.js';
import { insetRect, outsetRect, type Rect, translateRect } from '../../geometry/rect.js';
import type { RoundedRect } from '../../geometry/rounded-rect.js';
import { snapRect } from '../../geometry/snapping.js';
import type { Located } from '../../layers/located.js';
import { scrollableOverflow } from '../../layers/scrolling.js';
import { insetsOf, layoutBox, roundedBox } from '../../layout/box-edges.js';
import type { BoxFragment } from '../../layout/fragment.js';
import { type ComputedStyle, resolveColor, type VisualBox } from '../../style/computed-style.js';
import type { PaintContext, PaintedBox } from '../context.js';
import { clip, type DisplayItem, fill, group } from '../display-list.js';
import { blendOf } from '../effects/effects.js';
import { nth, paintImageLayer } from '../images/image-layers.js';
import { textSilhouette } from '../text/text.js';
import { unbrokenBox } from './sliced-boxes.js';

/** Where a style's background goes: on its own box, or on the canvas or a table's cells. */
export interface BackgroundTarget {
  readonly style: ComputedStyle;
  /** What images are placed against. */
  readonly at: Located<BoxFragment>;
  readonly box: PaintedBox;
  paintingArea(edge: VisualBox): RoundedRect;
}

export function hasBackground({ backgroundColor, backgroundImage, color }: ComputedStyle): boolean {
  return resolveColor(backgroundColor, color).a > 0 || backgroundImage.some(Boolean);
}

export function paintBackground(context: PaintContext, target: BackgroundTarget): DisplayItem[] {
  const { style } = target;
  const items: DisplayItem[] = [];
  const last = style.backgroundImage.length - 1;
  let blends = false;
  for (let i = last; i >= 0; i--) {
    const edge = nth(style.backgroundClip, i);
    const paintingArea = target.paintingArea(edge === 'text' || edge === 'border-area' ? 'border-box' : edge);
    const color = i === last ? resolveColor(style.backgroundColor, style.color) : undefined;
    let layer = paintImage(context, target, i, paintingArea);
    const mode = nth(style.backgroundBlendMode, i);
    if (mode !== 'normal' && layer.length > 0) {
      layer = [group({ blend: blendOf(mode) }, layer)];
      blends = true;
    }
    if (color?.a) layer.unshift(fill(paintingArea, color));
    if (edge === 'text' && layer.length > 0) layer = [group({ mask: textSilhouette(target.at) }, layer)];
    if (edge === 'border-area')
      layer = [clip({ outer: paintingArea, inner: target.paintingArea('padding-box') }, layer)];
    items.push(...layer);
  }
  // Layers blend with each other, and not with what lies behind the box.
  return blends ? [group({}, items)] : items;
}

function paintImage(
  context: PaintContext,
  target: BackgroundTarget,
  layer: number,
  paintingArea: RoundedRect,
): DisplayItem[] {
  const { style } = target;
  const image = style.backgroundImage[layer];
  if (!image) return [];
  return paintImageLayer(context, style, {
    image,
    positioningArea: positioningArea(context, target, layer),
    paintingArea,
    position: { x: nth(style.backgroundPositionX, layer), y: nth(style.backgroundPositionY, layer) },
    size: nth(style.backgroundSize, layer),
    repeat: nth(style.backgroundRepeat, layer),
  });
}

function positioningArea(context: PaintContext, { style, at, box }: BackgroundTarget, layer: number): Rect {
  const attachment = nth(style.backgroundAttachment, layer);
  const edge = nth(style.backgroundOrigin, layer);
  const { fragment, x, y } = box;
  if (attachment === 'fixed' && !isUnderTransform(at)) {
    context.markVolatile();
    const { root } = context.scene;
    return transformRect(invert(at.space.toViewport)!, roundedBox(root, 0, 0, 'border-box'));
  }
  if (attachment === 'local' && fragment.box.isScrollContainer) {
    const scrolled = outsetRect(translateRect(scrollableOverflow(fragment), x, y), fragment.border);
    return translateRect(
      snapRect(insetRect(scrolled, insetsOf(fragment, edge))),
      -at.scrollOffset.x,
      -at.scrollOffset.y,
    );
  }
  if (!fragment.slice || style.boxDecorationBreak === 'clone') return snapRect(layoutBox(fragment, x, y, edge));
  const whole = unbrokenBox(at);
  return snapRect(layoutBox(whole.fragment, whole.x, whole.y, edge));
}

function isUnderTransform({ space }: Located): boolean {
  for (; space.parent; space = space.parent)
    if (space.change.kind === 'transform' || space.change.kind === 'projection') return true;
  return false;
}
