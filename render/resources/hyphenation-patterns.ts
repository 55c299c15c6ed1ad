// TeX's hyphenation patterns. Those of a language are read when its first word is hyphenated.
import hyphenopoly from 'hyphenopoly';
import { getOrMake } from '../../src/base/maps.js';
import type { Hyphenator } from '../../src/base/resources.js';
import { carriedFile } from '../base/carried.js';

/** As `hyphenate-limit-chars: auto`. */
const SHORTEST_WORD = 5;
/** The library takes no longer one. */
const LONGEST_WORD = 61;
const MARK = '\u00AD';

/** Languages whose patterns go by a longer name. */
const USUAL_VARIANTS: Record<string, string> = {
  el: 'el-monoton',
  en: 'en-us',
  'en-au': 'en-gb',
  'en-ie': 'en-gb',
  'en-nz': 'en-gb',
  mn: 'mn-cyrl',
  sr: 'sr-cyrl',
  'sr-latn': 'sh-latn',
};

const byName = new Map<string, Hyphenator>();

/** Drops subtags from the end until there are patterns. https://www.rfc-editor.org/rfc/rfc4647#section-3.4 */
function patternsFor(language: string): string | undefined {
  const subtags = language.split(/[-_]/);
  const tags = subtags.map((_, index) => subtags.slice(0, subtags.length - index).join('-'));
  return tags
    .map((tag) => USUAL_VARIANTS[tag] ?? tag)
    .find((name) => !name.includes('-x-') && hyphenopoly.supportedLanguages.includes(name));
}

function load(name: string): Hyphenator {
  const loaderSync = (file: string): Uint8Array => carriedFile(`hyphenation/${file}`);
  const settings = { require: [name], sync: true as const, hyphen: MARK, minWordLength: SHORTEST_WORD, loaderSync };
  const mark = hyphenopoly.config(settings).get(name)!;
  return (word) => {
    const syllables = word.length > LONGEST_WORD ? [] : mark(word).split(MARK);
    // The library would keep every word for ever.
    hyphenopoly.languages.get(name)!.cache.clear();
    let offset = 0;
    return syllables.slice(0, -1).map(({ length }) => (offset += length));
  };
}

/** Undefined for a language without patterns. */
export function hyphenatorFor(language: string): Hyphenator | undefined {
  const name = patternsFor(language);
  return name === undefined ? undefined : getOrMake(byName, name, () => load(name));
}
