import type { Grammar } from '../syntax/token-stream.js';
import { type FontFamily, type FontSetting, resolveLength } from '../values.js';
import {
  anyOrder,
  commaSeparated,
  CSS_WIDE_KEYWORDS,
  either,
  EMPTY,
  listOrNone,
  map,
  named,
  oneOf,
  orNull,
  repeated,
  string,
} from './combinators.js';
import {
  angle,
  integerFrom,
  lengthPercentage,
  measure,
  nonNegativeLengthPercentage,
  nonNegativeNumber,
  nonNegativePercent,
  number,
} from './numeric.js';

const GENERIC_FAMILY = /^(?:serif|sans-serif|monospace|cursive|fantasy|system-ui|math)$/;
const identifiers = repeated((stream) => stream.take('ident'));

export const familyName: Grammar<FontFamily> = either(
  map(string, (name) => ({ name, generic: false })),
  map(identifiers, (words) => {
    const { name } = words[0];
    if (GENERIC_FAMILY.test(name)) return words.length === 1 ? { name, generic: true } : undefined;
    if (words.length === 1 && (CSS_WIDE_KEYWORDS.has(name) || name === 'default')) return undefined;
    return { name: words.map((word) => word.text).join(' '), generic: false };
  }),
);
export const fontFamily = either(named({ '-webkit-standard': EMPTY }), commaSeparated(familyName));

/** A length whose percentages are of the font size. */
export function ofFontSize(grammar: typeof lengthPercentage): Grammar<number> {
  return map(grammar, (value, { context }) =>
    typeof value === 'number' ? value : resolveLength(value, context.relativeUnit('em')),
  );
}

const FONT_SIZE_KEYWORDS = ['xx-small', 'x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'];

/** A keyword gives its index, negated and less one: its size depends on the family, which the cascade knows. */
export const fontSize: Grammar<number> = either(
  named({
    ...Object.fromEntries(FONT_SIZE_KEYWORDS.map((name, index) => [name, -1 - index])),
    '-webkit-xxx-large': -8,
  }),
  map(named({ larger: 1.2, smaller: 1 / 1.2, math: 1 }), (factor, { context }) => factor * context.relativeUnit('em')),
  ofFontSize(nonNegativeLengthPercentage),
);

export const absoluteWeight = either(
  named({ normal: 400, bold: 700 }),
  map(measure('number', 1), (weight) => (weight <= 1000 ? weight : undefined)),
);

/** https://www.w3.org/TR/css-fonts-4/#relative-weights */
function bolder(weight: number): number {
  if (weight < 350) return 400;
  return weight < 550 ? 700 : Math.max(weight, 900);
}

function lighter(weight: number): number {
  if (weight < 550) return Math.min(weight, 100);
  return weight < 750 ? 400 : 700;
}

export const fontWeight = either(
  absoluteWeight,
  map(oneOf('bolder lighter'), (change, { context }) => {
    const weight = context.inherited().fontWeight;
    return change === 'bolder' ? bolder(weight) : lighter(weight);
  }),
);

export const fontStyle = map(oneOf('normal italic oblique'), (style, stream) =>
  style === 'oblique' && angle(stream) === 0 ? 'normal' : style,
);

// prettier-ignore
export const stretchKeyword = named({
  normal: 100, 'ultra-condensed': 50, 'extra-condensed': 62.5, condensed: 75, 'semi-condensed': 87.5,
  'semi-expanded': 112.5, expanded: 125, 'extra-expanded': 150, 'ultra-expanded': 200,
});
export const fontStretch = either(stretchKeyword, nonNegativePercent);

export const fontSizeAdjust = orNull(
  map(
    anyOrder({
      metric: oneOf('ex-height cap-height ch-width ic-width ic-height'),
      value: either(nonNegativeNumber, oneOf('from-font')),
    }),
    ({ metric = 'ex-height', value }) => (value === undefined ? undefined : { metric, value }),
  ),
);

function settings(value: Grammar<number>): Grammar<readonly FontSetting[]> {
  const setting = map(string, (tag, stream) =>
    /^[ -~]{4}$/.test(tag) ? map(value, (found) => ({ tag, value: found }))(stream) : undefined,
  );
  return listOrNone(commaSeparated(setting), 'normal');
}
export const featureSettings = settings(either(integerFrom(0), named({ on: 1, off: 0 }), () => 1));
export const variationSettings = settings(number);

/** Keywords that switch OpenType features on, or off where the tag has a minus. */
function features(table: Record<string, string>): Grammar<FontSetting[]> {
  return map(named(table), (tags) =>
    tags.split(' ').map((tag) => ({ tag: tag.slice(-4), value: tag.length > 4 ? 0 : 1 })),
  );
}
export const featureList = (keyword: Grammar<FontSetting[]>): Grammar<readonly FontSetting[]> =>
  listOrNone(
    map(repeated(keyword), (groups) => groups.flat()),
    'normal',
  );

// prettier-ignore
export const ligatureKeyword = features({
  none: '-liga -clig -dlig -hlig -calt', 'common-ligatures': 'liga clig', 'no-common-ligatures': '-liga -clig',
  'discretionary-ligatures': 'dlig', 'no-discretionary-ligatures': '-dlig', 'historical-ligatures': 'hlig',
  'no-historical-ligatures': '-hlig', contextual: 'calt', 'no-contextual': '-calt',
});
// prettier-ignore
export const numericKeyword = features({
  'lining-nums': 'lnum', 'oldstyle-nums': 'onum', 'proportional-nums': 'pnum', 'tabular-nums': 'tnum',
  'diagonal-fractions': 'frac', 'stacked-fractions': 'afrc', ordinal: 'ordn', 'slashed-zero': 'zero',
});
// prettier-ignore
export const eastAsianKeyword = features({
  jis78: 'jp78', jis83: 'jp83', jis90: 'jp90', jis04: 'jp04', simplified: 'smpl', traditional: 'trad',
  'full-width': 'fwid', 'proportional-width': 'pwid', ruby: 'ruby',
});
