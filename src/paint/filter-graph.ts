// A `<filter>` as plain data. https://www.w3.org/TR/filter-effects-1/#FilterPrimitivesOverview
import type { Point, Rect } from '../geometry/rect.js';
import type { Blend, DisplayList, Rgba } from './display-list.js';

export interface Point3 extends Point {
  readonly z: number;
}

export type Light =
  /** `direction` is a unit vector toward the light. */
  | { readonly kind: 'distant'; readonly direction: Point3 }
  | { readonly kind: 'point'; readonly position: Point3 }
  | {
      readonly kind: 'spot';
      readonly position: Point3;
      readonly target: Point3;
      readonly exponent: number;
      /** The cosine of the angle beyond which it is dark. */
      readonly cutOff: number;
    };

export interface Lighting {
  readonly kind: 'lighting';
  readonly light: Light;
  readonly color: Rgba;
  readonly surfaceScale: number;
  readonly constant: number;
  /** Undefined for diffuse lighting. */
  readonly specularExponent: number | undefined;
}

export interface Convolution {
  readonly kind: 'convolve';
  readonly columns: number;
  readonly rows: number;
  /** Row by row, already divided by the divisor. Its cells are device pixels. */
  readonly kernel: readonly number[];
  readonly target: Point;
  readonly bias: number;
  readonly edgeMode: 'duplicate' | 'wrap' | 'none';
  readonly preservesAlpha: boolean;
}

export interface Turbulence {
  readonly kind: 'turbulence';
  readonly frequency: Point;
  readonly octaves: number;
  readonly seed: number;
  readonly isFractal: boolean;
  readonly stitches: boolean;
}

/** Lengths are in the space of the item that is filtered. */
export type Operation =
  /** The first input is put down on the second. */
  | { readonly kind: 'blend'; readonly blend: Blend }
  | { readonly kind: 'arithmetic'; readonly k: readonly number[] }
  | { readonly kind: 'color-matrix'; readonly values: readonly number[] }
  /** For red, green, blue and alpha: what each of the 256 levels becomes. */
  | { readonly kind: 'transfer'; readonly tables: readonly (readonly number[])[] }
  /** Channels count from red, 0, to alpha, 3. */
  | { readonly kind: 'displace'; readonly scale: number; readonly xChannel: number; readonly yChannel: number }
  | { readonly kind: 'blur'; readonly sigma: Point }
  | { readonly kind: 'drop-shadow'; readonly sigma: Point; readonly offset: Point; readonly color: Rgba }
  | { readonly kind: 'flood'; readonly color: Rgba }
  | { readonly kind: 'image'; readonly items: DisplayList }
  | { readonly kind: 'merge' }
  | { readonly kind: 'morphology'; readonly radius: Point; readonly dilates: boolean }
  | { readonly kind: 'offset'; readonly offset: Point }
  | { readonly kind: 'tile' }
  | Convolution
  | Lighting
  | Turbulence;

/** The input that stands for what is filtered. Any other is the index of an earlier primitive. */
export const SOURCE_GRAPHIC = -1;

export interface Primitive {
  readonly operation: Operation;
  readonly inputs: readonly number[];
  /** Its result is transparent outside. */
  readonly region: Rect;
  /** Whether it works in linear light, and not in sRGB. */
  readonly isLinear: boolean;
}

/** From sRGB. Both run from 0 to 1. */
export function linearLight(level: number): number {
  return level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4;
}
