// https://www.w3.org/TR/SVG2/text.html#TextDecorationProperties
import { SVG_NAMESPACE } from '../../dom/node.js';
import { ORIGIN, type Rect } from '../../geometry/rect.js';
import { type Path, roundedRectPath, transformPath } from '../../geometry/shape.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { Styled, TextPiece, TextSpan } from '../../svg/nodes.js';
import { inkGaps, piecesBetween } from '../text/skip-ink.js';

type Line = ComputedStyle['textDecorationLine'][number];

/** The span and the elements of the drawing around it, as far as they ask for lines. The nearest comes first. */
export function decoratorsOf(span: TextSpan): Styled[] {
  const { element, space, parent } = span;
  const found: Styled[] = [span, ...(parent ? decoratorsOf(parent) : [])];
  for (let at = parent ? null : element.parentElement; at?.namespace === SVG_NAMESPACE; at = at.parentElement)
    found.push({ element: at, style: space.scope.styleOf(at), space });
  return found.filter(({ style }) => style.textDecorationLine.length > 0);
}

function stripOf(line: Line, { font: { size, metrics }, width }: TextPiece): Rect {
  const height = Math.max(1, size / 10);
  const tops = {
    underline: Math.max(1, Math.ceil(height / 2)),
    overline: -metrics.ascent - height,
    'line-through': -metrics.ascent / 3 - height / 2,
  };
  return { x: 0, y: tops[line], width, height };
}

/** In user space. */
export function decorationPath(line: Line, piece: TextPiece, style: ComputedStyle): Path {
  const strip = stripOf(line, piece);
  const skipsInk = line !== 'line-through' && style.textDecorationSkipInk !== 'none';
  const parts = piecesBetween(skipsInk ? inkGaps(piece.runs, ORIGIN, strip, strip.height) : [], strip, strip);
  return transformPath(
    parts.flatMap(({ x, width }) => roundedRectPath({ ...strip, x, width })),
    piece.matrix,
  );
}
