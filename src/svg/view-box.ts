// https://www.w3.org/TR/SVG2/coords.html#ComputingAViewportsTransform
import type { View } from '../dom/svg-attributes.js';
import { mapRectOnto, type Matrix, translation } from '../geometry/matrix.js';
import { isEmpty, type Rect } from '../geometry/rect.js';

const ASPECT = /^(?:(none)|x(Min|Mid|Max)Y(Min|Mid|Max))(?:\s+(meet|slice))?$/;
const SHARES: Record<string, number> = { Min: 0, Mid: 0.5, Max: 1 };

/** Where content of that size lies when it is fitted to the viewport. */
export function fitted(content: Rect, aspect: string, viewport: Rect): Rect {
  const [, none, alignX = 'Mid', alignY = 'Mid', fit] = ASPECT.exec(aspect) ?? [];
  if (none) return viewport;
  const pick = fit === 'slice' ? Math.max : Math.min;
  const scale = pick(viewport.width / content.width, viewport.height / content.height);
  const [width, height] = [content.width * scale, content.height * scale];
  return {
    x: viewport.x + (viewport.width - width) * SHARES[alignX],
    y: viewport.y + (viewport.height - height) * SHARES[alignY],
    width,
    height,
  };
}

export function viewTransform({ viewBox, aspect }: View, viewport: Rect): Matrix {
  if (!viewBox || isEmpty(viewBox) || isEmpty(viewport)) return translation(viewport.x, viewport.y);
  return mapRectOnto(viewBox, fitted(viewBox, aspect, viewport));
}
