// The two tones of an inset, outset, groove or ridge border, as Chromium picks them.
import type { Rgba } from '../display-list.js';

const STEP = 0.33;
const BLACK_LIGHTENED = 84;
/** Luminances past which a colour has no darker or no lighter tone: those of #202020 and #ebebeb. */
const [DARKEST, LIGHTEST] = [0.014444, 0.83077];

function withValue({ r, g, b, a }: Rgba, change: (value: number) => number): Rgba {
  const value = Math.max(r, g, b) / 255;
  const channel = (level: number): number => Math.floor((level / 255) * (change(value) / value) * 255.99998);
  return { r: channel(r), g: channel(g), b: channel(b), a };
}

function lightened(color: Rgba): Rgba {
  if (color.r + color.g + color.b === 0)
    return { r: BLACK_LIGHTENED, g: BLACK_LIGHTENED, b: BLACK_LIGHTENED, a: color.a };
  return withValue(color, (value) => Math.min(1, value + STEP));
}

/** https://www.w3.org/TR/WCAG21/#dfn-relative-luminance */
export function luminance({ r, g, b }: Rgba): number {
  const linear = (level: number): number =>
    level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4;
  return 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);
}

export function shade(color: Rgba, inShadow: boolean): Rgba {
  const level = luminance(color);
  if (level <= DARKEST) return inShadow ? lightened(color) : lightened(lightened(color));
  if (inShadow) return withValue(color, (value) => Math.max(0, value - STEP));
  return level > LIGHTEST ? color : lightened(color);
}
