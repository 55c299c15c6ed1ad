// https://www.w3.org/TR/SVG2/painting.html#SpecifyingPaint
import { compose, IDENTITY, invert, type Matrix } from '../../geometry/matrix.js';
import { resolveColor, type StyleColor } from '../../style/computed-style.js';
import { isDisplayed, resourceAt } from '../../svg/resources.js';
import type { Paint, Rgba } from '../display-list.js';
import type { PaintedElement, SvgContext } from './context.js';
import { gradientPaint } from './gradients.js';
import { patternPaint } from './patterns.js';

export function withOpacity(color: Rgba, opacity: number): Rgba {
  return opacity === 1 ? color : { r: color.r, g: color.g, b: color.b, a: color.a * opacity };
}

export function transformPaint(paint: Paint, matrix: Matrix): Paint {
  return 'kind' in paint ? { ...paint, matrix: compose(matrix, paint.matrix ?? IDENTITY) } : paint;
}

/** In the target's user space. Undefined where nothing is painted. */
export function paintOf(
  context: SvgContext,
  target: PaintedElement,
  part: 'fill' | 'stroke',
  opacity = part === 'fill' ? target.at.style.fillOpacity : target.at.style.strokeOpacity,
): Paint | undefined {
  const { style, space } = target.at;
  const value = style[part];
  if (value.type === 'none' || opacity === 0) return undefined;
  const solid = (color: StyleColor | null): Rgba | undefined =>
    color ? withOpacity(resolveColor(color, style.color), opacity) : undefined;
  if (value.type === 'color') return solid(value.color);
  if (value.type === 'url') {
    const server = resourceAt(value.url, space, 'linearGradient', 'radialGradient', 'pattern');
    if (!server || !isDisplayed(server)) return solid(value.fallback);
    const paint =
      server.element.localName === 'pattern'
        ? context.enter(server, () => patternPaint(context, server, target, opacity))
        : gradientPaint(server, target.box, opacity);
    return paint ?? solid(value.fallback);
  }
  const { contextElement, toRoot } = target.state;
  const paint =
    contextElement && paintOf(context, contextElement, value.type === 'context-fill' ? 'fill' : 'stroke', opacity);
  const fromRoot = invert(toRoot);
  return paint && fromRoot && transformPaint(paint, compose(fromRoot, contextElement.state.toRoot));
}
