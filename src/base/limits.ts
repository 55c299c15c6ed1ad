import { QuoinError } from './errors.js';

/** Bounds on what one page may cost. Each is set well above what real pages need. */
export interface Limits {
  readonly htmlBytes: number;
  /** Over all of a page's stylesheets. */
  readonly cssBytes: number;
  /** Of one fetched image, font or frame. */
  readonly resourceBytes: number;
  readonly elements: number;
  /** Of elements, and of CSS rules, selectors and functions. */
  readonly nestingDepth: number;
  readonly outputPixels: number;
  /** Of one decoded image. */
  readonly decodedPixels: number;
  readonly importDepth: number;
  readonly frameDepth: number;
  /** Characters in one value after `var()` substitution. */
  readonly varExpansion: number;
  /** Along one axis of one grid. */
  readonly gridTracks: number;
  /** Rows times columns of one table, spans included. */
  readonly tableSlots: number;
  /** Of one document on paper. */
  readonly pages: number;
  /** In device pixels. */
  readonly blurRadius: number;
  /** That one SVG filter holds at a time. */
  readonly filterPixels: number;
  /** Of one `<svg>`, counting each copy that `<use>`, markers, patterns, clips and masks make. */
  readonly svgElements: number;
  /** Over all the strokes of one `<svg>`. */
  readonly svgDashes: number;
  /** Characters that the entities of one XML file expand to. */
  readonly entityExpansion: number;
}

export const DEFAULT_LIMITS: Limits = {
  htmlBytes: 64 * 2 ** 20,
  cssBytes: 32 * 2 ** 20,
  resourceBytes: 128 * 2 ** 20,
  elements: 500_000,
  nestingDepth: 512,
  outputPixels: 2 ** 28,
  decodedPixels: 2 ** 28,
  importDepth: 16,
  frameDepth: 8,
  varExpansion: 2 ** 21,
  gridTracks: 100_000,
  tableSlots: 10_000_000,
  pages: 10_000,
  blurRadius: 2_000,
  filterPixels: 2 ** 26,
  svgElements: 500_000,
  svgDashes: 1_000_000,
  entityExpansion: 2 ** 23,
};

/** Decoding takes some 8 bytes a pixel at its peak, and a file of a few bytes can claim any size. */
const DEVICE_BYTES_PER_DECODED_PIXEL = 16;
/** Enough for a camera's photograph, on any device. */
const LEAST_DECODED_PIXELS = 2 ** 26;

export function defaultLimitsFor(deviceMemory: number): Limits {
  const affordable = Math.max(LEAST_DECODED_PIXELS, Math.floor(deviceMemory / DEVICE_BYTES_PER_DECODED_PIXEL));
  return { ...DEFAULT_LIMITS, decodedPixels: Math.min(DEFAULT_LIMITS.decodedPixels, affordable) };
}

export function checkLimit(limits: Limits, name: keyof Limits, value: number): void {
  if (value <= limits[name]) return;
  throw new QuoinError(
    'LIMIT_EXCEEDED',
    `${value} is over the limit of ${limits[name]}; raise limits.${name} to allow it`,
  );
}

/** Nesting within the limit can still outgrow the stack, where anonymous boxes multiply it. That is a limit too. */
export function withinStack<Value>(work: () => Value): Value {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof RangeError && cause.message.includes('call stack'))) throw cause;
    throw new QuoinError(
      'LIMIT_EXCEEDED',
      'The page nests deeper than the stack allows; lower limits.nestingDepth to refuse it sooner',
      { cause },
    );
  }
}
