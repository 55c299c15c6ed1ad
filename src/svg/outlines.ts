// https://www.w3.org/TR/SVG2/shapes.html
import { getOrMake } from '../base/maps.js';
import type { Attribute } from '../dom/node.js';
import { numbersOf } from '../dom/svg-attributes.js';
import { parsePathData } from '../geometry/path-data.js';
import { tightBounds } from '../geometry/path-measure.js';
import { EMPTY_RECT, isEmpty, type Point, type Rect } from '../geometry/rect.js';
import { type Path, roundedRectPath, type Segment } from '../geometry/shape.js';
import { attributeLength, geometryLength, geometrySize } from './lengths.js';
import type { Outline, Styled } from './nodes.js';

/** How far a quarter circle's Bézier control points lie from its ends, as a share of the radius. */
const HANDLE = (4 / 3) * (Math.SQRT2 - 1);
const NOTHING: Outline = { path: [], box: EMPTY_RECT };

const outlineAlong = (path: Path): Outline => ({ path, box: tightBounds(path) });

function radiiOf(at: Styled): Point {
  const [x, y] = [geometrySize(at, 'rx', 'width'), geometrySize(at, 'ry', 'height')];
  return { x: x ?? y ?? 0, y: y ?? x ?? 0 };
}

export function rectOf(at: Styled): Rect {
  return {
    x: geometryLength(at, 'x', 'width') ?? 0,
    y: geometryLength(at, 'y', 'height') ?? 0,
    width: geometrySize(at, 'width', 'width') ?? 0,
    height: geometrySize(at, 'height', 'height') ?? 0,
  };
}

function rect(at: Styled): Outline {
  const box = rectOf(at);
  if (isEmpty(box)) return { path: [], box };
  const { x, y } = radiiOf(at);
  if (x === 0 || y === 0) return { path: roundedRectPath(box), box, isRect: true };
  const radius = { x: Math.min(x, box.width / 2), y: Math.min(y, box.height / 2) };
  return { path: roundedRectPath({ ...box, radii: [radius, radius, radius, radius] }), box };
}

/** Clockwise from three o'clock, where its dashes start. */
function ellipse(at: Styled, rx: number, ry: number): Outline {
  const x = geometryLength(at, 'cx', 'width') ?? 0;
  const y = geometryLength(at, 'cy', 'height') ?? 0;
  const box = { x: x - rx, y: y - ry, width: 2 * rx, height: 2 * ry };
  if (isEmpty(box)) return { path: [], box };
  const [dx, dy] = [rx * HANDLE, ry * HANDLE];
  const path: Path = [
    ['M', x + rx, y],
    ['C', x + rx, y + dy, x + dx, y + ry, x, y + ry],
    ['C', x - dx, y + ry, x - rx, y + dy, x - rx, y],
    ['C', x - rx, y - dy, x - dx, y - ry, x, y - ry],
    ['C', x + dx, y - ry, x + rx, y - dy, x + rx, y],
    ['Z'],
  ];
  return { path, box };
}

function line(at: Styled): Outline {
  const end = (command: 'M' | 'L', x: string, y: string): Segment => [
    command,
    attributeLength(at, x, 'width') ?? 0,
    attributeLength(at, y, 'height') ?? 0,
  ];
  return outlineAlong([end('M', 'x1', 'y1'), end('L', 'x2', 'y2')]);
}

function throughPoints({ element }: Styled, closes: boolean): Outline {
  const values = numbersOf(element, 'points');
  const path: Segment[] = [];
  for (let i = 0; i + 1 < values.length; i += 2) path.push([i === 0 ? 'M' : 'L', values[i], values[i + 1]]);
  if (closes && path.length > 0) path.push(['Z']);
  return outlineAlong(path);
}

export function outlineOfPathData(data: string): Outline {
  const withinArcs = new Set<Segment>();
  const path = parsePathData(data, withinArcs);
  return { path, box: tightBounds(path), withinArcs };
}

/** An attribute outlives relayouts, and is shared by the copies that `<use>` makes. */
const parsedPaths = new WeakMap<Attribute, Outline>();

function path({ element, style: { d } }: Styled): Outline {
  if (d !== 'auto') return d === 'none' ? NOTHING : outlineOfPathData(d.data);
  const attribute = element.attributes.find(({ name }) => name === 'd');
  return attribute ? getOrMake(parsedPaths, attribute, () => outlineOfPathData(attribute.value)) : NOTHING;
}

/** Undefined for an element that is no shape. */
export function outlineOf(at: Styled): Outline | undefined {
  switch (at.element.localName) {
    case 'path':
      return path(at);
    case 'rect':
      return rect(at);
    case 'circle': {
      const radius = geometrySize(at, 'r', 'diagonal') ?? 0;
      return ellipse(at, radius, radius);
    }
    case 'ellipse': {
      const { x, y } = radiiOf(at);
      return ellipse(at, x, y);
    }
    case 'line':
      return line(at);
    case 'polyline':
    case 'polygon':
      return throughPoints(at, at.element.localName === 'polygon');
    default:
      return undefined;
  }
}
