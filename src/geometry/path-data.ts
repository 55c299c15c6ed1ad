// https://www.w3.org/TR/SVG2/paths.html#PathData
import { checkpoint } from '../base/checkpoint.js';
import { compose, invert, rotation, scaling, transformPoint, translation } from './matrix.js';
import { fitsFloat, NumberScanner } from './number-scanner.js';
import { ORIGIN, type Point } from './rect.js';
import { type Path, quadraticSegment, type Segment, transformPath } from './shape.js';

const ARGUMENT_COUNTS: Record<string, number> = { M: 2, L: 2, H: 1, V: 1, C: 6, S: 4, Q: 4, T: 2, A: 7, Z: 0 };
const COMMANDS = 'MmLlHhVvCcSsQqTtAaZz';

/** Up to the first error. An arc is several curves: `withinArcs` is given those that end before it does. */
export function parsePathData(data: string, withinArcs?: Set<Segment>): Path {
  const scanner = new NumberScanner(data);
  const path: Segment[] = [];
  const values = [0, 0, 0, 0, 0, 0, 0];
  let [pen, start, control, base]: Point[] = [ORIGIN, ORIGIN, ORIGIN, ORIGIN];
  let previous = '';
  const point = (i: number): Point => ({ x: base.x + values[i], y: base.y + values[i + 1] });
  const mirrored = (after: string): Point =>
    after.includes(previous) ? { x: 2 * pen.x - control.x, y: 2 * pen.y - control.y } : pen;
  for (let command = scanner.oneOf('Mm'); command;) {
    checkpoint();
    const name: string = command.toUpperCase();
    const count = ARGUMENT_COUNTS[name];
    for (let i = 0; i < count; i++) {
      values[i] = name === 'A' && (i === 3 || i === 4) ? scanner.flag() : scanner.number();
      if (Number.isNaN(values[i])) return path;
    }
    base = name === command ? ORIGIN : pen;
    let to = count < 2 ? start : point(count - 2);
    if (name === 'H') to = { x: base.x + values[0], y: pen.y };
    if (name === 'V') to = { x: pen.x, y: base.y + values[0] };
    if (name === 'M') start = to;
    else if (previous === 'Z' && name !== 'Z') path.push(['M', pen.x, pen.y]);
    if (name === 'Z') path.push(['Z']);
    else if (name === 'A') {
      const curves = arc(pen, to, values);
      path.push(...curves);
      if (withinArcs) for (const curve of curves.slice(0, -1)) withinArcs.add(curve);
    } else if (name === 'C' || name === 'S') {
      const first = name === 'C' ? point(0) : mirrored('CS');
      control = point(count - 4);
      path.push(['C', first.x, first.y, control.x, control.y, to.x, to.y]);
    } else if (name === 'Q' || name === 'T') {
      control = name === 'Q' ? point(0) : mirrored('QT');
      path.push(quadraticSegment(pen, control, to));
    } else path.push([name === 'M' ? 'M' : 'L', to.x, to.y]);
    pen = to;
    previous = name;
    // More numbers repeat the command, but those after a move draw lines.
    const repeated: string | undefined = name === 'M' ? (name === command ? 'L' : 'l') : command;
    command = scanner.oneOf(COMMANDS) ?? (name === 'Z' ? undefined : repeated);
  }
  return path;
}

/** Works where the ellipse is a circle of radius 1. https://www.w3.org/TR/SVG2/implnote.html#ArcImplementationNotes */
function arc(from: Point, to: Point, [rx, ry, degrees, large, sweep]: number[]): Segment[] {
  const stretch = compose(rotation(degrees), scaling(Math.abs(rx), Math.abs(ry)));
  const toCircle = invert(stretch);
  const chord: Segment[] = [['L', to.x, to.y]];
  if (!toCircle) return chord;
  const [a, b] = [transformPoint(toCircle, from), transformPoint(toCircle, to)];
  const half = { x: (b.x - a.x) / 2, y: (b.y - a.y) / 2 };
  const halfChord = Math.hypot(half.x, half.y);
  const radius = Math.max(1, halfChord);
  const rise = (Math.sqrt(radius ** 2 - halfChord ** 2) / halfChord) * (large === sweep ? -1 : 1);
  const center = { x: a.x + half.x - half.y * rise, y: a.y + half.y + half.x * rise };
  const short = 2 * Math.asin(halfChord / radius);
  const turn = large ? 2 * Math.PI - short : short;
  const count = Math.ceil(turn / (Math.PI / 2) - 1e-6) || 1;
  const step = (sweep ? turn : -turn) / count;
  const handle = (4 / 3) * Math.tan(step / 4);
  const quarters = [0, 1, 2, 3].slice(0, count).map((i): Segment => {
    const angle = Math.atan2(a.y - center.y, a.x - center.x) + i * step;
    const [x0, y0, x1, y1] = [Math.cos(angle), Math.sin(angle), Math.cos(angle + step), Math.sin(angle + step)];
    return ['C', x0 - handle * y0, y0 + handle * x0, x1 + handle * y1, y1 - handle * x1, x1, y1];
  });
  const curves = transformPath(quarters, compose(stretch, compose(translation(center.x, center.y), scaling(radius))));
  // The end is exact, so that a path which returns to its start closes without a further line.
  const last = curves[count - 1];
  if (last[0] === 'C') curves[count - 1] = ['C', last[1], last[2], last[3], last[4], to.x, to.y];
  // Ends that coincide, or seem to at the ellipse's scale, define no arc.
  return curves.every(([, ...values]) => values.every(fitsFloat)) ? curves : chord;
}
