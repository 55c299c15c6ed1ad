// Gradients as shadings, which have colours but no alpha. ISO 32000-1, section 8.7.4.5.
import { invert, transformRect } from '../../../../src/geometry/matrix.js';
import { cornersOf, type Rect } from '../../../../src/geometry/rect.js';
import type { ColorStop, Gradient, Rgba } from '../../../../src/paint/display-list.js';
import { decimal, numbers } from '../decimals.js';
import { type PlainGradient, plainGradient, withFadesSplit } from '../plain-gradient.js';
import { unrolledGradient } from '../unrolled-gradient.js';
import { rgbText } from './content.js';
import type { Reference } from './file.js';
import type { PdfResources } from './resources.js';

export interface Shading {
  readonly stops: readonly ColorStop[];
  /** It is made of triangles, whose shared edges some viewers paint twice. */
  readonly isMesh?: boolean;
  /** Stores it, with each stop in the colour that `tint` makes of its own. */
  write(resources: PdfResources, tint: (color: Rgba) => Rgba): Reference;
}

/** A conic gradient is a fan of triangles, none wider than this share of a turn. */
const WIDEST_WEDGE = 1 / 180;
const VERTEX_BYTES = 12;

function axialOrRadial({ from, to, radii, stops }: PlainGradient): Shading {
  const ends = stops.length > 1 ? stops : [stops[0], stops[0]];
  const joints = ends.slice(1, -1).map(({ offset }) => offset);
  const coordinates = radii ? [from.x, from.y, radii[0], to.x, to.y, radii[1]] : [from.x, from.y, to.x, to.y];
  return {
    stops,
    write(resources, tint) {
      const colors = ends.map(({ color }) => rgbText(tint(color)));
      const pieces = colors
        .slice(1)
        .map((color, i) => `<</FunctionType 2/Domain[0 1]/N 1/C0[${colors[i]}]/C1[${color}]>>`);
      return resources.object(
        `<</ShadingType ${radii ? 3 : 2}/ColorSpace/DeviceRGB/Coords[${numbers(coordinates, 6)}]/Extend[true true]` +
          `/Function<</FunctionType 3/Domain[0 1]/Functions[${pieces.join('')}]/Bounds[${numbers(joints, 5)}]` +
          `/Encode[${'0 1 '.repeat(pieces.length)}]>>>>`,
      );
    },
  };
}

/** Each wedge as where it starts and ends, between two neighbouring stops. */
function* wedgesOf(stops: readonly ColorStop[]): Generator<{ from: number; to: number; pair: ColorStop[] }> {
  const padded = [{ ...stops[0], offset: -1 }, ...stops, { ...stops[stops.length - 1], offset: 2 }];
  for (let i = 1; i < padded.length; i++) {
    const [start, end] = [Math.max(0, padded[i - 1].offset), Math.min(1, padded[i].offset)];
    const count = Math.ceil((end - start) / WIDEST_WEDGE);
    const at = (step: number): number => start + ((end - start) * step) / count;
    for (let step = 0; step < count; step++)
      yield { from: at(step), to: at(step + 1), pair: padded.slice(i - 1, i + 1) };
  }
}

function conic(stops: readonly ColorStop[], radius: number): Shading {
  return {
    stops,
    isMesh: true,
    write(resources, tint) {
      const vertex = (offset: number, reach: number, [from, to]: ColorStop[]): Buffer => {
        const bytes = Buffer.alloc(VERTEX_BYTES);
        const angle = 2 * Math.PI * offset;
        [Math.sin(angle), -Math.cos(angle)].forEach((value, i) =>
          bytes.writeUInt32BE(Math.round(((1 + reach * value) / 2) * 0xffffffff), 1 + 4 * i),
        );
        const [a, b, share] = [tint(from.color), tint(to.color), (offset - from.offset) / (to.offset - from.offset)];
        bytes.set(
          (['r', 'g', 'b'] as const).map((key) => Math.round(a[key] + (b[key] - a[key]) * share)),
          9,
        );
        return bytes;
      };
      const vertices = [...wedgesOf(stops)].flatMap(({ from, to, pair }) => [
        vertex((from + to) / 2, 0, pair),
        vertex(from, 1, pair),
        vertex(to, 1, pair),
      ]);
      const range = `${decimal(-radius, 6)} ${decimal(radius, 6)} `;
      return resources.stream(
        '/ShadingType 4/ColorSpace/DeviceRGB/BitsPerCoordinate 32/BitsPerComponent 8/BitsPerFlag 8' +
          `/Decode[${range}${range}0 1 0 1 0 1]`,
        Buffer.concat(vertices),
      );
    },
  };
}

/** In the gradient's own space, and right within `area` of the fill's. Undefined where only pixels will do. */
export function shadingOf(given: Gradient, area: Rect): Shading | undefined {
  const gradient = unrolledGradient(given, area);
  const inverse = invert(given.matrix);
  if (!gradient || !inverse || gradient.stops.length === 0) return undefined;
  if (gradient.geometry.kind === 'conic') {
    const farthest = Math.max(...cornersOf(transformRect(inverse, area)).map(({ x, y }) => Math.hypot(x, y)));
    return conic(withFadesSplit(gradient.stops), farthest / Math.cos(Math.PI * WIDEST_WEDGE));
  }
  const plain = plainGradient(gradient);
  return plain && axialOrRadial(plain);
}
