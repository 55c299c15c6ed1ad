// The width, style and colours of each side of a border. https://www.w3.org/TR/css-backgrounds-3/#border-style
import type { Edges } from '../../geometry/rect.js';
import { type BorderStyle, type ComputedStyle, resolveColor, type StyleColor } from '../../style/computed-style.js';
import type { Rgba } from '../display-list.js';
import { shade } from './shading.js';

export type Side = keyof Edges;
/** Clockwise. Side `i` runs from corner `i`, counted from the top left, to the next. */
export const SIDES: readonly Side[] = ['top', 'right', 'bottom', 'left'];

export interface BorderSide {
  /** In pixels. */
  readonly width: number;
  readonly style: BorderStyle;
  readonly color: Rgba;
}

/** Part of a border's thickness in one colour, between two shares of it counted from the outside. */
export interface Band {
  readonly from: number;
  readonly to: number;
  readonly color: Rgba;
}

/** What Chromium shades in place of `currentcolor`. */
const DEFAULT_RELIEF: Rgba = { r: 238, g: 238, b: 238, a: 1 };
const RELIEF_STYLES = new Set<BorderStyle>(['inset', 'outset', 'groove', 'ridge']);
const CAPITALISED = { top: 'Top', right: 'Right', bottom: 'Bottom', left: 'Left' } as const;

export function mapSides<Value>(valueOf: (side: Side) => Value): Edges<Value> {
  return { top: valueOf('top'), right: valueOf('right'), bottom: valueOf('bottom'), left: valueOf('left') };
}

export function borderSideOf(computed: ComputedStyle, side: Side, width: number): BorderSide {
  const style = computed[`border${CAPITALISED[side]}Style`];
  const color: StyleColor = computed[`border${CAPITALISED[side]}Color`];
  const isDefaultRelief = color === 'currentcolor' && RELIEF_STYLES.has(style) && !computed.display.includes('table');
  return { width, style, color: isDefaultRelief ? DEFAULT_RELIEF : resolveColor(color, computed.color) };
}

export function borderSidesOf(style: ComputedStyle, widths: Edges): Edges<BorderSide> {
  return mapSides((side) => borderSideOf(style, side, widths[side]));
}

export function bandsOf({ style, width, color }: BorderSide, side: Side): Band[] {
  const isTopLeft = side === 'top' || side === 'left';
  if (style === 'double' && width >= 3)
    return [
      { from: 0, to: 1 / 3, color },
      { from: 2 / 3, to: 1, color },
    ];
  if (style === 'inset' || style === 'outset')
    return [{ from: 0, to: 1, color: shade(color, isTopLeft === (style === 'inset')) }];
  if ((style !== 'groove' && style !== 'ridge') || width <= 1) return [{ from: 0, to: 1, color }];
  const isOuterDark = isTopLeft === (style === 'groove');
  return [
    { from: 0, to: 1 / 2, color: shade(color, isOuterDark) },
    { from: 1 / 2, to: 1, color: shade(color, !isOuterDark) },
  ];
}

/** In whole pixels from the outside. Of two halves, the upper or left one gets the odd pixel. */
export function depthOf(share: number, width: number, side: Side): number {
  if (share === 1) return width;
  return share === 1 / 2 && (side === 'bottom' || side === 'right') ? Math.floor(width / 2) : Math.round(share * width);
}
