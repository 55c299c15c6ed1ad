import { serialize } from '../syntax/serialize.js';
import type { Grammar, TokenStream } from '../syntax/token-stream.js';
import { type LengthPercentage, type Multiple, type Percentage, percentage, resolveLength } from '../values.js';
import { type Dimension, type Quantity, quantityOf } from './calc.js';
import { either, map, oneOf } from './combinators.js';

/** The most that a layout unit holds. Browsers clamp to it, and so `calc(infinity * 1px)` is a usable length. */
const LONGEST = 2 ** 25 - 2;
const LARGEST_INTEGER = 2 ** 31 - 1;
const PERCENT_OF_BASIS: Quantity = { dimension: 'length', value: 0, percent: 1 };

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most)) || 0;

/** A literal below `least` is invalid, while a calculation is clamped to it. */
export function measure(dimension: Dimension, least = -Infinity, hundredPercent?: number): Grammar<number> {
  const onePercent = hundredPercent === undefined ? undefined : { dimension, value: hundredPercent / 100 };
  const most = dimension === 'length' ? LONGEST : LARGEST_INTEGER;
  return (stream) => {
    const token = stream.peek();
    if (!token || token.type === 'ident' || (token.type !== 'function' && token.number < least)) return undefined;
    const { context } = stream;
    let value: number;
    if (token.type === 'number' && dimension === 'length' && (token.number === 0 || context.quirky)) {
      value = token.number * context.zoom;
    } else {
      const quantity = quantityOf(token, { context, onePercent });
      if (quantity?.dimension !== dimension) return undefined;
      value = quantity.value;
    }
    stream.index++;
    return clamp(value, Math.max(least, -most), most);
  };
}

export const number = measure('number');
export const nonNegativeNumber = measure('number', 0);
export const length = measure('length');
export const nonNegativeLength = measure('length', 0);
export const angle = measure('angle');
export const resolution = measure('resolution', 0);
/** A number, or a percentage of 1. */
export const fraction = measure('number', -Infinity, 1);
export const nonNegativeFraction = measure('number', 0, 1);
export const alpha = map(fraction, (value) => clamp(value, 0, 1));
export const multiple: Grammar<Multiple> = map(nonNegativeNumber, (value) => ({ multiple: value }));

export const angleOrZero: Grammar<number> = (stream) =>
  stream.peek()?.type === 'number' && stream.peek()?.number === 0 ? number(stream) : angle(stream);

const percentOrNumber = measure('number', 0, 100);
/** 50 for `50%`. */
export const nonNegativePercent: Grammar<number> = (stream) =>
  stream.peek()?.type === 'number' ? undefined : percentOrNumber(stream);

export function integerFrom(least: number): Grammar<number> {
  const grammar = measure('number', least);
  return (stream) => {
    const token = stream.peek();
    if (token?.type === 'number' && /[.e]/i.test(token.text)) return undefined;
    const value = grammar(stream);
    return value === undefined ? undefined : Math.round(value);
  };
}
export const integer = integerFrom(-Infinity);

function lengthPercentageFrom(least: number): Grammar<LengthPercentage> {
  const plainLength = measure('length', least);
  return (stream) => {
    const token = stream.peek();
    if (token?.type === 'function') return calculation(stream, least);
    if (token?.type !== 'percentage') return plainLength(stream);
    if (token.number < least) return undefined;
    stream.index++;
    return percentage(clamp(token.number, -LONGEST, LONGEST));
  };
}

function calculation(stream: TokenStream, least: number): LengthPercentage | undefined {
  const token = stream.tokens[stream.index];
  const quantity = quantityOf(token, { context: stream.context, onePercent: PERCENT_OF_BASIS });
  if (quantity?.dimension !== 'length') return undefined;
  stream.index++;
  const floor = Math.max(least, -LONGEST);
  if (quantity.percent === undefined) return clamp(quantity.value, floor, LONGEST);
  const [percent, pixels] = [quantity.percent, quantity.value].map((part) => clamp(part, -LONGEST, LONGEST));
  const exact = quantity.evaluate ?? ((basis: number) => pixels + (percent * basis) / 100);
  if (!quantity.evaluate && pixels === 0) return percentage(Math.max(percent, floor));
  if (!quantity.evaluate && (least < 0 || (percent >= 0 && pixels >= 0))) return { percent, pixels, calc: 'sum' };
  // The samples tell apart equal texts whose relative units differ.
  const calc = `${serialize([token])} ${[0, 100, 1000, LONGEST].map(exact).join()}`;
  return { percent, pixels, calc, evaluate: (basis) => clamp(exact(basis), floor, LONGEST) };
}

export const lengthPercentage = lengthPercentageFrom(-Infinity);
export const nonNegativeLengthPercentage = lengthPercentageFrom(0);
export const lengthOrAuto = either(lengthPercentage, oneOf('auto'));

/** `100% - value`: an offset from the far edge. */
export function fromFarEdge(value: LengthPercentage): Percentage {
  if (typeof value === 'number') return { percent: 100, pixels: -value || 0 };
  if (!value.evaluate) return { percent: 100 - value.percent, pixels: -value.pixels || 0 };
  return {
    percent: 0,
    pixels: 0,
    calc: `100% - ${value.calc}`,
    evaluate: (basis) => basis - resolveLength(value, basis),
  };
}

export function addLengths(a: LengthPercentage, b: LengthPercentage): LengthPercentage {
  if (typeof a === 'number' && typeof b === 'number') return a + b;
  const evaluate = (basis: number): number => resolveLength(a, basis) + resolveLength(b, basis);
  return { percent: 0, pixels: 0, calc: JSON.stringify([a, b]), evaluate };
}
