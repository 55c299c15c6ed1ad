import * as images from '../../grammar/image.js';
import { after, either, listOrNone, map, oneOf, repeated } from '../../grammar/combinators.js';
import { eastAsianKeyword, ligatureKeyword, numericKeyword, stretchKeyword } from '../../grammar/font.js';
import type { Grammar } from '../../syntax/token-stream.js';
import { tokenize } from '../../syntax/tokenizer.js';
import { family, longhand, type Parts, presets, type Shorthand, spanOf, unordered, unorderedOf } from './shorthand.js';

const WHITE_SPACE = ['white-space-collapse', 'text-wrap-mode'];
const whiteSpace = either(
  presets({ normal: '|', pre: 'preserve|nowrap', 'pre-wrap': 'preserve|', 'pre-line': 'preserve-breaks|' }),
  unordered(WHITE_SPACE.map(longhand)),
);

const none = spanOf(oneOf('none'));
const listParts = unordered([
  none,
  none,
  longhand('list-style-position'),
  spanOf(images.image),
  longhand('list-style-type'),
]);
/** `none` stands for whichever of the image and the type is not given. */
const listStyle: Grammar<Parts> = map(listParts, ([firstNone, secondNone, position, image, type]) =>
  [firstNone, secondNone, image, type].filter(Boolean).length > 2 ? undefined : [position, image, type ?? firstNone],
);

const normal = spanOf(oneOf('normal'));
/** Any of the four may be written as `normal`. */
const fontPrefix = unordered([
  normal,
  normal,
  normal,
  normal,
  longhand('font-style'),
  longhand('font-weight'),
  spanOf(stretchKeyword),
  spanOf(oneOf('small-caps')),
]);
const SYSTEM_FONTS = ['caption', 'icon', 'menu', 'message-box', 'small-caption', 'status-bar'];
const systemFont = presets(Object.fromEntries(SYSTEM_FONTS.map((name) => [name, '|||16px||Arial'])));

/** https://www.w3.org/TR/css-fonts-4/#font-prop */
const font: Grammar<Parts> = (stream) => {
  const [style, weight, stretch, caps] = fontPrefix(stream)?.slice(4) ?? [];
  const size = longhand('font-size')(stream);
  const lineHeight = stream.attempt(after('/', longhand('line-height')));
  const families = longhand('font-family')(stream);
  return size && families && [style, weight, stretch, size, lineHeight, families, caps];
};

const VARIANTS = family('font-variant', 'caps ligatures numeric east-asian position emoji');
const fontVariant = either(
  presets({ normal: '', none: '|none' }),
  unordered([
    longhand('font-variant-caps'),
    ...[ligatureKeyword, numericKeyword, eastAsianKeyword].map((keyword) => spanOf(repeated(keyword))),
    longhand('font-variant-position'),
    longhand('font-variant-emoji'),
  ]),
);

const fontSynthesis = map(listOrNone<string>(repeated(oneOf('weight style small-caps'), 3)), (kinds) =>
  ['weight', 'style', 'small-caps'].map((kind) => tokenize(kinds.includes(kind) ? 'auto' : 'none')),
);

export const TEXT_SHORTHANDS: Record<string, Shorthand> = {
  font: {
    longhands: [
      ...family('font', 'style weight stretch size'),
      'line-height',
      'font-family',
      ...VARIANTS,
      ...family('font', 'size-adjust kerning feature-settings variation-settings optical-sizing'),
    ],
    split: either(systemFont, font),
  },
  'font-variant': { longhands: VARIANTS, split: fontVariant },
  'font-synthesis': { longhands: family('font-synthesis', 'weight style small-caps'), split: fontSynthesis },
  'text-decoration': unorderedOf(family('text-decoration', 'line style color thickness')),
  'text-emphasis': unorderedOf(family('text-emphasis', 'style color')),
  '-webkit-text-stroke': unorderedOf(family('-webkit-text-stroke', 'width color')),
  'text-box': {
    longhands: family('text-box', 'trim edge'),
    split: either(
      presets({ normal: '' }),
      map(unordered(family('text-box', 'trim edge').map(longhand)), ([trim = tokenize('trim-both'), edge]) => [
        trim,
        edge,
      ]),
    ),
  },
  'text-wrap': unorderedOf(family('text-wrap', 'mode style')),
  'white-space': { longhands: WHITE_SPACE, split: whiteSpace },
  'list-style': { longhands: family('list-style', 'position image type'), split: listStyle },
};
