import { checkpoint } from '../base/checkpoint.js';
import type { FontStack } from './font-stack.js';
import type { Font, GlyphRun } from './font.js';
import { GlyphRunBuilder } from './glyph-run-builder.js';
import type { ShapedGlyph, ShapedWord } from './shape-word.js';
import { LONGEST_CACHED_WORD } from './word-cache.js';

const SPACE = 0x20;
const NO_BREAK_SPACE = 0xa0;
/** Scripts from here on join or reorder, so a pair of their letters says nothing about a word's edge. */
const FIRST_COMPLEX_SCRIPT = 0x590;
const ZERO_WIDTH = /[\u00AD\u200B-\u200F\u202A-\u202E\u2060-\u2069\uFEFF]/;
/** Arabic, Syriac, N'Ko, Mandaic and Mongolian, whose letters join and are never spaced out. */
const CURSIVE = /[\u0600-\u077F\u07C0-\u07FF\u0840-\u08FF\u1800-\u18AF\uFB50-\uFDFF\uFE70-\uFEFC]/;
/** Enough to see a letter past its marks. */
const JOINING_CONTEXT = 4;

export interface Spacing {
  readonly letterSpacing: number;
  readonly wordSpacing: number;
}

interface Run {
  readonly start: number;
  readonly end: number;
  readonly stack: FontStack;
  readonly isRtl: boolean;
}

/** Thai has no spaces, so one word can be a whole paragraph. It is too long for the cache, and needed on each line. */
interface LongWord {
  readonly start: number;
  readonly end: number;
  readonly word: ShapedWord;
}

/** The last index whose item starts at or before `offset`, or 0. */
function lastStartingBy<Item>(items: readonly Item[], startOf: (item: Item) => number, offset: number): number {
  let [low, high] = [0, items.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (startOf(items[middle]) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

const startOf = ({ start }: Run | LongWord): number => start;
const clusterStartOf = (glyph: ShapedGlyph): number => glyph.clusterStart;

const NO_RUNS: readonly Run[] = [];

const isIdeographOrKana = (unit: number): boolean =>
  unit >= 0x3041 && unit <= 0x9fff && unit !== 0x3099 && unit !== 0x309a;
const FIRST_OTHER_SCRIPT = 0x370;
const OTHER_SCRIPT = /[^\p{Script=Latin}\p{Script=Common}\p{Script=Inherited}\p{Co}\p{Cs}]/u;
const isOfOtherScript = (unit: number): boolean =>
  unit >= FIRST_OTHER_SCRIPT && OTHER_SCRIPT.test(String.fromCharCode(unit));

const kerns = (unit: number): boolean =>
  unit < FIRST_COMPLEX_SCRIPT || (unit >= 0x2010 && unit <= 0x2026) || (unit <= 0x30ff && isIdeographOrKana(unit));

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

/** Paragraphs share arrays outside the heap, which the garbage collector does not have to copy. */
const SLAB_LENGTH = 8192;
let slab = new Float64Array(SLAB_LENGTH);
let slabUsed = 0;
/** Where each character of the text that is being gathered starts. */
const sharedEdges = new Float64Array(1024);

/** A paragraph's text with the position of each character, put together from cached words. */
export class ShapedText {
  /** Whether any glyph is from another font than the first of its stack. */
  usesFallback = false;
  /** In device pixels: the sum of the advances before each offset. */
  private readonly positions: Float64Array;
  /** The index in `positions` of offset 0. */
  private readonly base: number;
  private shapedLength = 0;
  /** The words are looked up again for the little text that is drawn, and not kept for all of it. */
  private runs: readonly Run[] = NO_RUNS;
  private longWords: LongWord[] | undefined;

  constructor(readonly text: string) {
    const count = text.length + 1;
    if (count > SLAB_LENGTH / 4) [this.positions, this.base] = [new Float64Array(count), 0];
    else {
      if (slabUsed + count > SLAB_LENGTH) [slab, slabUsed] = [new Float64Array(SLAB_LENGTH), 0];
      this.positions = slab;
      this.base = slabUsed;
      slabUsed += count;
    }
  }

  /** Ranges come in order. Whatever lies between them takes no room. */
  append(start: number, end: number, stack: FontStack, isRtl: boolean, spacing: Spacing): void {
    const { positions, base } = this;
    this.skipTo(start);
    const run = { start, end, stack, isRtl };
    if (this.runs === NO_RUNS) this.runs = [run];
    else (this.runs as Run[]).push(run);
    const isSpaced = spacing.letterSpacing !== 0 || spacing.wordSpacing !== 0;
    let position = positions[base + start];
    for (let from = start, to: number; from < end; from = to) {
      checkpoint();
      const word = this.wordFrom(from, run);
      to = from + word.text.length;
      if (to - from > LONGEST_CACHED_WORD) (this.longWords ??= []).push({ start: from, end: to, word });
      if (word.usesFallback) this.usesFallback = true;
      const advances = isSpaced ? this.spacedAdvances(word, from, spacing) : word.advances;
      for (let i = 0; i < advances.length; i++) positions[base + from + i + 1] = position += advances[i];
      if (to < end && !isRtl) positions[base + to] = position += this.kerningAt(to, stack);
    }
    this.shapedLength = end;
  }

  skipTo(offset: number): void {
    const { positions, base, shapedLength } = this;
    for (let at = base + shapedLength; at < base + offset; at++) positions[at + 1] = positions[at];
    this.shapedLength = offset;
  }

  /** What the character before `offset` owes to the one after it. */
  kerningAt(offset: number, stack: FontStack): number {
    const before = this.text.charCodeAt(offset - 1);
    const after = this.text.charCodeAt(offset);
    // A space belongs to the script of the word before it.
    if (before === SPACE && after < FIRST_OTHER_SCRIPT && isOfOtherScript(this.text.charCodeAt(offset - 2))) return 0;
    return kerns(before) && kerns(after) ? stack.kerning(before, after) : 0;
  }

  width(start: number, end: number): number {
    return this.positions[this.base + end] - this.positions[this.base + start];
  }

  /** The largest offset up to `end` at which the text from `start` is at most `width` wide. */
  offsetAtWidth(start: number, end: number, width: number): number {
    const limit = this.positions[this.base + start] + width;
    let low = start;
    let high = end;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.positions[this.base + middle] <= limit) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  fontFor(character: string, offset: number): Font | undefined {
    return this.runs[lastStartingBy(this.runs, startOf, offset)]?.stack.shape(character, false).glyphs[0]?.font;
  }

  fontsIn(start: number, end: number): Set<Font> {
    return new Set(this.glyphRuns(start, end, false).map(({ font }) => font));
  }

  /** `expansionAt` gives the room that justification adds after the character at an offset. */
  glyphRuns(start: number, end: number, isRtl: boolean, expansionAt?: (offset: number) => number): GlyphRun[] {
    const { positions, base } = this;
    const edges = end - start < sharedEdges.length ? sharedEdges : new Float64Array(end - start + 1);
    for (let offset = start, added = 0; offset < end; offset++) {
      if (expansionAt) added += expansionAt(offset);
      edges[offset - start + 1] = positions[base + offset + 1] - positions[base + start] + added;
    }
    const runs = new GlyphRunBuilder(end - start);
    this.forEachWord(start, end, ({ glyphs }, wordStart) => {
      const first = wordStart >= start ? 0 : lastStartingBy(glyphs, clusterStartOf, start - wordStart - 1);
      for (let i = first; i < glyphs.length; i++) {
        const from = wordStart + glyphs[i].clusterStart;
        if (from >= end) break;
        if (from < start) continue;
        const to = Math.min(wordStart + glyphs[i].clusterEnd, end);
        runs.add(glyphs[i], isRtl ? edges[end - start] - edges[to - start] : edges[from - start]);
      }
    });
    return runs.finish();
  }

  private wordFrom(from: number, run: Run): ShapedWord {
    const { text } = this;
    const { end, stack, isRtl } = run;
    let to = from;
    let hash = 0;
    let unit = 0;
    for (; to < end && (unit = text.charCodeAt(to)) !== SPACE && unit < FIRST_COMPLEX_SCRIPT; to++)
      hash = (Math.imul(hash, 31) + unit) | 0;
    if (to === from && unit === SPACE) return stack.space(isRtl);
    if (unit < FIRST_COMPLEX_SCRIPT && !isRtl) return stack.shapeWithin(text, from, to, hash);
    return this.complexWordAt(from, wordEnd(text, from, end), run);
  }

  private complexWordAt(from: number, to: number, { start, end, stack, isRtl }: Run): ShapedWord {
    const { text } = this;
    const joinsBefore = from === start && this.joinsAt(from);
    const joinsAfter = to === end && this.joinsAt(to);
    if (!joinsBefore && !joinsAfter) return stack.shape(text.slice(from, to), isRtl);
    const before = text.slice(Math.max(0, from - JOINING_CONTEXT), from);
    return stack.shapeBetween(before, text.slice(from, to), text.slice(to, to + JOINING_CONTEXT), isRtl);
  }

  private joinsAt(offset: number): boolean {
    const { text } = this;
    return (
      text.charCodeAt(offset) >= FIRST_COMPLEX_SCRIPT &&
      CURSIVE.test(text[offset]) &&
      CURSIVE.test(text.charAt(offset - 1))
    );
  }

  private forEachWord(start: number, end: number, visit: (word: ShapedWord, wordStart: number) => void): void {
    const { text, runs } = this;
    for (let index = lastStartingBy(runs, startOf, start); index < runs.length && runs[index].start < end; index++) {
      const run = runs[index];
      if (start >= run.end) continue;
      let from = Math.max(run.start, this.longWordAt(start)?.start ?? start);
      while (from > run.start && wordEnd(text, from - 1, from + 1) > from) from--;
      while (from < Math.min(end, run.end)) {
        const word = this.longWordAt(from)?.word ?? this.wordFrom(from, run);
        visit(word, from);
        from += word.text.length;
      }
    }
  }

  private longWordAt(offset: number): LongWord | undefined {
    const long = this.longWords?.[lastStartingBy(this.longWords, startOf, offset)];
    return long && long.start <= offset && offset < long.end ? long : undefined;
  }

  private spacedAdvances(word: ShapedWord, start: number, { letterSpacing, wordSpacing }: Spacing): number[] {
    const advances = [...word.advances];
    for (const offset of new Set(word.glyphs.map((glyph) => glyph.clusterStart))) {
      const unit = this.text.charCodeAt(start + offset);
      const character = this.text[start + offset];
      if (!ZERO_WIDTH.test(character) && !CURSIVE.test(character)) advances[offset] += letterSpacing;
      if (unit === SPACE || unit === NO_BREAK_SPACE) advances[offset] += wordSpacing;
    }
    return advances;
  }
}
