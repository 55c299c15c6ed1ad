import { checkpoint } from '../base/checkpoint.js';
import { getOrMake } from '../base/maps.js';
import type { FontFaceRule } from '../style/environment.js';
import type { FontLibrary } from './font-library.js';
import type { FontRequest } from './font-request.js';
import { type FontSource, inRanges } from './font-source.js';
import { type ShapedWord, shapeWord } from './shape-word.js';
import { SizedFont } from './sized-font.js';
import { ASCII, LONGEST_CACHED_WORD, RECENT_WORDS, type WordTable } from './word-cache.js';

const SPACE = 0x20;

/** A face that a family name leads to. It is found, or fetched, only when a character needs it. */
export interface StackEntry {
  readonly rule?: FontFaceRule;
  load(): FontSource | 'awaited' | undefined;
}

/** The fonts that one style's text is set in, first choice first. */
export class FontStack {
  /** https://www.w3.org/TR/css-fonts-4/#first-available-font */
  readonly primary: SizedFont;
  private readonly loaded = new Map<StackEntry | FontSource, SizedFont | undefined>();
  /** The text will be set again once a font has come, so no stand-in is looked for. */
  private awaitsFont = false;
  private shapedSpace: ShapedWord | undefined = undefined;

  constructor(
    readonly request: FontRequest,
    private readonly entries: readonly StackEntry[],
    private readonly library: FontLibrary,
    private readonly table: WordTable,
    private readonly reportMissing: (codePoint: number) => void,
  ) {
    // The last entry is the default family, which always loads.
    [this.primary] = this.namedFontsFor(SPACE);
  }

  shape(text: string, isRtl: boolean): ShapedWord {
    checkpoint();
    let word = (isRtl ? this.table.rightToLeft : this.table.leftToRight).get(text);
    if (!word) {
      word = shapeWord(text, isRtl, this);
      this.library.words.keep(this.table, isRtl, word);
    }
    return this.reported(word);
  }

  space(isRtl: boolean): ShapedWord {
    return isRtl ? this.shape(' ', true) : (this.shapedSpace ??= this.shape(' ', false));
  }

  /** As `shape`, for a left-to-right word within a long text. */
  shapeWithin(text: string, start: number, end: number, hash: number): ShapedWord {
    const recent = (this.table.recent ??= new Array<ShapedWord | undefined>(RECENT_WORDS).fill(undefined));
    const place = hash & (RECENT_WORDS - 1);
    const known = recent[place];
    if (known?.text.length === end - start && !known.missing) {
      let at = start;
      while (at < end && text.charCodeAt(at) === known.text.charCodeAt(at - start)) at++;
      if (at === end) return known;
    }
    const word = this.shape(text.slice(start, end), false);
    if (end - start <= LONGEST_CACHED_WORD) recent[place] = word;
    return word;
  }

  /** For part of a word, whose letters join those of its neighbours in another style. */
  shapeBetween(before: string, text: string, after: string, isRtl: boolean): ShapedWord {
    return this.reported(shapeWord(text, isRtl, this, before, after));
  }

  /** What two code units, shaped apart, gain in width when set side by side. */
  kerning(first: number, second: number): number {
    const place = second === SPACE && first < ASCII ? first : first === SPACE && second < ASCII ? ASCII + second : -1;
    if (place < 0) return this.pairKerning(first, second);
    const { spaceKerning } = this.table;
    if (Number.isNaN(spaceKerning[place])) spaceKerning[place] = this.pairKerning(first, second);
    return spaceKerning[place];
  }

  private pairKerning(first: number, second: number): number {
    const key = (first << 16) | second;
    let kerning = this.table.kerning.get(key);
    if (kerning === undefined) {
      const widthOf = (...units: number[]): number => this.shape(String.fromCharCode(...units), false).width;
      kerning = widthOf(first, second) - widthOf(first) - widthOf(second);
      this.table.kerning.set(key, kerning);
    }
    return kerning;
  }

  /** Whether no `unicode-range` sends a character of the text to another font. */
  prefersPrimaryFor(text: string): boolean {
    if (!this.entries.some((entry) => entry.rule?.unicodeRange)) return true;
    return [...text].every((character) => this.namedFontsFor(character.codePointAt(0)!).next().value === this.primary);
  }

  *namedFontsFor(codePoint: number): Generator<SizedFont> {
    for (const entry of this.entries) {
      if (entry.rule?.unicodeRange && !inRanges(entry.rule.unicodeRange, codePoint)) continue;
      if (!this.loaded.has(entry)) {
        const source = entry.load();
        this.awaitsFont ||= source === 'awaited';
        this.loaded.set(
          entry,
          source === 'awaited' ? undefined : source && new SizedFont(source, this.request, entry.rule),
        );
      }
      const font = this.loaded.get(entry);
      if (font) yield font;
    }
  }

  *fallbackFontsFor(codePoint: number, onlyColor: boolean): Generator<SizedFont> {
    if (this.awaitsFont) return;
    for (const source of this.library.fallbacks(codePoint, this.request)) {
      if (onlyColor && !source.description.hasColorGlyphs) continue;
      yield getOrMake(this.loaded, source, () => new SizedFont(source, this.request))!;
    }
  }

  private reported(word: ShapedWord): ShapedWord {
    word.missing?.forEach(this.reportMissing);
    return word;
  }
}
