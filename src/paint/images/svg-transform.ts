// https://www.w3.org/TR/css-transforms-1/#svg-transform
import type { DomElement } from '../../dom/node.js';
import { hasTransform, transformWithin } from '../../layers/transforms.js';
import { type ComputedStyle, resolveLength } from '../../style/computed-style.js';

const ARGUMENT_COUNTS: Record<string, number[]> = {
  matrix: [6],
  translate: [1, 2],
  scale: [1, 2],
  rotate: [1, 3],
  skewX: [1],
  skewY: [1],
};
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;

/** Empty for a list with an error, which a browser ignores and the renderer would not. */
function validTransform(list: string): string {
  const steps = list.split(')').map((step) => step.replace(/^[\s,]+/, '').split('('));
  const isValid = ([name, values = '', excess]: string[]): boolean =>
    excess === undefined &&
    Object.hasOwn(ARGUMENT_COUNTS, name.trim()) &&
    ARGUMENT_COUNTS[name.trim()].includes(values.match(NUMBER)?.length ?? 0) &&
    /^0(,?0)*$/.test(values.replace(NUMBER, '0').replace(/\s/g, ''));
  return steps.pop()!.join('(') === '' && steps.every(isValid)
    ? steps.map(([name, values]) => `${name.trim()}(${values.match(NUMBER)!.join(' ')})`).join(' ')
    : '';
}

/**
 * The `transform` attribute that stands for the element's own, its CSS transform and their origin. Lengths count against
 * the view box: an element's own bounds are known only to the renderer.
 */
export function transformAttribute(element: DomElement, style: ComputedStyle): string | undefined {
  const written = validTransform(element.getAttribute('transform') ?? '');
  if (!written && !hasTransform(style)) return undefined;
  let viewport = element.parentElement;
  while (viewport && viewport.localName !== 'svg') viewport = viewport.parentElement;
  const [, , boxWidth, boxHeight] = (viewport?.getAttribute('viewBox') ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const zoom = style.effectiveZoom;
  const side = (inViewBox: number, name: string): number =>
    zoom * (inViewBox || Number.parseFloat(viewport?.getAttribute(name) ?? '') || 0);
  const reference = { x: 0, y: 0, width: side(boxWidth, 'width'), height: side(boxHeight, 'height') };
  if (hasTransform(style)) {
    const { a, b, c, d, e, f } = transformWithin(style, reference);
    return `matrix(${[a, b, c, d, e / zoom, f / zoom].join()})`;
  }
  const x = resolveLength(style.transformOrigin.x, reference.width) / zoom;
  const y = resolveLength(style.transformOrigin.y, reference.height) / zoom;
  return x || y ? `translate(${x} ${y}) ${written} translate(${-x} ${-y})` : written;
}
