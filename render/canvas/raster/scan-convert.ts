// Turns figures into masks: exactly across, and by sampling several lines down each pixel.
import { checkpoint } from '../../../src/base/checkpoint.js';
import { cubicAt, stepsFor } from '../../../src/geometry/contours.js';
import { invert, type Matrix, meanScaleOf, transformRect } from '../../../src/geometry/matrix.js';
import { isEmpty, type Rect } from '../../../src/geometry/rect.js';
import type { Figure, Path } from '../../../src/geometry/shape.js';
import { densityOf, FLATNESS, strokePolygons } from '../../../src/geometry/stroker.js';
import { Edges } from './edges.js';
import { createMask, type Mask } from './mask.js';

const SAMPLES_PER_PIXEL = 16;
/** A path of more segments than this is a plot or a map, whose edges nobody looks at one by one. */
const [LONG_PATH, SAMPLES_IN_LONG_PATH] = [2000, 4];

const edges = new Edges();

/** `matrix` leads to pixels from the corner of the area. */
function addFill(path: Path, { a, b, c, d, e, f }: Matrix, height: number): void {
  let x = 0;
  let y = 0;
  for (const s of path) {
    if (s[0] === 'Z') continue;
    const x0 = x;
    const y0 = y;
    const x1 = (x = a * s[1] + c * s[2] + e);
    const y1 = (y = b * s[1] + d * s[2] + f);
    if (s[0] === 'M') edges.moveTo(x, y);
    else if (s[0] !== 'C') edges.lineTo(x, y);
    else {
      const x2 = a * s[3] + c * s[4] + e;
      const y2 = b * s[3] + d * s[4] + f;
      x = a * s[5] + c * s[6] + e;
      y = b * s[5] + d * s[6] + f;
      const shows = Math.max(y0, y1, y2, y) > 0 && Math.min(y0, y1, y2, y) < height;
      const steps = shows
        ? stepsFor(x0 - 2 * x1 + x2, y0 - 2 * y1 + y2, x1 - 2 * x2 + x, y1 - 2 * y2 + y, FLATNESS)
        : 1;
      for (let step = 1; step < steps; step++)
        edges.lineTo(cubicAt(x0, x1, x2, x, step / steps), cubicAt(y0, y1, y2, y, step / steps));
      edges.lineTo(x, y);
      checkpoint();
    }
  }
}

function addPolygons(polygons: readonly number[][], { a, b, c, d, e, f }: Matrix): void {
  for (const points of polygons) {
    edges.moveTo(a * points[0] + c * points[1] + e, b * points[0] + d * points[1] + f);
    for (let i = 2; i < points.length; i += 2)
      edges.lineTo(a * points[i] + c * points[i + 1] + e, b * points[i] + d * points[i + 1] + f);
  }
}

export function scanConvert({ path, evenOdd, stroke, crisp }: Figure, matrix: Matrix, area: Rect): Mask {
  const mask = createMask(area);
  if (isEmpty(area) || !(meanScaleOf(matrix) > 1e-30)) return mask;
  const { a, b, c, d } = matrix;
  const toArea = { a, b, c, d, e: matrix.e - area.x, f: matrix.f - area.y };
  const scale = Math.sqrt(Math.max(a * a + b * b, c * c + d * d));
  const density = stroke && densityOf(stroke, scale);
  edges.reset(area, crisp ? 1 : path.length > LONG_PATH ? SAMPLES_IN_LONG_PATH : SAMPLES_PER_PIXEL);
  if (stroke) {
    const inverse = invert(matrix);
    if (inverse) addPolygons(strokePolygons(path, stroke, scale, transformRect(inverse, area)), toArea);
  } else addFill(path, toArea, area.height);
  const { coverage } = mask;
  edges.fill(coverage, evenOdd === true && !stroke);
  if (density !== undefined) for (let i = 0; i < coverage.length; i++) coverage[i] = coverage[i] * density + 0.5;
  return mask;
}
