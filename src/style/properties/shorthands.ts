import { after, anyOrder, either, oneOf, repeated, sides, string } from '../grammar/combinators.js';
import { eastAsianKeyword, ligatureKeyword, numericKeyword, stretchKeyword } from '../grammar/font.js';
import { gridLine, lineNames, trackSize } from '../grammar/grid.js';
import * as images from '../grammar/image.js';
import { nonNegativeLengthPercentage, nonNegativeNumber } from '../grammar/numeric.js';
import { positionTokens } from '../grammar/position.js';
import type { Grammar, TokenStream } from '../syntax/token-stream.js';
import { splitTokens, type Token } from '../syntax/token.js';
import { tokenize } from '../syntax/tokenizer.js';
import { PHYSICAL_PROPERTIES, propertyNamed, SIDED, sideName } from './registry.js';

/** The tokens of each longhand in turn. One that is left out is reset to its initial value. */
type Parts = readonly (readonly Token[] | undefined)[];

export interface Shorthand {
  readonly longhands: readonly string[];
  readonly split: Grammar<Parts>;
}

const table = new Map<string, Shorthand>();
export const SHORTHANDS: ReadonlyMap<string, Shorthand> = table;

const define = (name: string, longhands: readonly string[], split: Grammar<Parts>): unknown =>
  table.set(name, { longhands, split });
const family = (prefix: string, suffixes: string): string[] =>
  suffixes.split(' ').map((suffix) => `${prefix}-${suffix}`);
const spanOf =
  (grammar: Grammar<unknown>): Grammar<Token[]> =>
  (stream) =>
    stream.span(grammar);
const longhand = (name: string): Grammar<Token[]> => spanOf(propertyNamed(name).grammar);
const SIDES = ['top', 'right', 'bottom', 'left'];
const COMMA = tokenize(',');

function unordered(grammars: readonly Grammar<Token[]>[]): Grammar<Parts> {
  const any = anyOrder(Object.fromEntries(grammars.entries()));
  return (stream) => {
    const found = any(stream);
    return found && grammars.map((_, index) => found[index]);
  };
}

function defineUnordered(name: string, longhands: string[]): void {
  define(name, longhands, unordered(longhands.map(longhand)));
}

/** The second longhand copies the first, if left out. */
function definePair(name: string, first: string, second: string): void {
  const [readFirst, readSecond] = [longhand(first), longhand(second)];
  define(name, [first, second], (stream) => {
    const one = readFirst(stream);
    if (!one) return undefined;
    return [
      one,
      readSecond(stream) ?? (name === 'place-content' && one.at(-1)?.name === 'baseline' ? tokenize('start') : one),
    ];
  });
}

/** Keywords that stand for a value of each longhand. */
function presets(values: Record<string, string>): Grammar<Parts> {
  return (stream) => {
    const name = stream.take('ident')?.name ?? '';
    return stream.done && Object.hasOwn(values, name)
      ? splitTokens(tokenize(values[name]), '|').map((part) => (part.length > 0 ? part : undefined))
      : undefined;
  };
}

for (const pattern of SIDED) {
  const longhands = SIDES.map((side) => sideName(pattern, side));
  define(pattern.replace('-*', ''), longhands, sides(longhand(longhands[0])));
  for (const axis of ['block', 'inline']) {
    definePair(sideName(pattern, axis), sideName(pattern, `${axis}-start`), sideName(pattern, `${axis}-end`));
  }
}

const BORDER_IMAGE = family('border-image', 'source slice width outset repeat');
const borderLine = unordered(family('border-top', 'width style color').map(longhand));

function defineBorder(name: string, edges: string[], resets: string[] = []): void {
  const longhands = edges.flatMap((edge) => family(`border-${edge}`, 'width style color'));
  define(name, [...longhands, ...resets], (stream) => {
    const parts = borderLine(stream);
    return parts && edges.flatMap(() => parts);
  });
}

defineBorder('border', SIDES, BORDER_IMAGE);
for (const side of [...SIDES, ...family('block', 'start end'), ...family('inline', 'start end')])
  defineBorder(`border-${side}`, [side]);
for (const axis of ['block', 'inline']) defineBorder(`border-${axis}`, family(axis, 'start end'));

const radii = sides(spanOf(nonNegativeLengthPercentage));
define(
  'border-radius',
  family('border', 'top-left-radius top-right-radius bottom-right-radius bottom-left-radius'),
  (stream) => {
    const across = radii(stream);
    const down = stream.delimiter('/') ? radii(stream) : across;
    return down && across?.map((tokens, corner) => [...tokens, ...down[corner]]);
  },
);

const [imageSource, imageSlice, imageWidth, imageOutset, imageRepeat] = BORDER_IMAGE.map(longhand);
const borderImageParts = anyOrder({
  source: imageSource,
  repeat: imageRepeat,
  metrics: (stream: TokenStream) => {
    const slice = imageSlice(stream);
    if (!slice || !stream.delimiter('/')) return slice && [slice];
    const [width, outset] = [imageWidth(stream), stream.attempt(after('/', imageOutset))];
    return width || outset ? [slice, width, outset] : undefined;
  },
});
define('border-image', BORDER_IMAGE, (stream) => {
  const parts = borderImageParts(stream);
  return parts && [parts.source, parts.metrics?.[0], parts.metrics?.[1], parts.metrics?.[2], parts.repeat];
});

defineUnordered('outline', family('outline', 'width style color'));
defineUnordered('flex-flow', family('flex', 'direction wrap'));
defineUnordered('text-decoration', family('text-decoration', 'line style color thickness'));
defineUnordered('text-emphasis', family('text-emphasis', 'style color'));
defineUnordered('-webkit-text-stroke', family('-webkit-text-stroke', 'width color'));
defineUnordered('text-wrap', family('text-wrap', 'mode style'));
defineUnordered('columns', family('column', 'width count'));
definePair('overflow', 'overflow-x', 'overflow-y');
definePair('gap', 'row-gap', 'column-gap');
definePair('contain-intrinsic-size', 'contain-intrinsic-width', 'contain-intrinsic-height');
for (const kind of ['content', 'items', 'self']) definePair(`place-${kind}`, `align-${kind}`, `justify-${kind}`);
define(
  'all',
  PHYSICAL_PROPERTIES.map(({ name }) => name).filter((name) => !/^(direction|unicode-bidi|-webkit-locale)$/.test(name)),
  () => undefined,
);

define('container', family('container', 'name type'), (stream) => {
  const name = longhand('container-name')(stream);
  return name && [name, stream.attempt(after('/', longhand('container-type')))];
});

const WHITE_SPACE = ['white-space-collapse', 'text-wrap-mode'];
define(
  'white-space',
  WHITE_SPACE,
  either(
    presets({ normal: '|', pre: 'preserve|nowrap', 'pre-wrap': 'preserve|', 'pre-line': 'preserve-breaks|' }),
    unordered(WHITE_SPACE.map(longhand)),
  ),
);

const flexBasis = longhand('flex-basis');
const flexParts = anyOrder({ factors: repeated(spanOf(nonNegativeNumber), 2), basis: flexBasis });
define(
  'flex',
  family('flex', 'grow shrink basis'),
  either(presets({ none: '0|0|auto' }), (stream) => {
    const parts = flexParts(stream);
    return parts && [parts.factors?.[0] ?? tokenize('1'), parts.factors?.[1], parts.basis ?? tokenize('0%')];
  }),
);

const none = spanOf(oneOf('none'));
const listParts = unordered([
  none,
  none,
  longhand('list-style-position'),
  spanOf(images.image),
  longhand('list-style-type'),
]);
define('list-style', family('list-style', 'position image type'), (stream) => {
  const [firstNone, secondNone, position, image, type] = listParts(stream) ?? [];
  if (stream.index === 0 || [firstNone, secondNone, image, type].filter(Boolean).length > 2) return undefined;
  return [position, image, type ?? firstNone];
});

const normal = spanOf(oneOf('normal'));
const VARIANTS = family('font-variant', 'caps ligatures numeric east-asian position emoji');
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
const SYSTEM_FONT = '|||16px||Arial';
define('font', [
  ...family('font', 'style weight stretch size'),
  'line-height',
  'font-family',
  ...VARIANTS,
  ...family('font', 'size-adjust kerning feature-settings variation-settings optical-sizing'),
], either(
  presets(
    Object.fromEntries(
      'caption icon menu message-box small-caption status-bar'.split(' ').map((name) => [name, SYSTEM_FONT]),
    ),
  ),
  (stream) => {
    const [style, weight, stretch, caps] = fontPrefix(stream)?.slice(4) ?? [];
    const size = longhand('font-size')(stream);
    const lineHeight = stream.attempt(after('/', longhand('line-height')));
    const families = longhand('font-family')(stream);
    return size && families && [style, weight, stretch, size, lineHeight, families, caps];
  },
));
define(
  'font-variant',
  VARIANTS,
  either(
    presets({ normal: '', none: '|none' }),
    unordered([
      longhand(VARIANTS[0]),
      ...[ligatureKeyword, numericKeyword, eastAsianKeyword].map((keyword) => spanOf(repeated(keyword))),
      ...VARIANTS.slice(4).map(longhand),
    ]),
  ),
);
define('font-synthesis', family('font-synthesis', 'weight style small-caps'), (stream) => {
  const kinds: string[] | undefined = stream.keyword('none')
    ? []
    : repeated(oneOf('weight style small-caps'), 3)(stream);
  return kinds && ['weight', 'style', 'small-caps'].map((kind) => tokenize(kinds.includes(kind) ? 'auto' : 'none'));
});

/** Splits each comma-separated layer, and joins the layers of each longhand again. */
function defineLayered(
  name: string,
  longhands: string[],
  layer: (stream: TokenStream, isLast: boolean) => Parts | undefined,
): void {
  define(name, longhands, (stream) => {
    const streams = stream.takeParts();
    const layers: Parts[] = [];
    for (const part of streams) {
      const parts = layer(part, part === streams.at(-1));
      if (!parts || !part.done) return undefined;
      layers.push(parts);
    }
    return longhands.map((own, index) => {
      if (layers.length === 1 || own === 'background-color') return layers[layers.length - 1][index];
      return layers.flatMap((parts) => [...COMMA, ...(parts[index] ?? tokenize(propertyNamed(own).initial))]).slice(1);
    });
  });
}

const layerPosition = positionTokens(4);
const layerBasics = {
  image: spanOf(images.imageOrNone),
  repeat: spanOf(images.layerRepeat),
  place: (stream: TokenStream) => {
    const axes = layerPosition(stream);
    return axes && [...axes, stream.attempt(after('/', spanOf(images.layerSize)))];
  },
};
const LAYER = 'image position-x position-y size repeat origin clip';
const backgroundLayer = anyOrder({
  ...layerBasics,
  origin: spanOf(images.visualBox),
  clip: spanOf(images.backgroundClip),
  attachment: spanOf(images.layerAttachment),
  color: longhand('background-color'),
});
const maskLayer = anyOrder({
  ...layerBasics,
  origin: spanOf(images.maskBox),
  clip: spanOf(images.maskClip),
  mode: spanOf(images.maskMode),
  composite: spanOf(images.maskComposite),
});

defineLayered('background', family('background', `${LAYER} attachment color`), (stream, isLast) => {
  const found = backgroundLayer(stream);
  if (!found || (found.color && !isLast)) return undefined;
  const { image, place = [], repeat, origin, clip = origin, attachment, color } = found;
  return [image, place[0], place[1], place[2], repeat, origin, clip, attachment, color];
});
defineLayered('mask', family('mask', `${LAYER} mode composite`), (stream) => {
  const found = maskLayer(stream);
  if (!found) return undefined;
  const { image, place = [], repeat, origin, clip = origin, mode, composite } = found;
  return [image, place[0], place[1], place[2], repeat, origin, clip, mode, composite];
});
for (const name of ['background-position', 'mask-position']) defineLayered(name, family(name, 'x y'), layerPosition);

/** https://www.w3.org/TR/css-grid-1/#placement-shorthands */
function defineLines(name: string, longhands: string[]): void {
  define(name, longhands, (stream) => {
    const lines: (Token[] | undefined)[] = [];
    do lines.push(stream.span(gridLine));
    while (stream.delimiter('/'));
    if (lines.length > longhands.length || lines.includes(undefined)) return undefined;
    while (lines.length < longhands.length) {
      const partner = lines[Math.max(0, lines.length - 2)];
      lines.push(partner?.length === 1 && partner[0].type === 'ident' ? partner : undefined);
    }
    return lines;
  });
}
defineLines('grid-row', family('grid-row', 'start end'));
defineLines('grid-column', family('grid-column', 'start end'));
defineLines('grid-area', family('grid', 'row-start column-start row-end column-end'));

const TEMPLATE = family('grid-template', 'rows columns areas');
const tracks = longhand('grid-template-rows');

/** Rows written as strings, each with its size and line names. */
function areaRows(stream: TokenStream): Parts | undefined {
  const rows: Token[] = [];
  const areas: Token[] = [];
  const takeNames = (): void => {
    const names = stream.span(lineNames)?.[0];
    const earlier = names && rows.at(-1)?.type === '[' ? rows.pop() : undefined;
    if (names) rows.push({ ...names, children: [...(earlier?.children ?? []), ...names.children] });
  };
  do {
    takeNames();
    const area = stream.span(string);
    if (!area) return undefined;
    areas.push(...area);
    rows.push(...(stream.span(trackSize) ?? tokenize('auto')));
    takeNames();
  } while (!stream.done && stream.peek()?.type !== 'delim');
  return [rows, stream.attempt(after('/', tracks)), areas];
}

const gridTemplate: Grammar<Parts> = either(presets({ none: '' }), areaRows, (stream) => {
  const [rows, columns] = [tracks(stream), after('/', tracks)(stream)];
  return rows && columns && [rows, columns];
});
define('grid-template', TEMPLATE, gridTemplate);

const autoFlow = anyOrder({ flow: oneOf('auto-flow'), dense: oneOf('dense') });
define('grid', [...TEMPLATE, ...family('grid-auto', 'rows columns flow')], either(gridTemplate, (stream) => {
  const rows = tracks(stream);
  const found = rows && !stream.delimiter('/') ? undefined : autoFlow(stream);
  if (!found?.flow) return undefined;
  const sizes = longhand('grid-auto-rows')(stream);
  const flow = tokenize(`${rows ? 'column' : 'row'} ${found.dense ?? ''}`);
  if (rows) return [rows, undefined, undefined, undefined, sizes, flow];
  const columns = after('/', tracks)(stream);
  return columns && [undefined, columns, undefined, sizes, undefined, flow];
}));
