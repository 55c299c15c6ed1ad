// Shapes in a content stream. ISO 32000-1, section 8.5.
import type { Matrix } from '../../../../src/geometry/matrix.js';
import { bottomOf, type Rect, rightOf } from '../../../../src/geometry/rect.js';
import { type Shape, toFigure } from '../../../../src/geometry/shape.js';
import { decimal, digitsFor, digitsForFigure, matrixText, numbers } from '../decimals.js';
import type { Content } from './content.js';

const PATH_OPERATORS = { M: 'm', L: 'l', C: 'c', Z: 'h' };

export const edgesText = (rect: Rect): string =>
  numbers([rect.x, rect.y, rightOf(rect), bottomOf(rect)], digitsFor(Math.max(rect.width, rect.height)));

/** The shape's path, then an operator that takes the shape's fill rule. Empty for an empty path. */
function pathThen(shape: Shape, operator: 'f' | 'W' | 'S'): string {
  if ('width' in shape && !shape.radii) {
    const { x, y, width, height } = shape;
    const digits = digitsFor(Math.max(width, height));
    return `${decimal(x, digits)} ${decimal(y, digits)} ${decimal(width, digits)} ${decimal(height, digits)} re ${operator}`;
  }
  const figure = toFigure(shape);
  const digits = digitsForFigure(figure);
  let path = '';
  for (const [command, ...values] of figure.path)
    path += command === 'Z' ? 'h ' : `${numbers(values, digits)} ${PATH_OPERATORS[command]} `;
  return path && `${path}${operator}${figure.evenOdd && operator !== 'S' ? '*' : ''}`;
}

export const isStroke = (shape: Shape): boolean => 'path' in shape && shape.stroke !== undefined;

/** Fills or strokes, in the current colour. */
export function paintShape(content: Content, shape: Shape): void {
  if ('path' in shape && shape.stroke) content.setPen(shape.stroke);
  content.write(pathThen(shape, isStroke(shape) ? 'S' : 'f'));
}

/** The shape must not be a stroke. */
export function clipTo(content: Content, shape: Shape): void {
  content.write(`${pathThen(shape, 'W') || '0 0 0 0 re W'} n`);
}

export function transformBy(content: Content, matrix: Matrix): void {
  content.write(`${matrixText(matrix)} cm`);
}
