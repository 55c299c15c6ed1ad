import type { Color, ColorInterpolation } from '../values.js';

/** The conversions of https://www.w3.org/TR/css-color-4/, by way of unbounded sRGB. */

type Channels = readonly number[];

/** NaN stands for `none`. */
export interface SpacedColor {
  readonly space: string;
  readonly channels: Channels;
  readonly alpha: number;
}

interface Space {
  readonly toSrgb: (channels: Channels) => Channels;
  readonly fromSrgb: (rgb: Channels) => Channels;
  readonly hueIndex?: number;
}

const multiply = (m: Channels, [x, y, z]: Channels): Channels =>
  [0, 3, 6].map((i) => m[i] * x + m[i + 1] * y + m[i + 2] * z);

function invert([a, b, c, d, e, f, g, h, i]: Channels): Channels {
  const adjugate = [
    e * i - f * h,
    c * h - b * i,
    b * f - c * e,
    f * g - d * i,
    a * i - c * g,
    c * d - a * f,
    d * h - e * g,
    b * g - a * h,
    a * e - b * d,
  ];
  const determinant = a * adjugate[0] + b * adjugate[3] + c * adjugate[6];
  return adjugate.map((value) => value / determinant);
}

type Curve = (value: number) => number;
const odd =
  (curve: Curve): Curve =>
  (value) =>
    Math.sign(value) * curve(Math.abs(value));
const power = (exponent: number): Curve => odd((value) => value ** exponent);
const decodeSrgb = odd((v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4));
const encodeSrgb = odd((v) => (v <= 0.0031308 ? v * 12.92 : 1.055 * v ** (1 / 2.4) - 0.055));
const wrapHue = (hue: number): number => ((hue % 360) + 360) % 360;

function derive(base: Space, toBase: Space['toSrgb'], fromBase: Space['fromSrgb'], hueIndex?: number): Space {
  return {
    toSrgb: (channels) => base.toSrgb(toBase(channels)),
    fromSrgb: (rgb) => fromBase(base.fromSrgb(rgb)),
    hueIndex,
  };
}

/** `text` is the matrix, row by row, from the decoded channels to those of `base`. */
function linearMap(base: Space, text: string, decode: Curve = Number, encode: Curve = Number): Space {
  const matrix = text.split(' ').map(Number);
  const inverse = invert(matrix);
  return derive(
    base,
    (own) => multiply(matrix, own.map(decode)),
    (other) => multiply(inverse, other).map(encode),
  );
}

/** Below `leastChroma` a colour is grey, and has no hue. */
function polar(base: Space, leastChroma: number): Space {
  return derive(
    base,
    ([l, c, h]) => [l, c * Math.cos((h * Math.PI) / 180), c * Math.sin((h * Math.PI) / 180)],
    ([l, a, b]) => [
      l,
      Math.hypot(a, b),
      Math.hypot(a, b) < leastChroma ? NaN : wrapHue((Math.atan2(b, a) * 180) / Math.PI),
    ],
    2,
  );
}

function hslToSrgb([hue, saturation, lightness]: Channels): Channels {
  const l = lightness / 100;
  const reach = (saturation / 100) * Math.min(l, 1 - l);
  return [0, 8, 4].map((n) => {
    const k = (n + wrapHue(hue) / 30) % 12;
    return l - reach * Math.max(-1, Math.min(k - 3, 9 - k, 1));
  });
}

function srgbToHsl([r, g, b]: Channels): Channels {
  const [least, most] = [Math.min(r, g, b), Math.max(r, g, b)];
  const [l, range] = [(least + most) / 2, most - least];
  if (range < 1e-5) return [NaN, 0, l * 100];
  const sector = most === r ? (g - b) / range : most === g ? (b - r) / range + 2 : (r - g) / range + 4;
  return [wrapHue(sector * 60), ((most - l) / Math.min(l, 1 - l)) * 100, l * 100];
}

function hwbToSrgb([hue, white, black]: Channels): Channels {
  const total = Math.max(white + black, 100);
  return hslToSrgb([hue, 100, 50]).map((pure) => pure * (1 - (white + black) / total) + white / total);
}

const D50 = [0.3457 / 0.3585, 1, 0.2958 / 0.3585];
const KAPPA = 24389 / 27;

function labToXyz([l, a, b]: Channels): Channels {
  const y = (l + 16) / 116;
  return [y + a / 500, y, y - b / 200].map((f, i) => (f > 6 / 29 ? f ** 3 : (116 * f - 16) / KAPPA) * D50[i]);
}

function xyzToLab(xyz: Channels): Channels {
  const [x, y, z] = xyz.map((v, i) => v / D50[i]).map((v) => (v > 216 / 24389 ? Math.cbrt(v) : (KAPPA * v + 16) / 116));
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

const srgb: Space = { toSrgb: (rgb) => rgb, fromSrgb: (rgb) => rgb };
const linear = derive(
  srgb,
  (own) => own.map(encodeSrgb),
  (rgb) => rgb.map(decodeSrgb),
);
const xyz = linearMap(
  linear,
  '3.24096994 -1.53738318 -0.49861076 -0.96924364 1.8759675 0.04155506 0.05563008 -0.20397696 1.05697151',
);
const xyzD50 = linearMap(
  xyz,
  '0.95547342 -0.02309845 0.06325924 -0.02836971 1.0099954 0.02104144 0.01231401 -0.02050765 1.33036593',
);
const cones = linearMap(
  linear,
  '4.07674166 -3.30771159 0.23096993 -1.268438 2.6097574 -0.3413194 -0.00419609 -0.70341861 1.7076147',
  power(3),
  Math.cbrt,
);
const oklab = linearMap(cones, '1 0.39633778 0.21580376 1 -0.10556135 -0.06385417 1 -0.08948418 -1.29148555');
const lab = derive(xyzD50, labToXyz, xyzToLab);
const P3 = '0.48657095 0.26566769 0.19821729 0.22897456 0.69173852 0.07928691 0 0.04511338 1.04394437';

export const SPACES: Readonly<Record<string, Space>> = {
  srgb,
  'srgb-linear': linear,
  xyz,
  'xyz-d65': xyz,
  'xyz-d50': xyzD50,
  'display-p3': linearMap(xyz, P3, decodeSrgb, encodeSrgb),
  'display-p3-linear': linearMap(xyz, P3),
  'a98-rgb': linearMap(
    xyz,
    '0.57666904 0.18555824 0.18822865 0.29734498 0.62736357 0.07529146 0.02703136 0.07068885 0.99133754',
    power(563 / 256),
    power(256 / 563),
  ),
  'prophoto-rgb': linearMap(
    xyzD50,
    '0.79776664 0.1351813 0.03134773 0.28807483 0.71183523 0.00008994 0 0 0.8251046',
    power(1.8),
    power(1 / 1.8),
  ),
  rec2020: linearMap(
    xyz,
    '0.63695805 0.1446169 0.16888098 0.26270021 0.67799807 0.05930172 0 0.02807269 1.06098506',
    odd((v) => (v < 0.08124286 ? v / 4.5 : ((v + 0.09929683) / 1.09929683) ** (1 / 0.45))),
    odd((v) => (v < 0.01805397 ? v * 4.5 : 1.09929683 * v ** 0.45 - 0.09929683)),
  ),
  lab,
  lch: polar(lab, 0.02),
  oklab,
  oklch: polar(oklab, 0.0002),
  hsl: derive(srgb, hslToSrgb, srgbToHsl, 0),
  hwb: derive(srgb, hwbToSrgb, (rgb) => [srgbToHsl(rgb)[0], Math.min(...rgb) * 100, (1 - Math.max(...rgb)) * 100], 0),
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
