// https://www.unicode.org/reports/tr14/, with Chromium's simpler rules between ASCII characters.
import { LineBreaker } from 'linebreak';
import type { Hyphenator } from '../base/resources.js';
import type { ComputedStyle } from '../style/computed-style.js';
import { graphemeEnds } from './graphemes.js';

export type BreakRules = Pick<ComputedStyle, 'wordBreak' | 'lineBreak' | 'whiteSpaceCollapse' | 'hyphens'>;

const [TAB, NEWLINE, SPACE, HYPHEN, QUESTION_MARK, DELETE, SOFT_HYPHEN] = [9, 10, 0x20, 0x2d, 0x3f, 0x7f, 0xad];
const OBJECT_REPLACEMENT = 0xfffc;

function asciiSet(characters: string): Uint8Array {
  const set = new Uint8Array(128);
  for (const character of characters) set[character.charCodeAt(0)] = 1;
  return set;
}

const OPENING = asciiSet('(<[{');
const BREAKS_BEFORE_OPENING = asciiSet('!"#%&)*+,.:;=>\\]|}~');
const STICKS_TO_HYPHEN = asciiSet('!$),./:;?]}');
const STICKS_TO_QUESTION_MARK = asciiSet('!"\'),./:;?]}');
const STICKS_UNDER_BREAK_ALL = /[\p{Pe}\p{Pf}!"',.:;?/\u00A0\u2060\uFEFF、。，．]/u;
const HOLDS_UNDER_BREAK_ALL = /[\p{Ps}\p{Pi}"'\u00A0\u2060\uFEFF]/u;
const IN_WORD = /[\p{L}\p{M}\u00AD]/u;
const LETTER = /[\p{L}\p{N}]/u;
/** Thai, Lao, Myanmar and Khmer put no spaces between words, so a dictionary finds them. */
const DICTIONARY_RUN = /[\u0E00-\u0EFF\u1000-\u109F\u1780-\u17FF]{2,1024}/g;
/** Small kana and the long vowel mark, which only `line-break: strict` keeps from the start of a line. */
const CONDITIONAL_STARTER = /[ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶー]/;

let wordSegmenter: Intl.Segmenter | undefined;

export const isBreakableSpace = (unit: number): boolean => unit === SPACE || unit === TAB;

function breaksBetweenAscii(text: string, offset: number, before: number, after: number): boolean {
  if (before === HYPHEN) {
    // A hyphen before a digit is a minus sign, unless it follows a word as in "A-4".
    if (after >= 0x30 && after <= 0x39) return /[a-z0-9]/i.test(text[offset - 2] ?? '');
    return !STICKS_TO_HYPHEN[after];
  }
  if (before === QUESTION_MARK) return !STICKS_TO_QUESTION_MARK[after];
  return OPENING[after] === 1 && BREAKS_BEFORE_OPENING[before] === 1;
}

/** Says where the lines of one paragraph may end. The costly tables are made only for text that needs them. */
export class BreakOpportunities {
  private unicodeBreaks: Set<number> | undefined;
  private graphemeBoundaries: Set<number> | undefined;

  private lastWord = { start: 0, end: 0, hyphenator: undefined as Hyphenator | undefined, points: [] as number[] };

  constructor(private readonly text: string) {}

  /** Whether a line may end just before `offset`. */
  allows(offset: number, rules: BreakRules): boolean {
    const { text } = this;
    const before = text.charCodeAt(offset - 1);
    const after = text.charCodeAt(offset);
    if (after === NEWLINE) return false;
    if (isBreakableSpace(after)) {
      return (
        rules.whiteSpaceCollapse === 'break-spaces' && (isBreakableSpace(before) || rules.lineBreak === 'anywhere')
      );
    }
    if (isBreakableSpace(before)) return true;
    if (rules.lineBreak === 'anywhere') return this.isGraphemeBoundary(offset);
    if (rules.wordBreak === 'break-all' && this.splitsLetters(offset)) return true;
    if (before < DELETE && after < DELETE) return breaksBetweenAscii(text, offset, before, after);
    if (before === OBJECT_REPLACEMENT || after === OBJECT_REPLACEMENT) return true;
    if (before === SOFT_HYPHEN) return rules.hyphens !== 'none';
    if (rules.wordBreak === 'keep-all' && LETTER.test(text[offset - 1]) && LETTER.test(text[offset])) return false;
    if (rules.lineBreak !== 'strict' && CONDITIONAL_STARTER.test(text[offset])) return LETTER.test(text[offset - 1]);
    return (this.unicodeBreaks ??= this.findUnicodeBreaks()).has(offset);
  }

  /** Whether `hyphenator` parts a word at `offset`. A word with a soft hyphen is parted only there. */
  hyphenates(offset: number, hyphenator: Hyphenator): boolean {
    const { text, lastWord } = this;
    if (offset < lastWord.start || offset >= lastWord.end || hyphenator !== lastWord.hyphenator) {
      let [start, end] = [offset, offset];
      while (start > 0 && IN_WORD.test(text[start - 1])) start--;
      while (end < text.length && IN_WORD.test(text[end])) end++;
      const word = text.slice(start, end);
      this.lastWord = { start, end, hyphenator, points: word.includes('\u00AD') ? [] : hyphenator(word) };
    }
    return this.lastWord.points.includes(offset - this.lastWord.start);
  }

  isGraphemeBoundary(offset: number): boolean {
    if (this.text.charCodeAt(offset) < DELETE) return true;
    return (this.graphemeBoundaries ??= new Set(graphemeEnds(this.text))).has(offset);
  }

  private splitsLetters(offset: number): boolean {
    const isHeld = HOLDS_UNDER_BREAK_ALL.test(this.text[offset - 1]) || STICKS_UNDER_BREAK_ALL.test(this.text[offset]);
    return !isHeld && this.isGraphemeBoundary(offset);
  }

  private findUnicodeBreaks(): Set<number> {
    const breaks = new Set<number>();
    const breaker = new LineBreaker(this.text);
    for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) breaks.add(next.position);
    for (const run of this.text.matchAll(DICTIONARY_RUN)) {
      wordSegmenter ??= new Intl.Segmenter('th', { granularity: 'word' });
      for (const { index } of wordSegmenter.segment(run[0])) if (index > 0) breaks.add(run.index + index);
    }
    return breaks;
  }
}
