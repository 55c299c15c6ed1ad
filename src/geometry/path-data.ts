// https://www.w3.org/TR/SVG2/paths.html#PathData
import { compose, invert, rotation, scaling, transformPoint, translation } from './matrix.js';
import { ORIGIN, type Point } from './rect.js';
import { type Path, quadraticSegment, type Segment, transformPath } from './shape.js';

const ARGUMENT_COUNTS: Record<string, number> = { M: 2, L: 2, H: 1, V: 1, C: 6, S: 4, Q: 4, T: 2, A: 7, Z: 0 };
const NUMBER = /[\s,]*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/iy;
/** An arc's flags need nothing between them. */
const FLAG = /[\s,]*([01])/y;

/** Paths are of single precision, so sums and products of their numbers stay finite. */
const fitsFloat = (value: number): boolean => Number.isFinite(Math.fround(value));

/** Each command with one set of its arguments, up to the first error. */
function* commandsIn(data: string): Generator<[string, number[]]> {
  let at = 0;
  const read = (token: RegExp): string | undefined => {
    token.lastIndex = at;
    const match = token.exec(data);
    if (match) at = token.lastIndex;
    return match?.[1];
  };
  for (let command = read(/\s*(m)/iy); command;) {
    const name: string = command.toUpperCase();
    const isFlag = (index: number): boolean => name === 'A' && (index === 3 || index === 4);
    const values = Array.from({ length: ARGUMENT_COUNTS[name] }, (_, i) => Number(read(isFlag(i) ? FLAG : NUMBER)));
    if (!values.every(fitsFloat)) return;
    yield [command, values];
    // More numbers repeat the command, but those after a move draw lines.
    const repeated: string | undefined = name === 'Z' ? undefined : command.replace('m', 'l').replace('M', 'L');
    command = read(/\s*([mlhvcsqtaz])/iy) ?? repeated;
  }
}

export function parsePathData(data: string): Path {
  const path: Segment[] = [];
  let [pen, start, control] = [ORIGIN, ORIGIN, ORIGIN];
  let previous = '';
  for (const [command, values] of commandsIn(data)) {
    const name = command.toUpperCase();
    const base = name === command ? ORIGIN : pen;
    const point = (i: number): Point => ({ x: base.x + values[i], y: base.y + values[i + 1] });
    const mirrored = (after: string[]): Point =>
      after.includes(previous) ? { x: 2 * pen.x - control.x, y: 2 * pen.y - control.y } : pen;
    let to = name === 'Z' ? start : point(values.length - 2);
    if (name === 'H') to = { x: base.x + values[0], y: pen.y };
    if (name === 'V') to = { x: pen.x, y: base.y + values[0] };
    if (name === 'M') start = to;
    if (name === 'Z') path.push(['Z']);
    else if (name === 'A') path.push(...arc(pen, to, values));
    else if (name === 'C' || name === 'S') {
      const first = name === 'C' ? point(0) : mirrored(['C', 'S']);
      control = point(values.length - 4);
      path.push(['C', first.x, first.y, control.x, control.y, to.x, to.y]);
    } else if (name === 'Q' || name === 'T') {
      control = name === 'Q' ? point(0) : mirrored(['Q', 'T']);
      path.push(quadraticSegment(pen, control, to));
    } else path.push([name === 'M' ? 'M' : 'L', to.x, to.y]);
    [pen, previous] = [to, name];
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
  const step = ((large ? 2 * Math.PI - short : short) * (sweep ? 1 : -1)) / 4;
  const handle = (4 / 3) * Math.tan(step / 4);
  const quarters = [0, 1, 2, 3].map((i): Segment => {
    const angle = Math.atan2(a.y - center.y, a.x - center.x) + i * step;
    const [x0, y0, x1, y1] = [Math.cos(angle), Math.sin(angle), Math.cos(angle + step), Math.sin(angle + step)];
    return ['C', x0 - handle * y0, y0 + handle * x0, x1 + handle * y1, y1 - handle * x1, x1, y1];
  });
  const curves = transformPath(quarters, compose(stretch, compose(translation(center.x, center.y), scaling(radius))));
  // Ends that coincide, or seem to at the ellipse's scale, define no arc.
  return curves.every(([, ...values]) => values.every(fitsFloat)) ? curves : chord;
}
