import { serialize } from '../syntax/serialize.js';
import { type Grammar, parseAll, type TokenStream, TrialContext } from '../syntax/token-stream.js';
import { isDelimiter, type Token } from '../syntax/token.js';
import { tokenize } from '../syntax/tokenizer.js';
import { type Color, type ColorInterpolation, resolveColor, type StyleColor } from '../values.js';
import { quantityOf } from './calc.js';
import { convert, fromColor, mix, SPACES, toColor } from './color-spaces.js';
import { anyOrder, commaSeparated, oneOf } from './combinators.js';
import { NAMED_COLORS, SYSTEM_COLORS } from './named-colors.js';
import { nonNegativePercent } from './numeric.js';

const BLACK: Color = { r: 0, g: 0, b: 0, a: 1 };

interface Notation {
  readonly space: string;
  /** One letter for each channel, as relative colours name them. */
  readonly names: string;
  /** What 100% is in each channel. */
  readonly ranges: readonly number[];
  /** Older than CSS Color 4's spaces, so that gradients of it mix in sRGB. */
  readonly legacy?: boolean;
}

const RGB: Notation = { space: 'srgb', names: 'rgb', ranges: [255, 255, 255], legacy: true };
const HSL: Notation = { space: 'hsl', names: 'hsl', ranges: [0, 100, 100], legacy: true };
const NOTATIONS = new Map<string, Notation>([
  ['rgb', RGB],
  ['rgba', RGB],
  ['hsl', HSL],
  ['hsla', HSL],
  ['hwb', { space: 'hwb', names: 'hwb', ranges: [0, 100, 100], legacy: true }],
  ['lab', { space: 'lab', names: 'lab', ranges: [100, 125, 125] }],
  ['lch', { space: 'lch', names: 'lch', ranges: [100, 150, 0] }],
  ['oklab', { space: 'oklab', names: 'lab', ranges: [1, 0.4, 0.4] }],
  ['oklch', { space: 'oklch', names: 'lch', ranges: [1, 0.4, 0] }],
]);

function hexColor(digits: string): Color | undefined {
  if (!/^(?:[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$/i.test(digits)) return undefined;
  const short = digits.length < 6;
  const byte = (i: number): number =>
    short ? parseInt(digits[i], 16) * 17 : parseInt(digits.slice(2 * i, 2 * i + 2), 16);
  return { r: byte(0), g: byte(1), b: byte(2), a: digits.length % 4 === 0 ? byte(3) / 255 : 1 };
}

/** https://www.w3.org/TR/css-color-5/#color-syntax */
export const color: Grammar<StyleColor> = (stream) => {
  const token = stream.peek();
  const value = token && colorOf(token, stream);
  if (value) stream.index++;
  return value;
};

function colorOf(token: Token, stream: TokenStream): StyleColor | undefined {
  if (token.type === 'hash') return hexColor(token.text);
  if (token.type === 'function') return stream.within(token.children, (inner) => colorFunction(token, inner));
  if (token.type === 'ident') {
    if (token.name === 'currentcolor') return 'currentcolor';
    const digits = NAMED_COLORS.get(token.name) ?? SYSTEM_COLORS.get(token.name);
    if (digits) return hexColor(digits[digits.length > 1 && stream.context.isDark() ? 1 : 0]);
  }
  // A colour for each side is the longest value that the quirk applies to.
  return stream.context.quirky && stream.tokens.length <= 4 ? hashlessColor(token) : undefined;
}

/** https://quirks.spec.whatwg.org/#the-hashless-hex-color-quirk */
function hashlessColor(token: Token): Color | undefined {
  if (token.type === 'string') return undefined;
  const digits = token.type === 'ident' ? token.text : (token.text + token.name).padStart(6, '0');
  return digits.length % 3 === 0 ? hexColor(digits) : undefined;
}

function colorFunction(token: Token, stream: TokenStream): StyleColor | undefined {
  if (token.name === 'color-mix') return colorMix(token, stream);
  if (token.name === 'contrast-color') {
    const ground = color(stream);
    return ground && dependingOn([ground], token, ([base]) => contrasting(base));
  }
  if (token.name === 'light-dark') {
    const options = commaSeparated(color)(stream);
    return options?.length === 2 ? options[stream.context.isDark() ? 1 : 0] : undefined;
  }
  if (token.name !== 'color' && !NOTATIONS.has(token.name)) return undefined;
  const origin = stream.keyword('from') ? color(stream) : null;
  const notation = NOTATIONS.get(token.name) ?? predefinedSpace(stream);
  if (origin === undefined || !notation) return undefined;
  const tokens = stream.tokens.slice(stream.index);
  stream.index = stream.tokens.length;
  if (!origin) return fromChannels(tokens, notation, stream);
  return dependingOn([origin], token, ([base]) => fromChannels(tokens, notation, stream, base));
}

/** The luminance against which black and white have the same WCAG contrast ratio. */
const MIDDLE_LUMINANCE = Math.sqrt(1.05 * 0.05) - 0.05;

function contrasting(ground: Color): Color {
  const [, luminance] = convert(fromColor(ground), 'xyz');
  return luminance > MIDDLE_LUMINANCE ? BLACK : { r: 255, g: 255, b: 255, a: 1 };
}

function predefinedSpace(stream: TokenStream): Notation | undefined {
  const space = stream.take('ident')?.name ?? '';
  if (!Object.hasOwn(SPACES, space) || NOTATIONS.has(space)) return undefined;
  return { space, names: space.startsWith('xyz') ? 'xyz' : 'rgb', ranges: [1, 1, 1] };
}

/** Works a colour out now or, if `currentcolor` is among its inputs, when that is known. */
function dependingOn(
  inputs: StyleColor[],
  token: Token,
  compute: (colors: Color[]) => Color | undefined,
): StyleColor | undefined {
  let last = { current: BLACK, result: compute(inputs.map((input) => resolveColor(input, BLACK))) };
  if (!last.result || inputs.every((input) => typeof input === 'object' && 'r' in input)) return last.result;
  const derive = (current: Color): Color => {
    if (current !== last.current)
      last = { current, result: compute(inputs.map((input) => resolveColor(input, current))) };
    return last.result ?? current;
  };
  return { source: serialize([token]), derive };
}

/** The three channels and any alpha of `1, 2, 3, 0.5`. */
function legacyArguments(tokens: readonly Token[], notation: Notation): Token[] | undefined {
  const isSeparated = tokens.every((token, i) => i % 2 === 0 || isDelimiter(token, ','));
  if (!isSeparated || (notation !== RGB && notation !== HSL) || (tokens.length !== 5 && tokens.length !== 7))
    return undefined;
  const parts = tokens.filter((_, i) => i % 2 === 0);
  // `rgb()` takes numbers or percentages, but not both. `hsl()` takes percentages after its hue.
  const types = new Set(parts.slice(notation === RGB ? 0 : 1, 3).map((part) => part.type));
  return types.has('number') && (notation !== RGB || types.has('percentage')) ? undefined : parts;
}

/** The same of `1 2 3 / 0.5`. */
function modernArguments(tokens: readonly Token[]): readonly Token[] | undefined {
  if (tokens.length === 3) return tokens;
  return tokens.length === 5 && isDelimiter(tokens[3], '/') ? tokens.toSpliced(3, 1) : undefined;
}

/** `origin` is the colour that a relative one starts from. */
function fromChannels(
  tokens: readonly Token[],
  notation: Notation,
  stream: TokenStream,
  origin?: Color,
): Color | undefined {
  const hasCommas = isDelimiter(tokens[1], ',');
  const parts = hasCommas ? legacyArguments(tokens, notation) : modernArguments(tokens);
  if (!parts || (hasCommas && origin)) return undefined;

  const { space, names, ranges } = notation;
  const unit = notation === RGB ? 255 : 1;
  const constants: Record<string, number> = hasCommas ? {} : { none: NaN };
  if (origin) {
    convert(fromColor(origin), space).forEach((value, i) => (constants[names[i]] = (value || 0) * unit));
    constants.alpha = origin.a;
  }
  const values: number[] = [];
  for (const [i, part] of parts.entries()) {
    const onePercent = names[i] === 'h' ? undefined : ({ dimension: 'number', value: (ranges[i] ?? 1) / 100 } as const);
    const quantity = quantityOf(part, { context: stream.context, onePercent, constants });
    if (!quantity || (quantity.dimension !== 'number' && (quantity.dimension !== 'angle' || onePercent)))
      return undefined;
    values.push(quantity.value);
  }
  const channels = values.slice(0, 3).map((value, i) => {
    if (names[i] === 'l' || names[i] === 's') return Math.max(0, Math.min(value, ranges[i]));
    return names[i] === 'c' ? Math.max(0, value) : value / unit;
  });
  const alpha = Math.max(0, Math.min(values[3] ?? origin?.a ?? 1, 1));
  return toColor({ space, channels, alpha }, !notation.legacy || origin !== undefined);
}

const hueMethod = oneOf('shorter longer increasing decreasing');

export const colorInterpolation: Grammar<ColorInterpolation> = (stream) => {
  const space = stream.keyword('in') ? stream.take('ident')?.name : undefined;
  if (!space || !Object.hasOwn(SPACES, space)) return undefined;
  const hue = SPACES[space].hueIndex === undefined ? undefined : hueMethod(stream);
  return hue && !stream.keyword('hue') ? undefined : { space, hue: hue ?? 'shorter' };
};

const mixIngredients = commaSeparated(anyOrder({ color, share: nonNegativePercent }));

/** https://www.w3.org/TR/css-color-5/#color-mix */
function colorMix(token: Token, stream: TokenStream): StyleColor | undefined {
  const method = stream.attempt(colorInterpolation);
  if (method && !stream.delimiter(',')) return undefined;
  const [first, second, extra] = mixIngredients(stream) ?? [];
  if (!first?.color || !second?.color || extra) return undefined;
  const firstShare = first.share ?? 100 - (second.share ?? 50);
  const secondShare = second.share ?? 100 - firstShare;
  const total = firstShare + secondShare;
  if (firstShare > 100 || secondShare > 100) return undefined;
  return dependingOn([first.color, second.color], token, ([from, to]) => {
    const mixed = mix(
      fromColor(from),
      fromColor(to),
      total ? secondShare / total : 0.5,
      method ?? { space: 'oklab', hue: 'shorter' },
    );
    return toColor({ ...mixed, alpha: mixed.alpha * Math.min(total / 100, 1) }, true);
  });
}

/** Any CSS colour; `currentcolor` is black. */
export function parseColorText(text: string): Color | undefined {
  const value = parseAll(tokenize(text), color, new TrialContext());
  return value && resolveColor(value, BLACK);
}
