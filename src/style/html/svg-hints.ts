import { type DomElement, splitOnWhitespace } from '../../dom/node.js';
import type { AddHint } from './presentational-hints.js';

/** https://www.w3.org/TR/SVG2/styling.html#PresentationAttributes, of the properties that are supported. */
const PRESENTATIONAL = new Set(
  splitOnWhitespace(`clip-path clip-rule color direction display dominant-baseline fill fill-opacity fill-rule filter
    flood-color flood-opacity font-family font-size font-stretch font-style font-variant font-weight image-rendering
    letter-spacing mask opacity overflow paint-order pointer-events shape-rendering stop-color stop-opacity stroke
    stroke-dasharray stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit stroke-opacity stroke-width
    text-anchor text-decoration text-rendering transform-origin unicode-bidi vector-effect visibility word-spacing
    width height`),
);
const TAKES_USER_UNITS = /^(?:width|height|font-size|(?:letter|word)-spacing|transform-origin)$/;
const BARE_NUMBER = /(?<=^|\s)[+-]?[\d.]+(?:e[+-]?\d+)?(?=\s|$)/gi;

export const isSvgPresentational = (attribute: string): boolean => PRESENTATIONAL.has(attribute);

export function svgHints(element: DomElement, add: AddHint): void {
  for (const { name, value } of element.attributes) {
    if (!PRESENTATIONAL.has(name) || ((name === 'width' || name === 'height') && !element.isOutermostSvg)) continue;
    add(name, TAKES_USER_UNITS.test(name) ? value.replace(BARE_NUMBER, '$&px') : value);
  }
}
