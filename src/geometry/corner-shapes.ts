import { cornersOf, type Point } from './rect.js';
import type { RoundedRect } from './rounded-rect.js';

// https://drafts.csswg.org/css-borders-4/#corner-shaping

const STEPS = 32;

export function hasShapedCorner({ radii }: RoundedRect): boolean {
  return radii !== undefined && radii.some(({ shape }) => shape !== undefined);
}

/** From (1, 0) to (0, 1), with the corner of the box at (1, 1). */
function unitCurve(shape: number): Point[] {
  const power = 2 / 2 ** Math.abs(shape);
  return Array.from({ length: STEPS + 1 }, (_, step) => {
    const along = (steps: number): number => (steps === 0 ? 0 : Math.sin((steps * Math.PI) / (2 * STEPS)) ** power);
    const [x, y] = [along(STEPS - step), along(step)];
    return shape < 0 ? { x: 1 - y, y: 1 - x } : { x, y };
  });
}

/** Clockwise. */
export function shapedOutline(box: RoundedRect): Point[] {
  return cornersOf(box).flatMap((corner, index) => {
    const { x: across, y: down, shape = 1 } = box.radii![index];
    const [toRight, toBottom] = [index === 0 || index === 3 ? 1 : -1, index < 2 ? 1 : -1];
    const points = unitCurve(shape).map(({ x, y }) => ({
      x: corner.x + toRight * across * (1 - x),
      y: corner.y + toBottom * down * (1 - y),
    }));
    return index % 2 === 0 ? points : points.reverse();
  });
}
