import { type DomElement, splitOnWhitespace } from '../../dom/node.js';
import { IDENTITY } from '../../geometry/matrix.js';
import type { Size } from '../../geometry/rect.js';
import { parseTransformList } from '../../geometry/transform-list.js';
import { svgLength } from '../grammar/svg.js';
import { parseAll, TrialContext, viewportUnit } from '../syntax/token-stream.js';
import { tokenize } from '../syntax/tokenizer.js';
import type { LengthPercentage } from '../values.js';
import type { AddHint } from './presentational-hints.js';

/** https://www.w3.org/TR/SVG2/styling.html#PresentationAttributes, but for geometry and transforms. */
const PRESENTATIONAL = new Set(
  splitOnWhitespace(`alignment-baseline baseline-shift clip-path clip-rule color color-interpolation
    color-interpolation-filters cursor direction display dominant-baseline fill fill-opacity fill-rule filter
    flood-color flood-opacity font-family font-size font-stretch font-style font-variant font-weight image-rendering
    letter-spacing lighting-color marker-end marker-mid marker-start mask mask-type opacity overflow paint-order
    pointer-events shape-rendering stop-color stop-opacity stroke stroke-dasharray stroke-dashoffset stroke-linecap
    stroke-linejoin stroke-miterlimit stroke-opacity stroke-width text-anchor text-decoration text-rendering
    transform-origin unicode-bidi vector-effect visibility word-spacing writing-mode xml:space`),
);
/** These size and move an outermost `<svg>` as a CSS box. */
const OF_THE_BOX = new Set(['width', 'height', 'transform']);
const TAKES_USER_UNITS = /^(?:width|height|font-size|(?:letter|word)-spacing|transform-origin)$/;
const BARE_NUMBER = /(?<=^|\s)[+-]?[\d.]+(?:e[+-]?\d+)?(?=\s|$)/gi;
const FUNCTION_OF_LENGTHS = /(?<=(?:blur|drop-shadow|circle|ellipse|inset|polygon)\()(?:[^()]|\([^()]*\))*/g;
const NESTED_OR_NUMBER = /\([^()]*\)|(?<![^\s,])[+-]?[\d.]+(?![^\s,])/g;

const withUnits = (values: string): string =>
  values.replace(NESTED_OR_NUMBER, (part) => (part.startsWith('(') ? part : `${part}px`));

export const mayHaveSvgHints = ({ localName, attributes }: DomElement): boolean =>
  localName === 'svg' || attributes.some(({ name }) => PRESENTATIONAL.has(name));

export function svgHints(element: DomElement, add: AddHint): void {
  const { isOutermostSvg } = element;
  if (isOutermostSvg) add('transform-origin', 'center');
  for (const { name, value } of element.attributes) {
    if (!PRESENTATIONAL.has(name) && !(isOutermostSvg && OF_THE_BOX.has(name))) continue;
    if (name === 'xml:space') add('white-space-collapse', value === 'preserve' ? value : 'collapse');
    else if (name === 'filter' || name === 'clip-path') add(name, value.replace(FUNCTION_OF_LENGTHS, withUnits));
    else if (name === 'transform') {
      const matrix = parseTransformList(value);
      if (matrix !== IDENTITY) add(name, `matrix(${Object.values(matrix).join()})`);
    } else add(name, TAKES_USER_UNITS.test(name) ? value.replace(BARE_NUMBER, '$&px') : value);
  }
}

/** A length attribute, in CSS pixels. `fontUnit` gives the size of `em`, `rem`, `ex` and their kin. */
export function parseSvgLength(
  text: string,
  viewport: Size,
  fontUnit: (unit: string) => number,
): LengthPercentage | undefined {
  const context = new TrialContext(1);
  context.relativeUnit = (unit: string) => viewportUnit(unit, viewport) ?? fontUnit(unit);
  return parseAll(tokenize(text), svgLength, context);
}
