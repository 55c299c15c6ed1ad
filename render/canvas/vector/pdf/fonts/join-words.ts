// Where right-to-left words come from a fallback font, the spaces between them do not, and each word is a run of its
// own. Viewers then lose the spaces or the order of the words, so those runs are joined.
import { union } from '../../../../../src/geometry/rect.js';
import type { DisplayItem, DisplayList, GlyphsItem } from '../../../../../src/paint/display-list.js';
import { drawAlike } from '../../../../../src/text/font.js';
import { BLANK_GLYPH } from './subset.js';

const isText = (item: DisplayItem | undefined): item is GlyphsItem => item?.kind === 'glyphs' && !item.isEcho;

/** Undefined unless these are two words of one fragment, in one font, with a space between them. */
function joined(first: DisplayItem | undefined, space: DisplayItem, second: DisplayItem): GlyphsItem | undefined {
  if (!isText(first) || !isText(space) || first.origin !== space.origin) return undefined;
  if (!isText(second) || second.origin !== first.origin) return undefined;
  const [a, gap, b] = [first.run, space.run, second.run];
  if (b.x[0] >= a.x[0] || gap.characters.join() !== ' ') return undefined;
  if (!drawAlike(a.font, b.font) || a.font.typeface.hasColorGlyphs) return undefined;
  const run = {
    ...a,
    glyphs: a.glyphs.concat(BLANK_GLYPH, b.glyphs),
    x: a.x.concat(gap.x, b.x),
    y: a.y.concat(gap.y, b.y),
    characters: a.characters.concat(gap.characters, b.characters),
  };
  return { ...first, run, bounds: union(first.bounds, second.bounds) };
}

export function withWordsJoined(items: DisplayList): DisplayList {
  const result: DisplayItem[] = [];
  for (let i = 0; i < items.length; i++) {
    const both = joined(result.at(-1), items[i], items[i + 1]);
    if (both) {
      result[result.length - 1] = both;
      i++;
    } else result.push(items[i]);
  }
  return result;
}
