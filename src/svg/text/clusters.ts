// Characters to glyphs, one anchored chunk at a time.
import { controlsOf, mayBeRightToLeft, reorder, resolveLevels } from '../../text/bidi.js';
import type { FontStack } from '../../text/font-stack.js';
import type { ShapedGlyph } from '../../text/shape-word.js';
import type { TextSpan } from '../nodes.js';
import type { Character } from './characters.js';

/** Characters that are drawn and moved as one. Lengths are in user units. */
export interface Cluster {
  /** Its first, which says where it goes. */
  readonly character: Character;
  readonly index: number;
  readonly level: number;
  readonly fonts: FontStack;
  readonly glyphs: ShapedGlyph[];
  text: string;
  advance: number;
  /** Of its left or top end: along the line, and across it. */
  along: number;
  across: number;
  /** How much `textLength` widens its glyphs. */
  stretch: number;
}

/** What one absolute position places. Its clusters run from left to right. */
export interface Chunk {
  readonly first: Character;
  readonly clusters: Cluster[];
}

/** Scripts whose letters join, and so are shaped with their neighbours and never spaced out. */
const CURSIVE = /^[\p{Script=Arabic}\p{Script=Syriac}\p{Script=Nko}\p{Script=Mandaic}\p{Script=Mongolian}]/u;

export const isVertical = ({ style }: TextSpan): boolean => style.writingMode !== 'horizontal-tb';

function lineageOf(span: TextSpan | undefined): TextSpan[] {
  return span ? [...lineageOf(span.parent), span] : [];
}

function levelsOf(characters: readonly Character[], root: TextSpan): number[] {
  const { direction, unicodeBidi } = root.style;
  const isPlain = ({ text, span }: Character): boolean => span.style.direction === 'ltr' && !mayBeRightToLeft(text);
  if (direction === 'ltr' && characters.every(isPlain)) return characters.map(() => 0);
  let text = '';
  let open: TextSpan[] = [];
  const offsets = characters.map((character) => {
    const spans = lineageOf(character.span);
    for (const span of open.toReversed()) if (!spans.includes(span)) text += controlsOf(span.style)?.[1] ?? '';
    for (const span of spans) if (!open.includes(span)) text += controlsOf(span.style)?.[0] ?? '';
    open = spans;
    return (text += character.text).length - character.text.length;
  });
  const { levels } = resolveLevels(text, unicodeBidi === 'plaintext' ? 'auto' : direction);
  return offsets.map((offset) => levels[offset]);
}

function spacingAfter({ text, character: { span } }: Cluster): number {
  const { letterSpacing, wordSpacing, effectiveZoom } = span.style;
  if (!letterSpacing && !wordSpacing) return 0;
  return ((CURSIVE.test(text) ? 0 : letterSpacing) + (/^[ \u00A0]/.test(text) ? wordSpacing : 0)) / effectiveZoom;
}

class Shaper {
  constructor(
    private readonly characters: readonly Character[],
    private readonly root: TextSpan,
    private readonly scale: number,
  ) {}

  chunk(start: number, end: number): Chunk {
    const { characters } = this;
    const levels = levelsOf(characters.slice(start, end), this.root);
    const clusters: Cluster[] = [];
    for (let from = start, to = from + 1; from < end; to++) {
      if (to < end && levels[to - start] === levels[from - start] && characters[to].span === characters[from].span)
        continue;
      this.shape(from, to, levels[from - start], clusters);
      from = to;
    }
    reorder(clusters);
    return { first: characters[start], clusters };
  }

  private shape(start: number, end: number, level: number, clusters: Cluster[]): void {
    const { characters, scale } = this;
    const { style, space } = characters[start].span;
    const [fonts, isRtl] = [space.scope.fontsOf(style, scale), level % 2 === 1];
    let text = '';
    for (let i = start; i < end; i++) text += characters[i].text;
    const [before, after] = [characters[start - 1]?.text ?? '', characters[end]?.text ?? ''];
    const joins = CURSIVE.test(before) || CURSIVE.test(after);
    const { glyphs, advances } = joins ? fonts.shapeBetween(before, text, after, isRtl) : fonts.shape(text, isRtl);
    let [index, offset] = [start, 0];
    let cluster: Cluster | undefined;
    for (const glyph of glyphs) {
      if (glyph.clusterStart !== cluster?.glyphs[0].clusterStart) {
        while (offset < glyph.clusterStart && index < end - 1) offset += characters[index++].text.length;
        cluster = {
          character: characters[index],
          index,
          level,
          fonts,
          glyphs: [],
          text: text.slice(glyph.clusterStart, glyph.clusterEnd),
          advance: advances[glyph.clusterStart] / scale,
          along: 0,
          across: 0,
          stretch: 1,
        };
        cluster.advance += spacingAfter(cluster);
        clusters.push(cluster);
      }
      cluster.glyphs.push(glyph);
    }
  }
}

/** `scale` is in font pixels per user unit. */
export function chunksOf(characters: readonly Character[], root: TextSpan, scale: number): Chunk[] {
  const shaper = new Shaper(characters, root, scale);
  const startsChunk = ({ x, y, path }: Character, before: Character): boolean =>
    path !== before.path ||
    ((!path || !isVertical(root)) && x !== undefined) ||
    ((!path || isVertical(root)) && y !== undefined);
  const chunks: Chunk[] = [];
  for (let start = 0, end = 1; start < characters.length; end++) {
    if (end < characters.length && !startsChunk(characters[end], characters[end - 1])) continue;
    chunks.push(shaper.chunk(start, end));
    start = end;
  }
  return chunks.filter(({ clusters }) => clusters.length > 0);
}
