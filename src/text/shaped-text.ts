import type { FontStack } from './font-stack.js';
import type { Font, GlyphRun } from './font.js';
import type { ShapedGlyph, ShapedWord } from './shape-word.js';

const SPACE = 0x20;
const NO_BREAK_SPACE = 0xa0;
/** Scripts from here on join or reorder, so a pair of their letters says nothing about a word's edge. */
const FIRST_COMPLEX_SCRIPT = 0x590;
const ZERO_WIDTH = /[\u00AD\u200B-\u200F\u202A-\u202E\u2060-\u2069\uFEFF]/;

export interface Spacing {
  readonly letterSpacing: number;
  readonly wordSpacing: number;
}

const isIdeographOrKana = (unit: number): boolean =>
  unit >= 0x3041 && unit <= 0x9fff && unit !== 0x3099 && unit !== 0x309a;
const kerns = (unit: number): boolean => unit < FIRST_COMPLEX_SCRIPT || (unit >= 0x2010 && unit <= 0x2026);

/** A space is a word of its own, and so is each of a row of ideographs. */
function wordEnd(text: string, start: number, limit: number): number {
  let previous = text.charCodeAt(start);
  if (previous === SPACE) return start + 1;
  for (let end = start + 1; end < limit; end++) {
    const unit = text.charCodeAt(end);
    if (unit === SPACE || (isIdeographOrKana(unit) && isIdeographOrKana(previous))) return end;
    previous = unit;
  }
  return limit;
}

/** A paragraph's text with the position of each character, put together from cached words. */
export class ShapedText {
  /** In device pixels: the sum of the advances before each offset. */
  readonly positions: number[] = [0];
  /** Whether any glyph is from another font than the first of its stack. */
  usesFallback = false;
  private readonly wordStarts: number[] = [];
  private readonly words: ShapedWord[] = [];

  constructor(readonly text: string) {}

  /** Ranges come in order. Whatever lies between them takes no room. */
  append(start: number, end: number, stack: FontStack, isRtl: boolean, spacing: Spacing): void {
    const { text, positions } = this;
    this.skipTo(start);
    const isSpaced = spacing.letterSpacing !== 0 || spacing.wordSpacing !== 0;
    const space = stack.shape(' ', isRtl);
    let position = positions[start];
    for (let from = start, to: number; from < end; from = to) {
      to = wordEnd(text, from, end);
      const word = text.charCodeAt(from) === SPACE ? space : stack.shape(text.slice(from, to), isRtl);
      this.wordStarts.push(from);
      this.words.push(word);
      this.usesFallback ||= word.usesFallback;
      const advances = isSpaced ? this.spacedAdvances(word, from, spacing) : word.advances;
      for (let i = 0; i < advances.length; i++) positions.push((position += advances[i]));
      if (to < end && !isRtl) positions[to] = position += this.kerningAt(to, stack);
    }
  }

  skipTo(offset: number): void {
    const { positions } = this;
    while (positions.length <= offset) positions.push(positions[positions.length - 1]);
  }

  /** What the character before `offset` owes to the one after it. */
  kerningAt(offset: number, stack: FontStack): number {
    const [before, after] = [this.text.charCodeAt(offset - 1), this.text.charCodeAt(offset)];
    return kerns(before) && kerns(after) ? stack.kerning(before, after) : 0;
  }

  width(start: number, end: number): number {
    return this.positions[end] - this.positions[start];
  }

  /** The largest offset up to `end` at which the text from `start` is at most `width` wide. */
  offsetAtWidth(start: number, end: number, width: number): number {
    const limit = this.positions[start] + width;
    let [low, high] = [start, end];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.positions[middle] <= limit) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  fontsIn(start: number, end: number): Set<Font> {
    const fonts = new Set<Font>();
    this.forEachGlyph(start, end, (glyph) => fonts.add(glyph.font));
    return fonts;
  }

  /** `expansionAt` gives the room that justification adds after the character at an offset. */
  glyphRuns(start: number, end: number, isRtl: boolean, expansionAt?: (offset: number) => number): GlyphRun[] {
    const edges = [0];
    for (let offset = start, added = 0; offset < end; offset++) {
      added += expansionAt?.(offset) ?? 0;
      edges.push(this.width(start, offset + 1) + added);
    }
    const runs: GlyphRun[] = [];
    let previousStart = -1;
    this.forEachGlyph(start, end, ({ font, id, dx, dy }, from, to) => {
      if (runs.at(-1)?.font !== font) runs.push({ font, glyphs: [], x: [], y: [], characters: [] });
      const run = runs[runs.length - 1];
      const left = isRtl ? edges[end - start] - edges[Math.min(to, end) - start] : edges[from - start];
      run.glyphs.push(id);
      run.x.push(left + dx);
      run.y.push(dy);
      run.characters.push(from === previousStart ? '' : this.text.slice(from, to));
      previousStart = from;
    });
    return runs;
  }

  private forEachGlyph(
    start: number,
    end: number,
    visit: (glyph: ShapedGlyph, from: number, to: number) => void,
  ): void {
    const { wordStarts, words } = this;
    let [index, high] = [0, wordStarts.length - 1];
    while (index < high) {
      const middle = (index + high + 1) >> 1;
      if (wordStarts[middle] <= start) index = middle;
      else high = middle - 1;
    }
    for (; index < words.length && wordStarts[index] < end; index++) {
      for (const glyph of words[index].glyphs) {
        const from = wordStarts[index] + glyph.clusterStart;
        if (from >= end) break;
        if (from >= start) visit(glyph, from, wordStarts[index] + glyph.clusterEnd);
      }
    }
  }

  private spacedAdvances(word: ShapedWord, start: number, { letterSpacing, wordSpacing }: Spacing): number[] {
    const advances = [...word.advances];
    for (const offset of new Set(word.glyphs.map((glyph) => glyph.clusterStart))) {
      const unit = this.text.charCodeAt(start + offset);
      if (!ZERO_WIDTH.test(this.text[start + offset])) advances[offset] += letterSpacing;
      if (unit === SPACE || unit === NO_BREAK_SPACE) advances[offset] += wordSpacing;
    }
    return advances;
  }
}
