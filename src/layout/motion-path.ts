import { compose, type Matrix, rotation, translation } from '../geometry/matrix.js';
import { PathMeasure } from '../geometry/path-measure.js';
import { bottomOf, type Point, type Rect, rightOf } from '../geometry/rect.js';
import { toFigure } from '../geometry/shape.js';
import type { ComputedStyle } from '../style/computed-style.js';
import { CENTER } from '../style/grammar/position.js';
import { type BasicShape, type LengthPair, type OffsetPath, resolveLength } from '../style/values.js';
import { basicShape } from './basic-shapes.js';

// https://www.w3.org/TR/motion-1/#offset-transform

type Place = Point & { readonly angle: number };

const pointIn = (box: Rect, { x, y }: LengthPair): Point => ({
  x: box.x + resolveLength(x, box.width),
  y: box.y + resolveLength(y, box.height),
});

function placeOnRay(ray: OffsetPath & { type: 'ray' }, style: ComputedStyle, box: Rect, container: Rect): Place {
  const { offsetPosition } = style;
  const start =
    offsetPosition === 'auto' && !ray.center
      ? box
      : pointIn(container, ray.center ?? (typeof offsetPosition === 'string' ? CENTER : offsetPosition));
  const { a: dx, b: dy } = rotation(ray.angle - 90);
  const across = [start.x - container.x, rightOf(container) - start.x].map(Math.abs);
  const down = [start.y - container.y, bottomOf(container) - start.y].map(Math.abs);
  const pick = ray.size.startsWith('closest') ? Math.min : Math.max;
  let length = ray.size.endsWith('corner') ? Math.hypot(pick(...across), pick(...down)) : pick(...across, ...down);
  if (ray.size === 'sides')
    length = Math.min(
      dx ? across[Number(dx > 0)] / Math.abs(dx) : Infinity,
      dy ? down[Number(dy > 0)] / Math.abs(dy) : Infinity,
    );
  if (ray.isContained) length = Math.max(0, length - Math.max(box.width, box.height) / 2);
  const distance = resolveLength(style.offsetDistance, length);
  return { x: start.x + dx * distance, y: start.y + dy * distance, angle: ray.angle - 90 };
}

/** A circle or an ellipse that has no `at` is centred on the `offset-position`. */
function centered(shape: BasicShape, { offsetPosition }: ComputedStyle, box: Rect, container: Rect): BasicShape {
  if (!('center' in shape) || shape.center !== CENTER || offsetPosition === 'normal') return shape;
  return {
    ...shape,
    center: offsetPosition === 'auto' ? { x: box.x - container.x, y: box.y - container.y } : offsetPosition,
  };
}

function placeOnShape(shape: BasicShape | null, style: ComputedStyle, box: Rect, container: Rect): Place {
  // In Chromium, path data starts from the box itself.
  const reference = shape?.type === 'path' ? box : container;
  const { path } = toFigure(
    shape ? basicShape(centered(shape, style, box, container), reference, style.effectiveZoom) : container,
  );
  const measure = new PathMeasure(path);
  const { length } = measure;
  // A circle starts at its right, a quarter of the way round from the top.
  const distance =
    resolveLength(style.offsetDistance, length) +
    (shape?.type === 'circle' || shape?.type === 'ellipse' ? length / 4 : 0);
  const isClosed = path.at(-1)?.[0] === 'Z';
  return (
    measure.at(isClosed ? ((distance % length) + length) % length : Math.max(0, Math.min(distance, length))) ?? {
      x: box.x,
      y: box.y,
      angle: 0,
    }
  );
}

/** About the transform's `origin`. All are in one space. */
export function motionOf(style: ComputedStyle, box: Rect, origin: Point, container: Rect): Matrix {
  const { offsetRotate, offsetAnchor } = style;
  const path = style.offsetPath!;
  const place =
    path.type === 'ray' ? placeOnRay(path, style, box, container) : placeOnShape(path.shape, style, box, container);
  const anchor = offsetAnchor === 'auto' ? origin : pointIn(box, offsetAnchor);
  const turn = rotation(offsetRotate.angle + (offsetRotate.followsPath ? place.angle : 0));
  return compose(
    translation(place.x - origin.x, place.y - origin.y),
    compose(turn, translation(origin.x - anchor.x, origin.y - anchor.y)),
  );
}
