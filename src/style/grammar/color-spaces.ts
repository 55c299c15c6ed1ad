import * as culori from 'culori/fn';
import type { Color, ColorInterpolation } from '../values.js';

/** The spaces of https://www.w3.org/TR/css-color-4/. Culori converts them, by way of unbounded sRGB. */

type Channels = readonly number[];

/** NaN stands for `none`. */
export interface SpacedColor {
  readonly space: string;
  readonly channels: Channels;
  readonly alpha: number;
}

interface Space {
  /** Culori's names of the channels. */
  readonly letters: string;
  readonly toSrgb: (channels: Channels) => Channels;
  readonly fromSrgb: (rgb: Channels) => Channels;
  readonly hueIndex?: number;
}

const wrapHue = (hue: number): number => ((hue % 360) + 360) % 360;

/** One of Culori's conversions. It holds a colour as an object, with a letter for each channel. */
type Conversion = (color: never) => object;

function applied(conversion: Conversion, from: string, to: string): Space['toSrgb'] {
  return (channels) => {
    const color = { [from[0]]: channels[0], [from[1]]: channels[1], [from[2]]: channels[2] };
    const result = conversion(color as never) as Record<string, number | undefined>;
    return [result[to[0]] ?? NaN, result[to[1]] ?? NaN, result[to[2]] ?? NaN];
  };
}

function derive(base: Space, letters: string, toBase: Conversion, fromBase: Conversion): Space {
  const [there, back] = [applied(toBase, letters, base.letters), applied(fromBase, base.letters, letters)];
  return {
    letters,
    toSrgb: (channels) => base.toSrgb(there(channels)),
    fromSrgb: (rgb) => back(base.fromSrgb(rgb)),
  };
}

/** Below `leastChroma` a colour is grey, and has no hue. */
function polar(base: Space, leastChroma: number): Space {
  const space = derive(base, 'lch', culori.convertLchToLab, culori.convertLabToLch);
  const withoutNoise = ([l, c, h]: Channels): Channels => [l, c, c < leastChroma ? NaN : h];
  return { ...space, fromSrgb: (rgb) => withoutNoise(space.fromSrgb(rgb)), hueIndex: 2 };
}

/** A hue and two percentages. A conversion may leave a grey a hair from grey, which gives it no hue either. */
function cylindrical(letters: string, toRgb: Conversion, fromRgb: Conversion): Space {
  const space = derive(srgb, letters, toRgb, fromRgb);
  return {
    letters,
    hueIndex: 0,
    toSrgb: ([hue, a, b]) => space.toSrgb([hue, a / 100, b / 100]),
    fromSrgb(rgb) {
      const isGrey = Math.max(...rgb) - Math.min(...rgb) < 1e-5;
      const [hue, a, b] = space.fromSrgb(isGrey ? [rgb[0], rgb[0], rgb[0]] : rgb);
      return [hue, a * 100, b * 100];
    },
  };
}

/** Chromium keeps to ProPhoto's power of 1.8 near black, where the specification's curve is straight. */
function withoutToe(prophoto: Space): Space {
  const nearBlack = (channels: Channels, curve: (size: number) => number): Channels =>
    channels.map((value) => (Math.abs(value) < 1 / 32 ? Math.sign(value) * curve(Math.abs(value)) : value));
  return {
    ...prophoto,
    toSrgb: (own) => prophoto.toSrgb(nearBlack(own, (size) => 16 * size ** 1.8)),
    fromSrgb: (rgb) => nearBlack(prophoto.fromSrgb(rgb), (size) => (size / 16) ** (1 / 1.8)),
  };
}

const srgb: Space = { letters: 'rgb', toSrgb: (rgb) => rgb, fromSrgb: (rgb) => rgb };
const xyz = derive(srgb, 'xyz', culori.convertXyz65ToRgb, culori.convertRgbToXyz65);
const xyzD50 = derive(xyz, 'xyz', culori.convertXyz50ToXyz65, culori.convertXyz65ToXyz50);
const p3 = derive(xyz, 'rgb', culori.convertP3ToXyz65, culori.convertXyz65ToP3);
const lab = derive(xyzD50, 'lab', culori.convertLabToXyz50, culori.convertXyz50ToLab);
const oklab = derive(srgb, 'lab', culori.convertOklabToRgb, culori.convertRgbToOklab);
/** Display P3 has the curve of sRGB. */
const linear = (base: Space): Space => derive(base, 'rgb', culori.convertLrgbToRgb, culori.convertRgbToLrgb);

export const SPACES: Readonly<Record<string, Space>> = {
  srgb,
  'srgb-linear': linear(srgb),
  xyz,
  'xyz-d65': xyz,
  'xyz-d50': xyzD50,
  'display-p3': p3,
  'display-p3-linear': linear(p3),
  'a98-rgb': derive(xyz, 'rgb', culori.convertA98ToXyz65, culori.convertXyz65ToA98),
  'prophoto-rgb': withoutToe(derive(xyzD50, 'rgb', culori.convertProphotoToXyz50, culori.convertXyz50ToProphoto)),
  rec2020: derive(xyz, 'rgb', culori.convertRec2020ToXyz65, culori.convertXyz65ToRec2020),
  lab,
  lch: polar(lab, 0.02),
  oklab,
  oklch: polar(oklab, 0.0002),
  hsl: cylindrical('hsl', culori.convertHslToRgb, culori.convertRgbToHsl),
  hwb: cylindrical('hwb', culori.convertHwbToRgb, culori.convertRgbToHwb),
};

export function convert(color: SpacedColor, space: string): Channels {
  if (color.space === space) return color.channels;
  return SPACES[space].fromSrgb(SPACES[color.space].toSrgb(color.channels.map((value) => value || 0)));
}

/** What clipping to sRGB lost, for mixes that start from such a colour. */
const originals = new WeakMap<Color, SpacedColor>();

/** Clips to the gamut, as Chromium does. */
export function toColor(color: SpacedColor, modern: boolean): Color {
  // The allowance lets a half that a conversion left a hair short still round up.
  const [r, g, b] = convert(color, 'srgb').map((value) =>
    Math.round(Math.max(0, Math.min(value || 0, 1)) * 255 + 1e-9),
  );
  const a = color.alpha || 0;
  if (!modern) return { r, g, b, a };
  const clipped = { r, g, b, a, modern };
  originals.set(clipped, color);
  return clipped;
}

export function fromColor(color: Color): SpacedColor {
  return (
    originals.get(color) ?? { space: 'srgb', channels: [color.r / 255, color.g / 255, color.b / 255], alpha: color.a }
  );
}

function hueDistance(from: number, to: number, way: ColorInterpolation['hue']): number {
  const ahead = wrapHue(to - from);
  if (way === 'increasing') return ahead;
  if (way === 'decreasing') return ahead && ahead - 360;
  const isAheadShorter = ahead < 180 || (ahead === 180 && to > from);
  if (way === 'shorter') return isAheadShorter ? ahead : ahead - 360;
  return isAheadShorter && ahead > 0 ? ahead - 360 : ahead || 360;
}

/** https://www.w3.org/TR/css-color-4/#interpolation */
export function mix(from: SpacedColor, to: SpacedColor, progress: number, method: ColorInterpolation): SpacedColor {
  const { space } = method;
  const present = (value: number, other: number): number => (Number.isNaN(value) ? other : value);
  const [start, end] = [convert(from, space), convert(to, space)];
  const startWeight = present(from.alpha, to.alpha) * (1 - progress);
  const endWeight = present(to.alpha, from.alpha) * progress;
  const alpha = startWeight + endWeight;
  const channels = start.map((_, i) => {
    const [a, b] = [present(start[i], end[i]), present(end[i], start[i])];
    if (i === SPACES[space].hueIndex) return wrapHue(a + hueDistance(a, b, method.hue) * progress);
    return alpha ? (a * startWeight + b * endWeight) / alpha : a + (b - a) * progress;
  });
  return { space, channels, alpha };
}

/** The colour `progress` of the way between two gradient stops. */
export function interpolateColors(from: Color, to: Color, progress: number, method: ColorInterpolation): Color {
  return toColor(mix(fromColor(from), fromColor(to), progress, method), false);
}
