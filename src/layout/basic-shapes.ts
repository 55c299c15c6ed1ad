import { compose, scaling, translation } from '../geometry/matrix.js';
import { parsePathData } from '../geometry/path-data.js';
import { bottomOf, insetRect, type Point, type Rect, rectFromEdges, rightOf } from '../geometry/rect.js';
import { ellipseIn, roundRect } from '../geometry/rounded-rect.js';
import { polygon, type Shape, transformPath } from '../geometry/shape.js';
import {
  type BasicShape,
  type LengthPair,
  resolveLength,
  type ShapeCommand,
  type ShapeRadius,
} from '../style/values.js';
import { resolveRadius } from './box-edges.js';

/** The same outline as SVG path data. */
function pathDataOf(commands: readonly ShapeCommand[], box: Rect): string {
  const shifted = (base: Point, { x, y }: LengthPair): Point => ({
    x: base.x + resolveLength(x, box.width),
    y: base.y + resolveLength(y, box.height),
  });
  let [pen, first]: Point[] = [box, box];
  const steps = commands.map(({ letter, isRelative, end, controls, arc }) => {
    const start = pen;
    const to = letter === 'Z' ? first : shifted(isRelative ? start : box, end);
    pen = { x: letter === 'V' ? start.x : to.x, y: letter === 'H' ? start.y : to.y };
    if (letter === 'M') first = pen;
    if (letter === 'Z') return letter;
    const points = [...controls.map(({ point, from }) => shifted({ start, end: pen, origin: box }[from], point)), pen];
    const numbers = points.flatMap(({ x, y }) => [x, y]);
    if (arc) {
      const [across, down] = arc.radii;
      const radii =
        down === undefined
          ? Array<number>(2).fill(resolveLength(across, diagonalOf(box)))
          : [resolveLength(across, box.width), resolveLength(down, box.height)];
      numbers.unshift(...radii, arc.angle, Number(arc.isLarge), Number(arc.isClockwise));
    }
    return (letter === 'H' || letter === 'V' ? 'L' : letter) + numbers.join(' ');
  });
  return steps.join('');
}

const diagonalOf = ({ width, height }: Rect): number => Math.hypot(width, height) / Math.SQRT2;

/** https://www.w3.org/TR/css-shapes-1/#basic-shape-functions */
export function basicShape(shape: BasicShape, box: Rect, zoom: number): Shape {
  const pointAt = ({ x, y }: LengthPair): Point => ({
    x: box.x + resolveLength(x, box.width),
    y: box.y + resolveLength(y, box.height),
  });
  if (shape.type === 'polygon')
    return { path: polygon(shape.points.map(pointAt)), evenOdd: shape.fillRule === 'evenodd' };
  if (shape.type === 'shape')
    return { path: parsePathData(pathDataOf(shape.commands, box)), evenOdd: shape.fillRule === 'evenodd' };
  if (shape.type === 'path') {
    const path = transformPath(parsePathData(shape.data), compose(translation(box.x, box.y), scaling(zoom)));
    return { path, evenOdd: shape.fillRule === 'evenodd' };
  }
  if (shape.type === 'inset') {
    const [top, right, bottom, left] = shape.insets.map((inset, side) =>
      resolveLength(inset, side % 2 ? box.width : box.height),
    );
    const [a, b, c, d] = shape.radii.map((radius) => resolveRadius(radius, box));
    return roundRect(insetRect(box, { top, right, bottom, left }), [a, b, c, d]);
  }
  const center = pointAt(shape.center);
  const across = [center.x - box.x, rightOf(box) - center.x].map(Math.abs);
  const down = [center.y - box.y, bottomOf(box) - center.y].map(Math.abs);
  const resolve = (radius: ShapeRadius, sides: number[], basis: number): number => {
    if (radius === 'closest-side') return Math.min(...sides);
    return radius === 'farthest-side' ? Math.max(...sides) : resolveLength(radius, basis);
  };
  const isCircle = shape.type === 'circle';
  const rx = isCircle
    ? resolve(shape.radius, [...across, ...down], diagonalOf(box))
    : resolve(shape.radiusX, across, box.width);
  const ry = isCircle ? rx : resolve(shape.radiusY, down, box.height);
  return ellipseIn(rectFromEdges(center.x - rx, center.y - ry, center.x + rx, center.y + ry));
}
