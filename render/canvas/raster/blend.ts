// Blend modes and Porter-Duff operators. https://www.w3.org/TR/compositing-1/
import type { Blend } from '../../../src/paint/display-list.js';
import { scalePixel } from '../../images/bitmap.js';

/** What becomes of a premultiplied backdrop pixel when a source pixel is put down on it. */
export type PixelBlend = (backdrop: number, source: number) => number;

type Rgb = Float64Array;
/** Leaves its result in `source`. Channels are from 0 to 1, not premultiplied. */
type Mix = (backdrop: Rgb, source: Rgb) => void;

function add(a: number, b: number): number {
  let sum = 0;
  for (let shift = 0; shift < 32; shift += 8)
    sum |= Math.min(255, ((a >>> shift) & 255) + ((b >>> shift) & 255)) << shift;
  return sum;
}

const inside = (pixel: number, other: number): number => scalePixel(pixel, other >>> 24);
const outside = (pixel: number, other: number): number => scalePixel(pixel, 255 - (other >>> 24));

const screen = (b: number, s: number): number => b + s - b * s;
const hardLight = (b: number, s: number): number => (s <= 0.5 ? 2 * b * s : screen(b, 2 * s - 1));

function softLight(b: number, s: number): number {
  if (s <= 0.5) return b - (1 - 2 * s) * b * (1 - b);
  return b + (2 * s - 1) * ((b <= 0.25 ? ((16 * b - 12) * b + 4) * b : Math.sqrt(b)) - b);
}

const least = (color: Rgb): number => Math.min(color[0], color[1], color[2]);
const most = (color: Rgb): number => Math.max(color[0], color[1], color[2]);
const luminosityOf = (color: Rgb): number => 0.3 * color[0] + 0.59 * color[1] + 0.11 * color[2];
const saturationOf = (color: Rgb): number => most(color) - least(color);

/** Writes to `out` the colour with another saturation and luminosity, brought back into range. */
function recolor(color: Rgb, saturation: number, luminosity: number, out: Rgb): void {
  const [low, range] = [least(color), saturationOf(color)];
  for (let i = 0; i < 3; i++) out[i] = range && ((color[i] - low) * saturation) / range;
  const own = luminosityOf(out);
  const squeeze = Math.min(
    1,
    own > 0 ? luminosity / own : 1,
    most(out) > own ? (1 - luminosity) / (most(out) - own) : 1,
  );
  for (let i = 0; i < 3; i++) out[i] = luminosity + (out[i] - own) * squeeze;
}

function mixing(mix: Mix): PixelBlend {
  const [below, above] = [new Float64Array(3), new Float64Array(3)];
  return (backdrop, source) => {
    const belowAlpha = backdrop >>> 24;
    const aboveAlpha = source >>> 24;
    if (belowAlpha === 0 || aboveAlpha === 0) return belowAlpha === 0 ? source : backdrop;
    for (let i = 0; i < 3; i++) {
      below[i] = ((backdrop >>> (8 * i)) & 255) / belowAlpha;
      above[i] = ((source >>> (8 * i)) & 255) / aboveAlpha;
    }
    mix(below, above);
    const both = (belowAlpha * aboveAlpha) / 255;
    const alpha = Math.round(belowAlpha + aboveAlpha - both);
    let result = alpha << 24;
    for (let i = 0; i < 3; i++) {
      const alone =
        ((source >>> (8 * i)) & 255) * (255 - belowAlpha) + ((backdrop >>> (8 * i)) & 255) * (255 - aboveAlpha);
      result |= Math.max(0, Math.min(alpha, Math.round(alone / 255 + above[i] * both))) << (8 * i);
    }
    return result;
  };
}

const separable = (mix: (backdrop: number, source: number) => number): PixelBlend =>
  mixing((backdrop, source) => {
    for (let i = 0; i < 3; i++) source[i] = mix(backdrop[i], source[i]);
  });

export const PIXEL_BLENDS: Record<Blend, PixelBlend> = {
  clear: () => 0,
  copy: (_, s) => s,
  destination: (b) => b,
  'source-over': (b, s) => s + outside(b, s),
  'source-in': (b, s) => inside(s, b),
  'source-out': (b, s) => outside(s, b),
  'source-atop': (b, s) => add(inside(s, b), outside(b, s)),
  'destination-over': (b, s) => b + outside(s, b),
  'destination-in': inside,
  'destination-out': outside,
  'destination-atop': (b, s) => add(inside(b, s), outside(s, b)),
  xor: (b, s) => add(outside(b, s), outside(s, b)),
  lighter: add,
  multiply: separable((b, s) => b * s),
  screen: separable(screen),
  overlay: separable((b, s) => hardLight(s, b)),
  darken: separable(Math.min),
  lighten: separable(Math.max),
  'color-dodge': separable((b, s) => (b === 0 ? 0 : s >= 1 ? 1 : Math.min(1, b / (1 - s)))),
  'color-burn': separable((b, s) => (b >= 1 ? 1 : s === 0 ? 0 : 1 - Math.min(1, (1 - b) / s))),
  'hard-light': separable(hardLight),
  'soft-light': separable(softLight),
  difference: separable((b, s) => Math.abs(b - s)),
  exclusion: separable((b, s) => b + s - 2 * b * s),
  hue: mixing((b, s) => recolor(s, saturationOf(b), luminosityOf(b), s)),
  saturation: mixing((b, s) => recolor(b, saturationOf(s), luminosityOf(b), s)),
  color: mixing((b, s) => recolor(s, saturationOf(s), luminosityOf(b), s)),
  luminosity: mixing((b, s) => recolor(b, saturationOf(b), luminosityOf(s), s)),
};
