import { compose, invert, type Matrix } from '../../../src/geometry/matrix.js';
import type { ColorStop, Gradient, GradientGeometry } from '../../../src/paint/display-list.js';
import { mixPixels, packColor } from '../../images/bitmap.js';
import { workspace } from '../../kernels/index.js';
import { LONGEST_RAMP, RAMP } from '../../kernels/memory-map.js';
import type { Shader } from './composite.js';

/** Two entries to a device pixel keep hard stops on the right side of each pixel's centre. */
const RAMP_ENTRIES_PER_PIXEL = 2;
const SHORTEST_RAMP = 256;
const EXTENDS: readonly Gradient['extend'][] = ['pad', 'repeat', 'reflect'];
const FIXED_ONE = 2 ** 16;

export const EMPTY_SHADER: Shader = {
  opaque: false,
  shade: (_x, _y, count, out, at) => void out.fill(0, at, at + count),
};

/** Each band of a picture asks for the same one. */
const ramps = new WeakMap<readonly ColorStop[], Int32Array>();

/** Counts shaders, to tell whose ramp the kernels hold. */
let [lastShader, loadedShader] = [0, 0];

function buildRamp(stops: readonly ColorStop[], length: number): Int32Array {
  const [first, span] = [stops[0].offset, stops[stops.length - 1].offset - stops[0].offset];
  const colors = stops.map(({ color }) => packColor(color));
  const ramp = new Int32Array(length);
  for (let i = 0, next = 0; i < length; i++) {
    const offset = first + ((i + 0.5) / length) * span;
    while (next < stops.length && stops[next].offset <= offset) next++;
    if (next === stops.length) ramp[i] = colors[next - 1];
    else {
      const share = (offset - stops[next - 1].offset) / (stops[next].offset - stops[next - 1].offset);
      ramp[i] = mixPixels(colors[next - 1], colors[next], Math.round(share * 256));
    }
  }
  return ramp;
}

/** The offset at a point of the gradient's own space; NaN where a radial gradient paints nothing. */
export function offsetFunction(geometry: GradientGeometry): (x: number, y: number) => number {
  if (geometry.kind === 'conic') return (x, y) => Math.atan2(-x, y) / (2 * Math.PI) + 0.5;
  const { from, to } = geometry;
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  if (geometry.kind === 'linear') return (x, y) => ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy);
  const [radius, growth] = [geometry.fromRadius, geometry.toRadius - geometry.fromRadius];
  if (dx === 0 && dy === 0) return (x, y) => (Math.sqrt((x - from.x) ** 2 + (y - from.y) ** 2) - radius) / growth;
  // https://html.spec.whatwg.org/multipage/canvas.html#dom-context-2d-createradialgradient
  const a = dx * dx + dy * dy - growth * growth;
  return (x, y) => {
    const b = (x - from.x) * dx + (y - from.y) * dy + radius * growth;
    const c = (x - from.x) ** 2 + (y - from.y) ** 2 - radius * radius;
    const root = Math.sqrt(b * b - a * c) * Math.sign(a);
    const [larger, smaller] = a === 0 ? [c / (2 * b), NaN] : [(b + root) / a, (b - root) / a];
    return radius + larger * growth >= 0 ? larger : radius + smaller * growth >= 0 ? smaller : NaN;
  };
}

function lengthOnDevice(geometry: GradientGeometry, { a, b, c, d }: Matrix): number {
  if (geometry.kind === 'conic') return LONGEST_RAMP / 4;
  const growth = geometry.kind === 'radial' ? Math.abs(geometry.toRadius - geometry.fromRadius) : 0;
  const length = Math.hypot(geometry.to.x - geometry.from.x, geometry.to.y - geometry.from.y) + growth;
  return length * Math.max(Math.hypot(a, b), Math.hypot(c, d));
}

export function gradientShader({ geometry, matrix, stops, extend }: Gradient, toDevice: Matrix): Shader {
  const placed = compose(toDevice, matrix);
  const inverse = invert(placed);
  if (!inverse || stops.length === 0) return EMPTY_SHADER;
  const [first, last] = [stops[0], stops[stops.length - 1]];
  const span = Math.max(last.offset - first.offset, 1e-9);
  const wanted = Math.ceil(lengthOnDevice(geometry, placed) * span * RAMP_ENTRIES_PER_PIXEL);
  const size = Math.max(SHORTEST_RAMP, Math.min(LONGEST_RAMP, wanted || 0));
  if (ramps.get(stops)?.length !== size) ramps.set(stops, buildRamp(stops, size));
  const ramp = ramps.get(stops)!;
  const [before, after] = [packColor(first.color), packColor(last.color)];
  const offsetAt = offsetFunction(geometry);
  const indexAt = (x: number, y: number): number =>
    ((offsetAt(inverse.a * x + inverse.c * y + inverse.e, inverse.b * x + inverse.d * y + inverse.f) - first.offset) /
      span) *
    size;
  const { kernels, words } = workspace();
  const id = ++lastShader;
  const loadRamp = (): void => {
    if (loadedShader === id) return;
    loadedShader = id;
    words.set(ramp, RAMP / 4);
    kernels.setRamp(size, EXTENDS.indexOf(extend), before, after);
  };
  const isCone = geometry.kind === 'radial' && (geometry.from.x !== geometry.to.x || geometry.from.y !== geometry.to.y);
  const opaque = !isCone && stops.every(({ color }) => color.a === 1);
  if (geometry.kind === 'linear') {
    const step = Math.round((indexAt(1, 0) - indexAt(0, 0)) * FIXED_ONE);
    return {
      opaque,
      shade(x, y, count, _out, at) {
        loadRamp();
        // Counted from the row's start on the device, so that a pixel's colour does not depend on the area drawn.
        kernels.shadeLinear(4 * at, count, Math.floor(indexAt(0.5, y + 0.5) * FIXED_ONE) + x * step, step);
      },
    };
  }
  if (geometry.kind === 'radial' && !isCone && geometry.toRadius !== geometry.fromRadius) {
    const { a, b, c, d, e, f } = inverse;
    const scale = size / span / (geometry.toRadius - geometry.fromRadius);
    const shift = -geometry.fromRadius * scale - (first.offset / span) * size;
    return {
      opaque,
      shade(x, y, count, _out, at) {
        loadRamp();
        const across = a * (x + 0.5) + c * (y + 0.5) + e - geometry.from.x;
        const down = b * (x + 0.5) + d * (y + 0.5) + f - geometry.from.y;
        kernels.shadeRadial(4 * at, count, across, down, a, b, scale, shift);
      },
    };
  }
  return {
    opaque,
    shade(x, y, count, out, at) {
      loadRamp();
      for (let i = 0; i < count; i++) out[at + i] = kernels.colorInRamp(indexAt(x + i + 0.5, y + 0.5));
    },
  };
}
