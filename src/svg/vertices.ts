// Where markers go. https://www.w3.org/TR/SVG2/paths.html#PathDirectionality
import { ORIGIN, type Point } from '../geometry/rect.js';
import type { Outline } from './nodes.js';

export interface Vertex extends Point {
  /** In degrees: the directions in which the path comes and goes. */
  incoming?: number;
  outgoing?: number;
}

/** That of the first line which has any length. */
function directionOf(...lines: (readonly [Point, Point])[]): number {
  const [from, to] = lines.find(([a, b]) => a.x !== b.x || a.y !== b.y) ?? lines[0];
  return (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
}

export function verticesOf({ path, withinArcs }: Outline): Vertex[] {
  const vertices: Vertex[] = [];
  let [pen, start]: Vertex[] = [ORIGIN, ORIGIN];
  path.forEach((s, i) => {
    if (s[0] === 'M') {
      // A subpath that goes on from a closed one starts at the vertex that is there.
      const goesOn = path[i - 1]?.[0] === 'Z' && s[1] === pen.x && s[2] === pen.y;
      if (!goesOn) vertices.push((pen = { x: s[1], y: s[2] }));
      start = pen;
      return;
    }
    const to: Vertex =
      s[0] === 'Z' ? { x: start.x, y: start.y } : s[0] === 'C' ? { x: s[5], y: s[6] } : { x: s[1], y: s[2] };
    const [first, second] =
      s[0] === 'C' ? [1, 3].map((at) => ({ x: s[at] as number, y: s[at + 1] as number })) : [to, pen];
    pen.outgoing ??= directionOf([pen, first], [pen, second], [pen, to]);
    to.incoming = directionOf([second, to], [first, to], [pen, to]);
    if (s[0] === 'Z') {
      to.outgoing = start.outgoing;
      start.incoming ??= to.incoming;
    }
    if (!withinArcs?.has(s)) vertices.push(to);
    pen = to;
  });
  return vertices;
}

/** Half-way between its two directions. */
export function angleAt({ incoming, outgoing }: Vertex): number {
  if (incoming === undefined || outgoing === undefined) return incoming ?? outgoing ?? 0;
  return (incoming + outgoing + (Math.abs(incoming - outgoing) >= 180 ? 360 : 0)) / 2;
}
