// https://www.w3.org/TR/SVG2/painting.html#StrokeProperties
import { numberOf } from '../dom/svg-attributes.js';
import { PathMeasure } from '../geometry/path-measure.js';
import { inflateRect, type Rect } from '../geometry/rect.js';
import { type Path, pathLength, type Stroke } from '../geometry/shape.js';
import { styleLength } from './lengths.js';
import type { Styled } from './nodes.js';

/** As in Chromium, a stroke that would have more is solid. */
const MOST_DASHES_PER_STROKE = 1_000_000;

export function strokeWidthOf(at: Styled): number {
  return styleLength(at, at.style.strokeWidth, 'diagonal');
}

export function strokeBoxOf(at: Styled, box: Rect): Rect {
  return at.style.stroke.type === 'none' ? box : inflateRect(box, strokeWidthOf(at) / 2);
}

/** User units for each unit of the length that the author gives the path. */
export function pathLengthScale({ element }: Styled, path: Path): number {
  const claimed = numberOf(element, 'pathLength', -1);
  return claimed < 0 ? 1 : Math.min(new PathMeasure(path).length / claimed, 2 ** 64) || 0;
}

export function dashCountOf({ dashes }: Stroke, path: Path): number {
  return dashes ? Math.floor((pathLength(path) / dashes.reduce((sum, dash) => sum + dash)) * (dashes.length / 2)) : 0;
}

/** `drawn` is the path as the pen follows it, which differs for a stroke that does not scale. */
export function strokeOf(at: Styled, path: Path, drawn: Path): Stroke {
  const { strokeLinecap: cap, strokeLinejoin: join, strokeMiterlimit, strokeDasharray, strokeDashoffset } = at.style;
  const solid = { width: strokeWidthOf(at), cap, join, miterLimit: Math.max(1, strokeMiterlimit) };
  if (strokeDasharray.length === 0) return solid;
  const scale = pathLengthScale(at, path);
  const written = strokeDasharray.map((dash) => Math.max(0, styleLength(at, dash, 'diagonal')) * scale);
  const dashes = written.length % 2 ? [...written, ...written] : written;
  const period = dashes.reduce((sum, dash) => sum + dash);
  if (!(period > 0 && period < Infinity)) return solid;
  const offset = (styleLength(at, strokeDashoffset, 'diagonal') * scale) % period;
  const dashed = { ...solid, dashes, dashOffset: offset < 0 ? offset + period : offset };
  return dashCountOf(dashed, drawn) <= MOST_DASHES_PER_STROKE ? dashed : solid;
}
