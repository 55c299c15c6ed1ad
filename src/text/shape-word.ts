import * as harfbuzz from 'harfbuzzjs';
import { checkpoint } from '../base/checkpoint.js';
import { getOrMake } from '../base/maps.js';
import type { FontStack } from './font-stack.js';
import type { Font } from './font.js';
import { sidewaysPlace, uprightPlace } from './glyph-places.js';
import { graphemeEnds } from './graphemes.js';
import { halvedPunctuation } from './punctuation-spacing.js';
import type { SizedFont } from './sized-font.js';
import { standsUpright } from './vertical-orientation.js';

export interface ShapedGlyph {
  readonly font: Font;
  readonly id: number;
  /** The code units of the word that it helps to draw. */
  readonly clusterStart: number;
  readonly clusterEnd: number;
  /** From the cluster's left edge and the baseline. */
  readonly dx: number;
  readonly dy: number;
  readonly isUpright: boolean;
  /** What it stands for: empty for all but the first glyph of a cluster. */
  characters: string;
}

export interface ShapedWord {
  readonly text: string;
  readonly width: number;
  /** For each code unit. A cluster's whole advance is on its first. */
  readonly advances: readonly number[];
  /** With their clusters in logical order. */
  readonly glyphs: readonly ShapedGlyph[];
  readonly missing: readonly number[] | undefined;
  readonly usesFallback: boolean;
}

/** Part of a word that has one font, one script and one orientation. */
interface Run {
  readonly start: number;
  end: number;
  readonly font: SizedFont;
  /** Undefined while it holds only digits and signs, which go with any script. */
  script: Script | undefined;
  readonly isUpright: boolean;
}

type Script = 'latin' | 'other';

const NOT_DEFINED = 0;
const CONTEXT_LENGTH = 8;
const IS_ASCII = /^[ -~]*$/;
const OTHER_SCRIPT = /^[^\p{Script=Latin}\p{Script=Common}\p{Script=Inherited}]/u;
const IS_LATIN_OR_SIGNS = /^[ -\u024f\u2010-\u2027]*$/;
const LATIN = /^\p{Script=Latin}/u;
const EMOJI_REQUESTED = /\uFE0F/;
const EMOJI_BY_DEFAULT = /^\p{Emoji_Presentation}(?!\uFE0E)/u;
const CONTROL = /^\p{Cc}/u;

const buffer = new harfbuzz.Buffer();

function shapeIntoBuffer(
  text: string,
  start: number,
  end: number,
  font: SizedFont,
  direction: harfbuzz.Direction,
  language: string,
): void {
  buffer.clearContents();
  // The rest of the word goes along as context, so that letters join across a change of font.
  const contextStart = Math.max(0, start - CONTEXT_LENGTH);
  const context = text.slice(contextStart, end + CONTEXT_LENGTH);
  buffer.addText(context, start - contextStart, end - start);
  buffer.setDirection(direction);
  if (language) buffer.setLanguage(language);
  if (IS_LATIN_OR_SIGNS.test(text.slice(start, end))) buffer.setScript('Latn');
  buffer.guessSegmentProperties();
  const [halfWidth, proportional] = direction === harfbuzz.Direction.TTB ? ['vhal', 'vpal'] : ['halt', 'palt'];
  const halved = halvedPunctuation(context, language).map((at) => new harfbuzz.Feature(halfWidth, 1, at, at + 1));
  const isProportional = font.features.some(({ tag, value }) => tag === proportional && value > 0);
  harfbuzz.shape(font.typeface.harfbuzz, buffer, isProportional ? font.features : [...halved, ...font.features]);
}

function canDraw(font: SizedFont, text: string): boolean {
  shapeIntoBuffer(text, 0, text.length, font, harfbuzz.Direction.LTR, '');
  return buffer.getGlyphInfos().every((glyph) => glyph.codepoint !== NOT_DEFINED);
}

function* candidatesFor(grapheme: string, stack: FontStack): Generator<SizedFont> {
  const codePoint = grapheme.codePointAt(0)!;
  if (EMOJI_REQUESTED.test(grapheme)) {
    for (const font of stack.namedFontsFor(codePoint)) if (font.typeface.hasColorGlyphs) yield font;
    yield* stack.fallbackFontsFor(codePoint, true);
  }
  yield* stack.namedFontsFor(codePoint);
  if (EMOJI_BY_DEFAULT.test(grapheme)) yield* stack.fallbackFontsFor(codePoint, true);
  yield* stack.fallbackFontsFor(codePoint, false);
}

/** https://www.w3.org/TR/css-fonts-4/#cluster-matching */
function fontFor(grapheme: string, stack: FontStack): SizedFont {
  const base = String.fromCodePoint(grapheme.codePointAt(0)!);
  for (const text of new Set([grapheme, base])) {
    for (const font of candidatesFor(text, stack)) if (canDraw(font, text)) return font;
  }
  return stack.primary;
}

function scriptOf(grapheme: string): Script | undefined {
  if (OTHER_SCRIPT.test(grapheme)) return 'other';
  return LATIN.test(grapheme) ? 'latin' : undefined;
}

/** Splits a word by font and script. Synthetic small caps change the text, but never its length. */
function itemize(word: string, stack: FontStack): { text: string; runs: Run[] } {
  const { caps, orientation } = stack.request;
  const runs: Run[] = [];
  const fonts = new Map<string, SizedFont>();
  let text = '';
  for (const end of graphemeEnds(word)) {
    const start = text.length;
    const grapheme = word.slice(start, end);
    let font = getOrMake(fonts, grapheme, () => fontFor(grapheme, stack));
    const capital = grapheme.toUpperCase();
    const smallCaps = capital !== grapheme || caps.startsWith('all-') ? font.syntheticSmallCaps : undefined;
    text += smallCaps && capital.length === grapheme.length ? capital : grapheme;
    font = smallCaps ?? font;

    const last = runs.at(-1);
    const script = scriptOf(grapheme);
    const isUpright = standsUpright(grapheme, orientation);
    if (last?.font === font && last.isUpright === isUpright && (!script || (last.script ??= script) === script))
      last.end = end;
    else runs.push({ start, end, font, script, isUpright });
  }
  return { text, runs };
}

// A sliced string keeps alive the whole text that it came from; this copy does not.
const copyOf = (word: string): string => ` ${word}`.slice(1);

/** Most words are ASCII, with a glyph of the first font for each letter. Undefined for any other. */
function shapePlainWord(word: string, stack: FontStack): ShapedWord | undefined {
  const { primary: font, request } = stack;
  if (request.caps !== 'normal' || request.orientation === 'upright') return undefined;
  if (!IS_ASCII.test(word) || !stack.prefersPrimaryFor(word)) return undefined;
  shapeIntoBuffer(word, 0, word.length, font, harfbuzz.Direction.LTR, request.language);
  const infos = buffer.getGlyphInfos();
  if (
    infos.length !== word.length ||
    infos.some(({ cluster, codepoint }, i) => cluster !== i || codepoint === NOT_DEFINED)
  )
    return undefined;
  const advances = new Array<number>(word.length).fill(-0);
  let width = 0;
  const glyphs = buffer.getGlyphPositions().map((position, i): ShapedGlyph => {
    const { advance, dx, dy } = sidewaysPlace(font, position);
    width += advances[i] = advance;
    return {
      font,
      id: infos[i].codepoint,
      clusterStart: i,
      clusterEnd: i + 1,
      dx,
      dy,
      isUpright: false,
      characters: word[i],
    };
  });
  return { text: copyOf(word), width, advances, glyphs, missing: undefined, usesFallback: false };
}

export function shapeWord(word: string, isRtl: boolean, stack: FontStack, before = '', after = ''): ShapedWord {
  const plain = !isRtl && !before && !after && shapePlainWord(word, stack);
  if (plain) return plain;
  const { text, runs } = itemize(word, stack);
  const advances = new Array<number>(text.length).fill(-0);
  const glyphs: ShapedGlyph[] = [];
  const missing = new Set<number>();
  const inContext = before + text + after;
  let width = 0;
  const horizontal = isRtl ? harfbuzz.Direction.RTL : harfbuzz.Direction.LTR;
  for (const { start, end, font, isUpright } of runs) {
    const direction = isUpright ? harfbuzz.Direction.TTB : horizontal;
    shapeIntoBuffer(inContext, before.length + start, before.length + end, font, direction, stack.request.language);
    // HarfBuzz moves the glyphs of `vhal`, but does not shorten their advances.
    const halved = isUpright && font.hasFeature('vhal') ? halvedPunctuation(inContext, stack.request.language) : [];
    const infos = buffer.getGlyphInfos();
    const positions = buffer.getGlyphPositions();
    const starts = infos.map(({ cluster }) => cluster + Math.max(-before.length, start - CONTEXT_LENGTH));
    const ordered = [...new Set(starts)].sort((a, b) => a - b);
    const endOf = new Map(ordered.map((clusterStart, i) => [clusterStart, ordered[i + 1] ?? end]));

    infos.forEach(({ codepoint: id }, i) => {
      checkpoint();
      const clusterStart = starts[i];
      const place = isUpright ? uprightPlace(font, id, positions[i]) : sidewaysPlace(font, positions[i]);
      const { dx, dy } = place;
      const advance = halved.includes(before.length + clusterStart) ? place.advance / 2 : place.advance;
      glyphs.push({
        font,
        id,
        clusterStart,
        clusterEnd: endOf.get(clusterStart)!,
        dx: advances[clusterStart] + dx,
        dy,
        isUpright,
        characters: '',
      });
      advances[clusterStart] += advance;
      width += advance;
      if (id === NOT_DEFINED && !CONTROL.test(text[clusterStart])) missing.add(text.codePointAt(clusterStart)!);
    });
  }
  if (isRtl) glyphs.sort((a, b) => a.clusterStart - b.clusterStart);
  const usesFallback = runs.some(({ font }) => font !== stack.primary);
  const own = copyOf(word);
  glyphs.forEach((glyph, i) => {
    if (glyph.clusterStart !== glyphs[i - 1]?.clusterStart)
      glyph.characters = own.slice(glyph.clusterStart, glyph.clusterEnd);
  });
  return { text: own, width, advances, glyphs, missing: missing.size > 0 ? [...missing] : undefined, usesFallback };
}
