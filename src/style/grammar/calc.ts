import type { ValueContext } from '../syntax/token-stream.js';
import { isDelimiter, splitTokens, type Token } from '../syntax/token.js';

export type Dimension = 'number' | 'length' | 'angle' | 'resolution' | 'time';

/** `value + percent% of a basis`, or else `evaluate(basis)`. */
export interface Quantity {
  readonly dimension: Dimension;
  readonly value: number;
  readonly percent?: number;
  readonly evaluate?: (basis: number) => number;
}

export interface CalcScope {
  readonly context: ValueContext;
  /** What 1% is; undefined where percentages are not allowed. */
  readonly onePercent?: Quantity;
  /** The channels of a relative colour. */
  readonly constants?: Readonly<Record<string, number>>;
}

const inUnits = (dimension: Dimension, sizes: Record<string, number>): [string, Quantity][] =>
  Object.entries(sizes).map(([unit, value]) => [unit, { dimension, value }]);

const ABSOLUTE_UNITS = new Map([
  ...inUnits('length', { px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 96 / 72, pc: 16 }),
  ...inUnits('angle', { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }),
  ...inUnits('resolution', { x: 1, dppx: 1, dpi: 1 / 96, dpcm: 2.54 / 96 }),
  ...inUnits('time', { s: 1, ms: 0.001 }),
]);
/** `__qem` is an `em` in the user agent's sheet that marks a margin as quirky. */
const RELATIVE_UNIT = /^(?:__qem|r?(?:em|ex|ch|cap|ic|lh)|(?:[sld]?v|cq)(?:[whib]|min|max))$/;
const CONSTANTS: Record<string, number> = {
  pi: Math.PI,
  e: Math.E,
  infinity: Infinity,
  '-infinity': -Infinity,
  nan: NaN,
};
const DIMENSIONS = ['length', 'angle', 'resolution', 'time'] as const;
const RADIANS = Math.PI / 180;

interface MathFunction {
  /** The least and most arguments. */
  readonly arity: readonly [number, number];
  readonly apply: (values: number[]) => number;
  /** Where it is not that of the arguments. */
  readonly result?: Dimension;
}

const unary = (apply: (a: number) => number, result?: Dimension): MathFunction => ({
  arity: [1, 1],
  apply: ([a]) => apply(a),
  result,
});
const fold = (apply: (a: number, b: number) => number): MathFunction => ({
  arity: [1, Infinity],
  apply: (all) => all.reduce((a, b) => apply(a, b)),
});
const rounding = (round: (a: number) => number): MathFunction => ({
  arity: [1, 2],
  apply: ([a, step = 1]) => round(a / Math.abs(step)) * Math.abs(step),
});

const FUNCTIONS: Record<string, MathFunction> = {
  min: fold(Math.min),
  max: fold(Math.max),
  hypot: fold(Math.hypot),
  clamp: { arity: [3, 3], apply: ([least, value, most]) => Math.max(least, Math.min(value, most)) },
  progress: {
    arity: [3, 3],
    apply: ([value, from, to]) => (from === to ? 0 : Math.max(0, Math.min((value - from) / (to - from), 1))),
    result: 'number',
  },
  mod: { arity: [2, 2], apply: ([a, b]) => a - b * Math.floor(a / b) },
  rem: { arity: [2, 2], apply: ([a, b]) => a % b },
  pow: { arity: [2, 2], apply: ([a, b]) => a ** b },
  log: { arity: [1, 2], apply: ([a, base = Math.E]) => Math.log(a) / Math.log(base) },
  atan2: { arity: [2, 2], apply: ([a, b]) => Math.atan2(a, b) / RADIANS, result: 'angle' },
  round: rounding(Math.round),
  'round nearest': rounding(Math.round),
  'round up': rounding(Math.ceil),
  'round down': rounding(Math.floor),
  'round to-zero': rounding(Math.trunc),
  abs: unary(Math.abs),
  sign: unary(Math.sign, 'number'),
  sqrt: unary(Math.sqrt),
  exp: unary(Math.exp),
  sin: unary(Math.sin, 'number'),
  cos: unary(Math.cos, 'number'),
  tan: unary(Math.tan, 'number'),
  asin: unary((a) => Math.asin(a) / RADIANS, 'angle'),
  acos: unary((a) => Math.acos(a) / RADIANS, 'angle'),
  atan: unary((a) => Math.atan(a) / RADIANS, 'angle'),
};

const OF_NUMBERS = /^(?:pow|sqrt|exp|log|asin|acos|atan)$/;
const TRIGONOMETRIC = /^(?:sin|cos|tan)$/;

const isConstant = (quantity: Quantity): boolean => quantity.percent === undefined;
const valueAt = (quantity: Quantity, basis: number): number =>
  quantity.evaluate ? quantity.evaluate(basis) : quantity.value + ((quantity.percent ?? 0) * basis) / 100;

/** A numeric token or a math function: https://www.w3.org/TR/css-values-4/#math */
export function quantityOf(token: Token, scope: CalcScope): Quantity | undefined {
  switch (token.type) {
    case 'number':
      return { dimension: 'number', value: token.number };
    case 'percentage':
      return scope.onePercent && scale(scope.onePercent, token.number);
    case 'dimension': {
      const unit = ABSOLUTE_UNITS.get(token.name);
      if (unit) return scale(unit, unit.dimension === 'length' ? token.number * scope.context.zoom : token.number);
      if (!RELATIVE_UNIT.test(token.name)) return undefined;
      return { dimension: 'length', value: token.number * scope.context.relativeUnit(token.name) };
    }
    case 'ident':
      return constant(scope.constants, token.name);
    case 'function':
      if (token.name === 'anchor' || token.name === 'anchor-size')
        return anchorQuantity(token.name, token.children, scope);
      if (token.name === 'sibling-index' || token.name === 'sibling-count')
        return { dimension: 'number', value: scope.context.siblingPlace()[token.name === 'sibling-index' ? 0 : 1] };
      return token.name === 'calc' || token.name === '-webkit-calc'
        ? sum(token.children, scope)
        : applyFunction(token, scope);
    default:
      return undefined;
  }
}

function anchorQuantity(
  kind: 'anchor' | 'anchor-size',
  tokens: readonly Token[],
  scope: CalcScope,
): Quantity | undefined {
  const parts = splitTokens(tokens, ',');
  const [query, fallback] =
    parts.length === 1 && kind === 'anchor-size' && tokens[0]?.type !== 'ident' ? [[], tokens] : parts;
  const value = scope.context.anchor(kind, query);
  if (value !== null) return value === undefined ? undefined : { dimension: 'length', value };
  const quantity = fallback?.length === 1 ? quantityOf(fallback[0], scope) : undefined;
  return quantity?.dimension === 'number' && quantity.value === 0 ? { dimension: 'length', value: 0 } : quantity;
}

function constant(table: CalcScope['constants'], name: string): Quantity | undefined {
  return table && Object.hasOwn(table, name) ? { dimension: 'number', value: table[name] } : undefined;
}

function scale(quantity: Quantity, factor: number): Quantity {
  const { dimension, value, percent, evaluate } = quantity;
  if (percent === undefined) return { dimension, value: value * factor };
  return {
    dimension,
    value: value && value * factor,
    percent: percent * factor,
    evaluate: evaluate && ((basis) => evaluate(basis) * factor),
  };
}

/** `+` and `-` need white space on both sides. */
function sum(tokens: readonly Token[], scope: CalcScope): Quantity | undefined {
  const terms: Quantity[] = [];
  let [start, sign] = [0, 1];
  for (let at = 0; at <= tokens.length; at++) {
    const isMinus = isDelimiter(tokens[at], '-');
    if (at < tokens.length && !isMinus && !isDelimiter(tokens[at], '+')) continue;
    if (at < tokens.length && !(tokens[at].afterSpace && tokens[at + 1]?.afterSpace)) return undefined;
    const term = product(tokens.slice(start, at), scope);
    if (!term || (terms.length > 0 && term.dimension !== terms[0].dimension)) return undefined;
    terms.push(sign < 0 ? scale(term, -1) : term);
    [start, sign] = [at + 1, isMinus ? -1 : 1];
  }
  if (terms.length === 1) return terms[0];
  const total = (part: (term: Quantity) => number): number => terms.reduce((all, term) => all + part(term), 0);
  return {
    dimension: terms[0].dimension,
    value: total((term) => term.value),
    percent: terms.every(isConstant) ? undefined : total((term) => term.percent ?? 0),
    evaluate: terms.some((term) => term.evaluate) ? (basis) => total((term) => valueAt(term, basis)) : undefined,
  };
}

/** Brackets and constants such as `pi` count only within a calculation. */
function operandOf(token: Token, scope: CalcScope): Quantity | undefined {
  if (token.type === '(') return sum(token.children, scope);
  return quantityOf(token, scope) ?? (token.type === 'ident' ? constant(CONSTANTS, token.name) : undefined);
}

/** Units multiply and cancel, but the result has at most one. A percentage may only be scaled. */
function product(tokens: readonly Token[], scope: CalcScope): Quantity | undefined {
  if (tokens.length % 2 === 0) return undefined;
  let factor = 1;
  let relative: Quantity | undefined;
  const powers = { number: 0, length: 0, angle: 0, resolution: 0, time: 0 };
  for (let at = 0; at < tokens.length; at += 2) {
    const token = tokens[at];
    const divides = at > 0 && isDelimiter(tokens[at - 1], '/');
    if (at > 0 && !divides && !isDelimiter(tokens[at - 1], '*')) return undefined;
    const operand = operandOf(token, scope);
    if (!operand) return undefined;
    if (operand.dimension !== 'number') powers[operand.dimension] += divides ? -1 : 1;
    if (isConstant(operand)) factor = divides ? factor / operand.value : factor * operand.value;
    else if (divides || relative) return undefined;
    else relative = operand;
  }
  const [dimension = 'number', another] = DIMENSIONS.filter((each) => powers[each] !== 0);
  if (another || (dimension !== 'number' && powers[dimension] !== 1)) return undefined;
  if (!relative) return { dimension, value: factor };
  return relative.dimension === dimension ? scale(relative, factor) : undefined;
}

function applyFunction(token: Token, scope: CalcScope): Quantity | undefined {
  if (!Object.hasOwn(FUNCTIONS, token.name)) return undefined;
  const parts = splitTokens(token.children, ',');
  const strategy = FUNCTIONS[`${token.name} ${parts[0][0]?.name}`];
  if (strategy) parts.shift();
  const { arity, apply, result } = strategy ?? FUNCTIONS[token.name];
  if (parts.length < arity[0] || parts.length > arity[1]) return undefined;
  const operands: Quantity[] = [];
  for (const part of parts) {
    const operand = sum(part, scope);
    if (!operand || (operands.length > 0 && operand.dimension !== operands[0].dimension)) return undefined;
    operands.push(operand);
  }
  const { dimension: given } = operands[0];
  const takesAngle = TRIGONOMETRIC.test(token.name);
  const isInDegrees = takesAngle && given === 'angle';
  if ((takesAngle || OF_NUMBERS.test(token.name)) && given !== 'number' && !isInDegrees) return undefined;
  const dimension = result ?? given;
  const factor = isInDegrees ? RADIANS : 1;
  const evaluate = (basis: number): number => apply(operands.map((operand) => valueAt(operand, basis) * factor));
  if (operands.every(isConstant)) return { dimension, value: evaluate(0) };
  return result ? undefined : { dimension, value: 0, percent: 0, evaluate };
}
