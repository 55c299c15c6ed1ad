import type { Point } from '../../../src/geometry/rect.js';
import type { ColorStop, Gradient } from '../../../src/paint/display-list.js';

/** A gradient as SVG and PDF have them: stops from 0 to 1, mixed without premultiplying. */
export interface PlainGradient {
  readonly from: Point;
  readonly to: Point;
  /** Undefined for a linear gradient. */
  readonly radii: readonly [number, number] | undefined;
  readonly stops: readonly ColorStop[];
}

const PIECES_PER_FADE = 8;

/** Extra stops wherever both colour and alpha change, so that mixing without premultiplying looks the same. */
export function withFadesSplit(stops: readonly ColorStop[]): ColorStop[] {
  return stops.flatMap((to, i) => {
    const from = stops[i - 1];
    if (!from || from.color.a === to.color.a) return to;
    return Array.from({ length: PIECES_PER_FADE + 1 }, (_, piece) => {
      const share = piece / PIECES_PER_FADE;
      const a = from.color.a + (to.color.a - from.color.a) * share;
      const weight = a === 0 ? Number(to.color.a > 0) : (to.color.a * share) / a;
      const [r, g, b] = (['r', 'g', 'b'] as const).map(
        (key) => from.color[key] + (to.color[key] - from.color[key]) * weight,
      );
      return { offset: from.offset + (to.offset - from.offset) * share, color: { r, g, b, a } };
    });
  });
}

export function plainGradient({ geometry, stops }: Gradient): PlainGradient | undefined {
  if (geometry.kind === 'conic' || stops.length === 0) return undefined;
  const first = stops[0].offset;
  const span = Math.max(stops[stops.length - 1].offset - first, 1e-4);
  const { from, to } = geometry;
  const pointAt = (offset: number): Point => ({
    x: from.x + (to.x - from.x) * offset,
    y: from.y + (to.y - from.y) * offset,
  });
  const radiusAt = (offset: number): number =>
    geometry.kind === 'radial' ? geometry.fromRadius + (geometry.toRadius - geometry.fromRadius) * offset : 0;
  if (radiusAt(first) < 0 || radiusAt(first + span) < 0) return undefined;
  return {
    from: pointAt(first),
    to: pointAt(first + span),
    radii: geometry.kind === 'radial' ? [radiusAt(first), radiusAt(first + span)] : undefined,
    stops: withFadesSplit(stops).map(({ offset, color }) => ({ offset: (offset - first) / span, color })),
  };
}
