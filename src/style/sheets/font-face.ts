import type { FontFaceRule, NumberRange } from '../environment.js';
import { call, commaSeparated, either, map, oneOf, repeated, string } from '../grammar/combinators.js';
import { absoluteWeight, familyName, featureSettings, fontStretch, variationSettings } from '../grammar/font.js';
import { angle, nonNegativePercent } from '../grammar/numeric.js';
import { url } from '../grammar/url.js';
import type { Grammar } from '../syntax/token-stream.js';
import type { Descriptors } from './descriptors.js';

export const isReadableFontFormat = (format: string): boolean =>
  /^(?:(?:woff2?|truetype|opentype)(?:-variations)?|collection)$/i.test(format);

const words = commaSeparated(either(string, (stream) => stream.take('ident')?.name));
const source: Grammar<FontFaceRule['sources'][number]> = either(
  call({ local: map(familyName, ({ name }) => ({ local: name })) }),
  map(url, (address, stream) => {
    const formats = call({ format: words })(stream);
    call({ tech: words })(stream);
    const isReadable = formats ? formats.some(isReadableFontFormat) : !/\.eot(?:$|[?#])/i.test(address);
    return isReadable ? { url: address } : undefined;
  }),
);
const sources: Grammar<FontFaceRule['sources']> = (stream) =>
  stream.takeParts().flatMap((part) => {
    const found = source(part);
    return found && part.done ? [found] : [];
  });

const range = (grammar: Grammar<number>): Grammar<NumberRange> =>
  map(repeated(grammar, 2), ([a, b = a]) => [Math.min(a, b), Math.max(a, b)]);
const share = map(nonNegativePercent, (percent) => percent / 100);
const style = map(oneOf('normal italic oblique'), (keyword, stream) =>
  range(angle)(stream)?.[0] === 0 ? 'normal' : keyword,
);

function parseUnicodeRanges(text = ''): NumberRange[] | null {
  const ranges: NumberRange[] = [];
  for (const part of text.replace(/\/\*[^]*?(?:\*\/|$)/g, '').split(',')) {
    const match = /^u\+([\da-f?]{1,6})(?:-([\da-f]{1,6}))?$/i.exec(part.trim());
    if (!match) return null;
    ranges.push([parseInt(match[1].replaceAll('?', '0'), 16), parseInt(match[2] ?? match[1].replaceAll('?', 'f'), 16)]);
  }
  return ranges;
}

/** https://www.w3.org/TR/css-fonts-4/#font-face-rule */
export function parseFontFace(descriptors: Descriptors): FontFaceRule | undefined {
  const family = descriptors.read('font-family', familyName);
  const found = descriptors.read('src', sources);
  if (!family || family.generic || !found?.length) return undefined;
  return {
    family: family.name,
    sources: found,
    weight: descriptors.read('font-weight', range(absoluteWeight)) ?? null,
    stretch: descriptors.read('font-stretch', range(fontStretch)) ?? null,
    style: descriptors.read('font-style', style) ?? 'normal',
    unicodeRange: parseUnicodeRanges(descriptors.text('unicode-range')),
    featureSettings: descriptors.read('font-feature-settings', featureSettings) ?? [],
    variationSettings: descriptors.read('font-variation-settings', variationSettings) ?? [],
    sizeAdjust: descriptors.read('size-adjust', share) ?? 1,
    ascentOverride: descriptors.read('ascent-override', share) ?? null,
    descentOverride: descriptors.read('descent-override', share) ?? null,
    lineGapOverride: descriptors.read('line-gap-override', share) ?? null,
  };
}
