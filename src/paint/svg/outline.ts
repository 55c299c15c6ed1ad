// https://www.w3.org/TR/css-ui-4/#outline-props, which shows the focus of a link.
import { inflateRect, isEmpty } from '../../geometry/rect.js';
import { roundedRectPath } from '../../geometry/shape.js';
import { resolveColor } from '../../style/computed-style.js';
import { strokeBoxOf } from '../../svg/strokes.js';
import { boundsOfList, type DisplayItem, fill } from '../display-list.js';
import type { PaintedElement } from './context.js';

const LEAST_FOCUS_RING = 2;

/** Every style of line is drawn solid. */
export function withOutline({ at, box }: PaintedElement, items: DisplayItem[]): DisplayItem[] {
  const { outlineStyle, outlineWidth, outlineOffset, outlineColor, color, visibility, effectiveZoom: zoom } = at.style;
  if (outlineWidth === 0 || visibility !== 'visible' || isEmpty(boundsOfList(items))) return items;
  const width = Math.max(outlineWidth / zoom, outlineStyle === 'auto' ? LEAST_FOCUS_RING : 0);
  const path = roundedRectPath(inflateRect(strokeBoxOf(at, box), outlineOffset / zoom + width / 2));
  return [...items, fill({ path, stroke: { width } }, resolveColor(outlineColor, color))];
}
