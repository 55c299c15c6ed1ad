// The outline of a rounded rect whose curves are longer than its sides, and so are not whole quarters of an ellipse.
import { cornersOf, type Point } from './rect.js';
import { isCurved, type RoundedRect } from './rounded-rect.js';

/** Radii that were scaled to fit can come out this much too long. */
const ROUNDING_ERROR = 1e-6;
/** Keeps a curve true to a tenth of a pixel up to a radius of 4,000. */
const MOST_CHORDS = 128;

export function hasCutCorner({ width, height, radii }: RoundedRect): boolean {
  const isCut = (radius: Point): boolean =>
    isCurved(radius) && Math.max(radius.x - width, radius.y - height) > ROUNDING_ERROR;
  return radii?.some(isCut) ?? false;
}

/** What is left of the rect once each corner's curve has been cut from it, as a clockwise polygon. */
export function cutOutline(shape: RoundedRect): Point[] {
  const corners = cornersOf(shape);
  let outline = corners;
  shape.radii?.forEach((radius, index) => {
    const curve = isCurved(radius) ? curveAt(corners[index], radius, index) : [];
    for (let i = 1; i < curve.length; i++) outline = partRightOf(outline, curve[i - 1], curve[i]);
  });
  return outline;
}

/** Points along a quarter ellipse, clockwise. `index` counts corners from the top left. */
function curveAt(corner: Point, radius: Point, index: number): Point[] {
  const centerX = corner.x + (index === 0 || index === 3 ? radius.x : -radius.x);
  const centerY = corner.y + (index < 2 ? radius.y : -radius.y);
  const chords = Math.min(MOST_CHORDS, 4 + Math.ceil(2 * Math.sqrt(Math.max(radius.x, radius.y))));
  return Array.from({ length: chords + 1 }, (_, step) => {
    const angle = ((index + step / chords) * Math.PI) / 2;
    return { x: centerX - radius.x * Math.cos(angle), y: centerY - radius.y * Math.sin(angle) };
  });
}

/** The part of a convex polygon on the right hand of a line. */
function partRightOf(polygon: readonly Point[], from: Point, to: Point): Point[] {
  const sideOf = ({ x, y }: Point): number => (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);
  const kept: Point[] = [];
  polygon.forEach((start, i) => {
    const end = polygon[(i + 1) % polygon.length];
    const [startSide, endSide] = [sideOf(start), sideOf(end)];
    if (startSide >= 0) kept.push(start);
    if (startSide * endSide >= 0) return;
    const share = startSide / (startSide - endSide);
    kept.push({ x: start.x + (end.x - start.x) * share, y: start.y + (end.y - start.y) * share });
  });
  return kept;
}
