// The part of a font that a document uses, with one glyph for each cluster of its text.
//
// Viewers agree on copied text only where each glyph stands for its own characters, in the order in which they are
// seen. So the glyphs of a cluster (a letter and its marks, a syllable of Devanagari) become one, and a right-to-left
// cluster is cut into a slice for each character. That is why subsets are built from outlines, and not cut out of the
// font's file. It also serves variable fonts, CFF2 and collections alike.
import { QuoinError } from '../../../../../src/base/errors.js';
import { getOrMake } from '../../../../../src/base/maps.js';
import { translation } from '../../../../../src/geometry/matrix.js';
import { type Path, transformPath } from '../../../../../src/geometry/shape.js';
import { glyphOutline } from '../../../../../src/paint/text/glyph-outlines.js';
import type { GlyphRun, Typeface } from '../../../../../src/text/font.js';
import type { Reference } from '../file.js';

/** PDF measures glyphs in thousandths of the font's size. */
export const EM = 1000;
/** Stands for a space in a font that may have none. */
export const BLANK_GLYPH = -1;
/** A subset's codes are of 16 bits. A run cannot change subsets, so a new one is begun well before they run out. */
const [MOST_CODES, ROOM_FOR_A_RUN] = [0xffff, 0x4000];
/** In code units. Viewers skip a much longer entry in the map back to text. */
const LONGEST_TEXT = 32;
const RIGHT_TO_LEFT = /^[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
/** PDF/A and PDF/UA let no glyph stand for these. */
const NOT_TEXT = /[\0\ufeff\ufffe]/g;
/** These only steer layout, and would keep a search from finding their word. */
const STEERING = /^[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]$/;
const ZERO_WIDTH_SPACE = '\u200b';

/** In font units, with y pointing up. */
export interface Outline {
  /** Of a single glyph, it is the one that the engine keeps. */
  readonly path: Path;
  readonly advance: number;
}

/** A glyph of the original font, at an offset in font units. */
type Part = readonly [glyph: number, x: number, y: number];

export interface Code {
  readonly id: number;
  readonly text: string;
  readonly parts: readonly Part[];
  /** In font units. */
  readonly advance: number;
  /** The same, in thousandths of an em. */
  readonly width: number;
}

export interface Cluster {
  readonly text: string;
  /** From left to right. None for what is neither seen nor text. */
  readonly codes: readonly Code[];
  /** Which of the cluster's glyphs lies at the first code's origin. */
  readonly anchor: number;
}

/** The texts of a cluster's codes, from left to right. */
function slicesOf(text: string): string[] {
  if (RIGHT_TO_LEFT.test(text)) return [...text].reverse();
  // MuPDF misreads a character beyond 16 bits that shares its code, and pdf.js drops a code that ends in a joiner.
  return /[^\0-\uffff]|\p{Cf}$/u.test(text) ? text.match(/\u200d?./gsu)! : [text];
}

export class Subset {
  /** The first stands for `.notdef`, and is never shown. */
  readonly codes: Code[] = [];
  /** By glyph: nearly all clusters are one glyph that stands for the same text as last time. */
  private readonly simple: (Cluster | undefined)[] = [];
  private readonly others = new Map<string, Cluster>();

  constructor(
    readonly reference: Reference,
    readonly typeface: Typeface,
    readonly isVertical: boolean,
  ) {
    this.addCode('', [], 0);
  }

  get isFull(): boolean {
    return this.codes.length > MOST_CODES - ROOM_FOR_A_RUN;
  }

  /** A glyph that `isDrawnApart` leaves no outline, and is only there to be selected. */
  clusterAt(run: GlyphRun, start: number, end: number, isDrawnApart: (glyph: number) => boolean): Cluster {
    const text = run.characters[start];
    const known = end - start === 1 ? this.simple[run.glyphs[start]] : undefined;
    if (known?.text === text) return known;

    const { harfbuzz, unitsPerEm } = this.typeface;
    const glyphs = run.glyphs.slice(start, end);
    const advances = glyphs.map((glyph) => (glyph === BLANK_GLYPH ? unitsPerEm >> 2 : harfbuzz.glyphHAdvance(glyph)));
    const anchor = Math.max(0, advances.findIndex(Boolean));
    const offset = (places: number[], i: number): number =>
      Math.round(((places[start + i] - places[start + anchor]) * unitsPerEm) / run.font.size);
    const parts = glyphs.map((glyph, i): Part => [glyph, offset(run.x, i), -offset(run.y, i)]);
    const cluster = getOrMake(this.others, `${parts.join()} ${text}`, () => {
      const advance = this.isVertical ? advances[anchor] : advances.reduce((sum, each) => sum + each);
      const drawn = parts.filter(([glyph]) => glyph !== BLANK_GLYPH && !isDrawnApart(glyph));
      return { text, anchor, codes: this.addCodes(text, drawn, Math.max(0, Math.min(0x7fff, advance))) };
    });
    if (glyphs.length === 1) this.simple[glyphs[0]] = cluster;
    return cluster;
  }

  /** By code. */
  outlines(): Outline[] {
    return this.codes.map(({ parts, advance }) => {
      const paths = parts.map(([glyph, x, y]) => {
        const path = glyphOutline(this.typeface, glyph);
        return x === 0 && y === 0 ? path : transformPath(path, translation(x, y));
      });
      return { advance, path: paths.length === 1 ? paths[0] : paths.flat() };
    });
  }

  private addCodes(given: string, parts: readonly Part[], advance: number): Code[] {
    if (STEERING.test(given) && parts.every(([glyph]) => glyphOutline(this.typeface, glyph).length === 0)) return [];
    const text = given.replace(NOT_TEXT, '').slice(0, LONGEST_TEXT) || ZERO_WIDTH_SPACE;
    const slices = this.isVertical ? [text] : slicesOf(text);
    const edge = (i: number): number => Math.round((advance * i) / slices.length);
    return slices.map((slice, i) => this.addCode(slice, i === 0 ? parts : [], edge(i + 1) - edge(i)));
  }

  private addCode(text: string, parts: readonly Part[], advance: number): Code {
    const id = this.codes.length;
    if (id === MOST_CODES)
      throw new QuoinError('LIMIT_EXCEEDED', `One line has more than ${ROOM_FOR_A_RUN} different glyphs for a PDF`);
    const code = { id, text, parts, advance, width: (advance * EM) / this.typeface.unitsPerEm };
    this.codes.push(code);
    return code;
  }
}
