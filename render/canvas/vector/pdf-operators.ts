// Shapes and colours in a PDF's content stream. ISO 32000-1, sections 8.5 and 8.6.
import { bottomOf, type Rect, rightOf } from '../../../src/geometry/rect.js';
import { type Figure, MITER_LIMIT, type Shape, toFigure } from '../../../src/geometry/shape.js';
import type { Rgba } from '../../../src/paint/display-list.js';
import { decimal, digitsFor, digitsForFigure, numbers } from './decimals.js';

const PATH_OPERATORS = { M: 'm', L: 'l', C: 'c', Z: 'h' };
const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { miter: 0, round: 1, bevel: 2 };

export const rgbText = ({ r, g, b }: Rgba): string => numbers([r / 255, g / 255, b / 255], 4);

export const edgesText = (rect: Rect): string =>
  numbers([rect.x, rect.y, rightOf(rect), bottomOf(rect)], digitsFor(Math.max(rect.width, rect.height)));

function pathOperators(figure: Figure): string {
  const digits = digitsForFigure(figure);
  return figure.path.map(([command, ...values]) => `${numbers(values, digits)} ${PATH_OPERATORS[command]}`).join(' ');
}

/** Fills or strokes, in the current colour. */
export function figureOperators(figure: Figure): string {
  const { path, evenOdd, stroke } = figure;
  if (path.length === 0) return '';
  if (!stroke) return `${pathOperators(figure)} ${evenOdd ? 'f*' : 'f'}`;
  const { width, cap = 'butt', join = 'miter', miterLimit = MITER_LIMIT, dashes = [], dashOffset = 0 } = stroke;
  const digits = digitsFor(width, 3);
  const pen = `${decimal(width, digits)} w ${decimal(miterLimit)} M ${CAPS[cap]} J ${JOINS[join]} j`;
  return `${pen} [${numbers(dashes, digits)}] ${decimal(dashOffset, digits)} d ${pathOperators(figure)} S`;
}

/** The shape must not be a stroke. */
export function clipOperators(shape: Shape): string {
  const figure = toFigure(shape);
  return `${pathOperators(figure)} ${figure.evenOdd ? 'W*' : 'W'} n`;
}
