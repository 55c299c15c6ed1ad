// The two tones of an inset, outset, groove or ridge border, as Chromium picks them.
import type { Rgba } from './display-list.js';

const STEP = 0.33;
const BLACK_LIGHTENED = 84;
/** Below this contrast with its darker tone, a colour is lightened for the lit sides. */
const LEAST_CONTRAST = 1.75;

function withValue({ r, g, b, a }: Rgba, change: (value: number) => number): Rgba {
  const value = Math.max(r, g, b) / 255;
  const channel = (level: number): number => Math.floor((level / 255) * (change(value) / value) * 255.99998);
  return { r: channel(r), g: channel(g), b: channel(b), a };
}

const isBlack = ({ r, g, b }: Rgba): boolean => r + g + b === 0;

function darkened(color: Rgba): Rgba {
  return isBlack(color) ? color : withValue(color, (value) => Math.max(0, value - STEP));
}

function lightened(color: Rgba): Rgba {
  if (isBlack(color)) return { r: BLACK_LIGHTENED, g: BLACK_LIGHTENED, b: BLACK_LIGHTENED, a: color.a };
  return withValue(color, (value) => Math.min(1, value + STEP));
}

/** https://www.w3.org/TR/WCAG21/#dfn-relative-luminance */
export function luminance({ r, g, b }: Rgba): number {
  const linear = (level: number): number =>
    level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4;
  return 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);
}

export function shade(color: Rgba, inShadow: boolean): Rgba {
  const dark = darkened(color);
  if (inShadow) return dark;
  return (luminance(color) + 0.05) / (luminance(dark) + 0.05) < LEAST_CONTRAST ? lightened(color) : color;
}
