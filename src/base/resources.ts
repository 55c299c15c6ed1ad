/** What layout knows of a picture, in CSS pixels. A vector picture may lack any of these. */
export interface NaturalSize {
  readonly width?: number;
  readonly height?: number;
  /** Width over height. */
  readonly ratio?: number;
}

/** A picture that only the painter can look into. */
export interface Picture extends NaturalSize {
  readonly url: string;
  /** Of an SVG file: its document, which belongs to one page. */
  readonly svg?: object;
}

export interface TextResource {
  /** After redirects: the base of the URLs within. */
  readonly url: string;
  readonly text: string;
}

/**
 * How the pure stages reach what a page refers to, by absolute URL. Each call answers at once:
 * with `undefined` where the thing failed (which has been warned of) or is still on its way
 * (and then the page is told when it arrives, and asks again).
 */
/** The offsets within a word at which it may be hyphenated. */
export type Hyphenator = (word: string) => number[];

export type ArrivalKind = 'stylesheet' | 'frame' | 'image' | 'font';

export interface Resources {
  /** `fallbackEncoding` is that of whatever refers to the sheet. */
  styleSheet(url: string, fallbackEncoding: string): (TextResource & { readonly encoding: string }) | undefined;
  document(url: string): (TextResource & { readonly encoding: string }) | undefined;
  picture(url: string): Picture | undefined;
  /** An sfnt file, unpacked if it came as WOFF or WOFF2. Equal files give the same array. */
  font(url: string): Uint8Array | undefined;
  /** Whether a font that is not there is still on its way. */
  awaitsFont?(url: string): boolean;
  /** For a language tag in lower case. */
  hyphenator?(language: string): Hyphenator | undefined;
}
