// Outlines as a TrueType font with the tables that a PDF needs. https://learn.microsoft.com/typography/opentype/spec/glyf
import { getOrMake } from '../../../../../src/base/maps.js';
import { bottomOf, type Point, type Rect, rightOf } from '../../../../../src/geometry/rect.js';
import type { Path } from '../../../../../src/geometry/shape.js';
import type { Typeface } from '../../../../../src/text/font.js';
import { int16s, int32s } from '../big-endian.js';
import type { Outline } from './subset.js';

interface ContourPoint extends Point {
  readonly isOnCurve: boolean;
}

const [ON_CURVE, IS_SHORT, IS_SAME_OR_POSITIVE] = [1, 2, 16];
const VERSION_1 = 0x10000;
const [HEAD_MAGIC, CHECKSUM_MAGIC] = [0x5f0f3cf5, 0xb1b0afba];
/** In font units. */
const TOLERANCE = 1e-3;

const isAt = (point: Point, x: number, y: number): boolean => Math.abs(point.x - x) + Math.abs(point.y - y) < TOLERANCE;

/** The path's curves must have been raised from quadratic ones. */
function contoursOf(path: Path): ContourPoint[][] {
  const contours: ContourPoint[][] = [];
  let points: ContourPoint[] = [];
  for (const segment of path) {
    if (segment[0] === 'Z') continue;
    if (segment[0] === 'M') contours.push((points = []));
    if (segment[0] === 'C') {
      const from = points[points.length - 1];
      points.push({ x: (3 * segment[1] - from.x) / 2, y: (3 * segment[2] - from.y) / 2, isOnCurve: false });
    }
    points.push({ x: segment.at(-2) as number, y: segment.at(-1) as number, isOnCurve: true });
  }
  return contours.map(withoutImpliedPoints);
}

/** A contour closes by itself, and passes halfway between two control points by itself. */
function withoutImpliedPoints(closed: ContourPoint[]): ContourPoint[] {
  const points = closed.length > 1 && isAt(closed.at(-1)!, closed[0].x, closed[0].y) ? closed.slice(0, -1) : closed;
  return points.filter((point, i) => {
    const [before, after] = [points.at(i - 1)!, points[(i + 1) % points.length]];
    const isBetweenControls = point.isOnCurve && !before.isOnCurve && !after.isOnCurve;
    return !isBetweenControls || !isAt(point, (before.x + after.x) / 2, (before.y + after.y) / 2);
  });
}

interface Glyph {
  readonly bytes: Buffer;
  readonly left: number;
  readonly pointCount: number;
  readonly contourCount: number;
}

/** Each lives as long as the outline that it is made of, so that the next document need not make it again. */
const glyphsByPath = new WeakMap<Path, Glyph>();

function glyphOf(path: Path): Glyph {
  const contours = contoursOf(path);
  const points = contours.flat();
  if (points.length === 0) return { bytes: Buffer.alloc(0), left: 0, pointCount: 0, contourCount: 0 };
  const flags = points.map(({ isOnCurve }): number => (isOnCurve ? ON_CURVE : 0));
  const [xs, ys] = [points.map(({ x }) => Math.round(x)), points.map(({ y }) => Math.round(y))];
  const steps: number[] = [];
  [xs, ys].forEach((values, axis) =>
    values.forEach((value, i) => {
      const step = value - (i > 0 ? values[i - 1] : 0);
      const isShort = step !== 0 && Math.abs(step) < 256;
      if (isShort) steps.push(Math.abs(step));
      else if (step !== 0) steps.push((step >> 8) & 0xff, step & 0xff);
      flags[i] |= ((isShort ? IS_SHORT : 0) | (step === 0 || (isShort && step > 0) ? IS_SAME_OR_POSITIVE : 0)) << axis;
    }),
  );
  let last = -1;
  const ends = contours.map(({ length }) => (last += length));
  const left = Math.min(...xs);
  const header = int16s([contours.length, left, Math.min(...ys), Math.max(...xs), Math.max(...ys), ...ends, 0]);
  const bytes = padded(Buffer.concat([header, Buffer.from(flags), Buffer.from(steps)]));
  return { bytes, left, pointCount: points.length, contourCount: contours.length };
}

const padded = (bytes: Buffer): Buffer => Buffer.concat([bytes], (bytes.length + 3) & ~3);

function checksumOf(bytes: Buffer): number {
  let sum = 0;
  for (let at = 0; at < bytes.length; at += 4) sum = (sum + bytes.readInt32BE(at)) | 0;
  return sum;
}

/** The tables must be in the order of their tags. */
function fileOf(tables: Record<string, Buffer>): Buffer {
  const entries = Object.entries(tables);
  const levels = Math.floor(Math.log2(entries.length));
  const parts = [
    int32s([VERSION_1]),
    int16s([entries.length, 16 << levels, levels, 16 * entries.length - (16 << levels)]),
  ];
  const bodies = entries.map(([, bytes]) => padded(bytes));
  let [offset, headOffset] = [12 + 16 * entries.length, 0];
  entries.forEach(([tag, { length }], i) => {
    parts.push(Buffer.from(tag), int32s([checksumOf(bodies[i]), offset, length]));
    if (tag === 'head') headOffset = offset;
    offset += bodies[i].length;
  });
  const file = Buffer.concat([...parts, ...bodies]);
  file.writeInt32BE((CHECKSUM_MAGIC - checksumOf(file)) | 0, headOffset + 8);
  return file;
}

/** Without hints, as the engine draws it. */
export function trueTypeProgram(outlines: readonly Outline[], box: Rect, { unitsPerEm, harfbuzz }: Typeface): Buffer {
  const glyphs = outlines.map(({ path }) => getOrMake(glyphsByPath, path, glyphOf));
  const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b));
  const { ascender, descender, lineGap } = harfbuzz.hExtents();
  const edges = [box.x, box.y, rightOf(box), bottomOf(box)];
  const widest = most(outlines.map(({ advance }) => advance));
  const largest = [glyphs.map(({ pointCount }) => pointCount), glyphs.map(({ contourCount }) => contourCount)].map(
    most,
  );
  let offset = 0;
  return fileOf({
    glyf: padded(Buffer.concat([...glyphs.map(({ bytes }) => bytes), Buffer.alloc(1)])),
    head: Buffer.concat([
      int32s([VERSION_1, VERSION_1, 0, HEAD_MAGIC]),
      // Flags, the em, two dates, the edges, style, least size, direction, long offsets and the format.
      int16s([3, unitsPerEm, ...Array<number>(8).fill(0), ...edges, 0, 8, 2, 1, 0]),
    ]),
    // After the extents: an upright caret, and reserved fields.
    hhea: int16s([
      1,
      0,
      ascender,
      descender,
      lineGap,
      widest,
      box.x,
      0,
      edges[2],
      1,
      ...Array<number>(7).fill(0),
      glyphs.length,
    ]),
    hmtx: int16s(outlines.flatMap(({ advance }, i) => [advance, glyphs[i].left])),
    loca: int32s([0, ...glyphs.map(({ bytes }) => (offset += bytes.length))]),
    // No composite glyphs, one zone, and nothing for instructions.
    maxp: int16s([1, 0, glyphs.length, ...largest, 0, 0, 1, ...Array<number>(8).fill(0)]),
  });
}
