// https://www.w3.org/TR/css-masking-1/#positioned-masks
import type { Rect } from '../../geometry/rect.js';
import { roundOut } from '../../geometry/snapping.js';
import type { Located } from '../../layers/located.js';
import { roundedBox } from '../../layout/box-edges.js';
import type { BoxFragment } from '../../layout/fragment.js';
import { decoratedBox, type PaintContext } from '../context.js';
import { type Blend, type DisplayItem, type DisplayList, fill, group, TRANSPARENT } from '../display-list.js';
import { nth, paintImageLayer } from '../images/image-layers.js';
import { ReferenceBox } from '../svg/boxes.js';
import { LUMINANCE_TO_ALPHA } from './filters.js';

const OPERATORS: Record<string, Blend> = { subtract: 'source-out', intersect: 'source-in', exclude: 'xor' };

/** `contents` bounds what is masked. */
export function paintMask(context: PaintContext, at: Located<BoxFragment>, contents: Rect): DisplayList {
  const { maskImage, maskComposite } = at.fragment.style;
  const everywhere = roundOut(contents);
  const items: DisplayItem[] = [];
  const last = maskImage.length - 1;
  for (let i = last; i >= 0; i--) {
    const layer = paintMaskLayer(context, at, i, everywhere);
    const blend = i < last ? OPERATORS[nth(maskComposite, i)] : undefined;
    // An operator also clears what lies outside its layer.
    items.push(...(blend ? [group({ blend }, [fill(everywhere, TRANSPARENT), ...layer])] : layer));
  }
  return items;
}

function paintMaskLayer(context: PaintContext, at: Located<BoxFragment>, layer: number, everywhere: Rect): DisplayList {
  const { fragment, x, y } = decoratedBox(at);
  const { style } = fragment;
  const image = style.maskImage[layer];
  if (!image) return [];
  if (image.type === 'url' && image.url.includes('#')) {
    const content = new ReferenceBox(context, at, at.rect).mask(image.url, layer);
    if (content || image.url.startsWith('#')) return content ?? [];
  }
  const edge = nth(style.maskClip, layer);
  const items = paintImageLayer(context, style, {
    image,
    positioningArea: roundedBox(fragment, x, y, nth(style.maskOrigin, layer)),
    paintingArea: edge === 'no-clip' ? everywhere : roundedBox(fragment, x, y, edge === 'text' ? 'border-box' : edge),
    position: { x: nth(style.maskPositionX, layer), y: nth(style.maskPositionY, layer) },
    size: nth(style.maskSize, layer),
    repeat: nth(style.maskRepeat, layer),
  });
  if (nth(style.maskMode, layer) !== 'luminance') return items;
  return [group({ filters: [LUMINANCE_TO_ALPHA], mask: items }, items)];
}
