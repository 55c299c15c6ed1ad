// https://www.w3.org/TR/filter-effects-1/#ShorthandEquivalents
import { checkLimit } from '../../base/limits.js';
import type { Scene } from '../../layers/scene.js';
import {
  type AmountFilter,
  type ComputedStyle,
  type Filter as StyleFilter,
  resolveColor,
} from '../../style/computed-style.js';
import type { Filter } from '../display-list.js';

type ColorMatrix = Extract<Filter, { kind: 'color-matrix' }>;
type Matrix3 = readonly number[];

const UNCHANGED: Matrix3 = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const GREY: Matrix3 = [0.2126, 0.7152, 0.0722, 0.2126, 0.7152, 0.0722, 0.2126, 0.7152, 0.0722];
const SEPIA: Matrix3 = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];
const QUARTER_HUE_TURN: Matrix3 = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];

export const LUMINANCE_TO_ALPHA: ColorMatrix = {
  kind: 'color-matrix',
  values: [...Array<number>(15).fill(0), ...GREY.slice(0, 3), 0, 0],
};

const mix = (from: Matrix3, to: Matrix3, share: number): Matrix3 =>
  from.map((value, i) => value + (to[i] - value) * share);
const scaled = (factor: number): Matrix3 => UNCHANGED.map((value) => value * factor);

function colorMatrix(rgb: Matrix3, offset = 0, alpha = 1): ColorMatrix {
  const rows = [0, 3, 6].flatMap((row) => [...rgb.slice(row, row + 3), 0, offset]);
  return { kind: 'color-matrix', values: [...rows, 0, 0, 0, alpha, 0] };
}

export const saturation = (amount: number): ColorMatrix => colorMatrix(mix(GREY, UNCHANGED, amount));

const BY_AMOUNT: Record<AmountFilter, (amount: number) => Filter> = {
  brightness: (amount) => colorMatrix(scaled(amount)),
  contrast: (amount) => colorMatrix(scaled(amount), (1 - amount) / 2),
  grayscale: (amount) => colorMatrix(mix(UNCHANGED, GREY, Math.min(1, amount))),
  invert: (amount) => colorMatrix(scaled(1 - 2 * Math.min(1, amount)), Math.min(1, amount)),
  opacity: (amount) => colorMatrix(UNCHANGED, 0, Math.min(1, amount)),
  saturate: saturation,
  sepia: (amount) => colorMatrix(mix(UNCHANGED, SEPIA, Math.min(1, amount))),
};

export function hueRotation(degrees: number): ColorMatrix {
  const radians = (degrees * Math.PI) / 180;
  return colorMatrix(
    mix(GREY, UNCHANGED, Math.cos(radians)).map((value, i) => value + Math.sin(radians) * QUARTER_HUE_TURN[i]),
  );
}

export function checkedBlur({ limits }: Scene, radius: number): number {
  checkLimit(limits, 'blurRadius', radius);
  return radius;
}

/** Leaves out references to `<filter>` elements. */
export function filtersOf(scene: Scene, style: ComputedStyle, filters: readonly StyleFilter[]): Filter[] {
  return filters.flatMap((filter): Filter | [] => {
    switch (filter.type) {
      case 'blur':
        return filter.radius > 0 ? { kind: 'blur', sigma: checkedBlur(scene, filter.radius) } : [];
      case 'hue-rotate':
        return hueRotation(filter.angle);
      case 'drop-shadow': {
        const { x, y, blur, color } = filter.shadow;
        return {
          kind: 'drop-shadow',
          offset: { x, y },
          sigma: checkedBlur(scene, blur),
          color: resolveColor(color, style.color),
        };
      }
      case 'url':
        return [];
      default:
        return BY_AMOUNT[filter.type](filter.amount);
    }
  });
}
