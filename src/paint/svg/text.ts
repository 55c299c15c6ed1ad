// https://www.w3.org/TR/SVG2/text.html#TextRenderingOrder
import { compose, IDENTITY, rotation, translation } from '../../geometry/matrix.js';
import { ORIGIN } from '../../geometry/rect.js';
import { type Path, transformPath } from '../../geometry/shape.js';
import { resolveColor } from '../../style/computed-style.js';
import type { TextPiece, TextSpan } from '../../svg/nodes.js';
import {
  BLACK,
  type DisplayItem,
  fill,
  group,
  type Paint,
  type Rgba,
  transform,
  TRANSPARENT,
} from '../display-list.js';
import { checkedBlur } from '../effects/filters.js';
import { glyphFigures } from '../text/glyph-outlines.js';
import { uprightOnPage } from '../text/line-space.js';
import { glyphsItem } from '../text/text.js';
import type { PaintedElement, SvgContext } from './context.js';
import { paintOf } from './paints.js';
import { paintOrderOf, paintStroke } from './shapes.js';
import { decorationPath, decoratorsOf } from './text-decorations.js';

/** Turns a glyph back from its vertical line. */
const UPRIGHT = rotation(-90);

function glyphsOf({ matrix, runs }: TextPiece, color: Rgba, isEcho = false): DisplayItem {
  return transform(
    matrix,
    runs.map((run) => {
      const item = glyphsItem(run.isUpright ? uprightOnPage(run, ORIGIN).run : run, ORIGIN, color, 0, isEcho);
      return run.isUpright ? transform(UPRIGHT, [item]) : item;
    }),
  );
}

/** In user space. */
function outlinesOf({ matrix, runs }: TextPiece): Path {
  return runs.flatMap(({ font, glyphs, x, y, isUpright }) =>
    glyphs.flatMap((glyph, i) =>
      transformPath(
        glyphFigures(font, glyph)[0].path,
        compose(matrix, { ...(isUpright ? UPRIGHT : IDENTITY), e: x[i], f: y[i] }),
      ),
    ),
  );
}

/** Under a gradient or pattern, the glyphs are still there to be selected. */
function fillGlyphs(piece: TextPiece, paint: Paint | undefined): DisplayItem[] {
  if (paint && !('kind' in paint)) return [glyphsOf(piece, paint)];
  if (!paint) return [glyphsOf(piece, TRANSPARENT)];
  const hasBold = piece.runs.some(({ font }) => font.syntheticBold);
  const mask = [glyphsOf(piece, BLACK, true)];
  const painted = hasBold ? group({ mask }, [fill(mask[0].bounds, paint)]) : fill({ path: outlinesOf(piece) }, paint);
  return [painted, glyphsOf(piece, TRANSPARENT)];
}

/** As in Chromium, all lines take the fill and stroke of the nearest element that asks for any. */
function paintDecorations(
  context: SvgContext,
  span: TextSpan,
  piece: TextPiece,
  target: PaintedElement,
  over: boolean,
): DisplayItem[] {
  const decorators = decoratorsOf(span);
  const lines = [...new Set(decorators.flatMap(({ style }) => style.textDecorationLine))].filter(
    (line) => (line === 'line-through') === over,
  );
  if (lines.length === 0) return [];
  const path = lines.flatMap((line) => decorationPath(line, piece, span.style));
  const owner = { ...target, at: decorators[0] };
  return paintOrderOf(span.style).flatMap((part) => {
    if (part === 'stroke') return paintStroke(context, owner, () => path);
    const paint = part === 'fill' && paintOf(context, owner, part);
    return paint ? fill({ path }, paint) : [];
  });
}

function paintShadows({ style, space }: TextSpan, piece: TextPiece): DisplayItem[] {
  // As in Chromium, a shadow does not grow with the drawing.
  const zoom = space.scale;
  return style.textShadow.toReversed().map(({ x, y, blur, color }) => {
    const items = [glyphsOf(piece, resolveColor(color, style.color), true)];
    const sigma = checkedBlur(space.scope.scene, blur) / 2 / zoom;
    return transform(
      translation(x / zoom, y / zoom),
      sigma ? [group({ filters: [{ kind: 'blur', sigma }] }, items)] : items,
    );
  });
}

function paintPiece(context: SvgContext, span: TextSpan, piece: TextPiece, target: PaintedElement): DisplayItem[] {
  if (span.style.visibility !== 'visible') return [];
  if (target.state.isClip) return [glyphsOf(piece, BLACK, true)];
  const glyphs = paintOrderOf(span.style).flatMap((part) => {
    if (part === 'fill') return fillGlyphs(piece, paintOf(context, target, 'fill'));
    return part === 'stroke' ? paintStroke(context, target, () => outlinesOf(piece)) : [];
  });
  return [
    ...paintShadows(span, piece),
    ...paintDecorations(context, span, piece, target, false),
    ...glyphs,
    ...paintDecorations(context, span, piece, target, true),
  ];
}

/** Paints and effects refer to the box of the whole `<text>`, whichever element within it has them. */
export function paintSvgText(context: SvgContext, span: TextSpan, text: PaintedElement): DisplayItem[] {
  const target = { ...text, at: span };
  const items = span.content.flatMap((part) =>
    'content' in part ? paintSvgText(context, part, text) : paintPiece(context, span, part, target),
  );
  return context.finish(target, items);
}
