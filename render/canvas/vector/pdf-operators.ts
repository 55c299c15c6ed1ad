// Shapes and colours in a PDF's content stream. ISO 32000-1, sections 8.5 and 8.6.
import { bottomOf, type Rect, rightOf } from '../../../src/geometry/rect.js';
import { type Figure, MITER_LIMIT, type Path, type Shape, toFigure } from '../../../src/geometry/shape.js';
import type { Rgba } from '../../../src/paint/display-list.js';
import { decimal, numbers } from './decimals.js';

const PATH_OPERATORS = { M: 'm', L: 'l', C: 'c', Z: 'h' };

export const rgbText = ({ r, g, b }: Rgba): string => numbers([r / 255, g / 255, b / 255], 4);

export const edgesText = (rect: Rect): string => numbers([rect.x, rect.y, rightOf(rect), bottomOf(rect)]);

function pathOperators(path: Path): string {
  return path.map(([command, ...values]) => `${numbers(values)} ${PATH_OPERATORS[command]}`).join(' ');
}

/** Fills or strokes, in the current colour. */
export function figureOperators({ path, evenOdd, stroke }: Figure): string {
  if (path.length === 0) return '';
  if (!stroke) return `${pathOperators(path)} ${evenOdd ? 'f*' : 'f'}`;
  const ends = stroke.round ? '1 J 1 j' : '0 J 0 j';
  return `${decimal(stroke.width)} w ${MITER_LIMIT} M ${ends} [${numbers(stroke.dashes ?? [])}] 0 d ${pathOperators(path)} S`;
}

export function clipOperators(shape: Shape): string {
  const { path, evenOdd } = toFigure(shape);
  return `${pathOperators(path)} ${evenOdd ? 'W*' : 'W'} n`;
}
