// https://www.w3.org/TR/SVG2/embedded.html#ImageElement
import type { Picture } from '../../base/resources.js';
import { intersection, isEmpty, type Rect } from '../../geometry/rect.js';
import type { Styled } from '../../svg/nodes.js';
import { fitted } from '../../svg/view-box.js';
import { type DisplayItem, fill } from '../display-list.js';
import { concreteSize, stretchedOver } from '../images/images.js';
import type { SvgContext } from './context.js';

/** Of an `<image>` or an `<feImage>`. */
export function paintPicture(
  { page }: SvgContext,
  { element, style }: Styled,
  picture: Picture,
  box: Rect,
): DisplayItem[] {
  const aspect = element.getAttribute('preserveAspectRatio')?.trim() ?? '';
  // As in Chromium, an SVG file fits itself into an `<image>` by its own rules, unless it is to be stretched.
  const fitsItself = picture.svg && element.localName === 'image' && aspect !== 'none';
  const size = fitsItself ? { width: box.width, height: box.height } : concreteSize(picture, {}, box);
  if (isEmpty(size) || isEmpty(box)) return [];
  const tile = fitted({ ...size, x: 0, y: 0 }, aspect, box);
  const pattern = stretchedOver(page.imageOf(picture, size), size, tile);
  return [
    fill(intersection(tile, box), {
      ...pattern,
      pixelated: style.imageRendering !== 'auto',
      cubic: element.localName === 'feImage',
    }),
  ];
}
