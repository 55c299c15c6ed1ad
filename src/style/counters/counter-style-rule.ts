import {
  anyOrder,
  commaSeparated,
  customIdentifier,
  either,
  map,
  named,
  oneOf,
  repeated,
  string,
} from '../grammar/combinators.js';
import { integer, integerFrom } from '../grammar/numeric.js';
import type { Descriptors } from '../sheets/descriptors.js';

export interface CounterStyleRule {
  readonly name: string;
  readonly system: string;
  /** The style that an `extends` system takes its other descriptors from. */
  readonly base?: string;
  /** Of a `fixed` system. */
  readonly first?: number;
  readonly symbols?: readonly string[];
  /** Heaviest first. */
  readonly additive?: readonly WeightedSymbol[];
  readonly negative?: readonly string[];
  readonly prefix?: string;
  readonly suffix?: string;
  readonly ranges?: readonly (readonly [number, number])[];
  readonly pad?: WeightedSymbol;
  readonly fallback?: string;
}

export type WeightedSymbol = readonly [weight: number, symbol: string];

const identifier = customIdentifier();
const symbol = either(string, identifier);
const weighted = map(anyOrder({ weight: integerFrom(0), symbol }), ({ weight, symbol }) =>
  weight === undefined || symbol === undefined ? undefined : [weight, symbol],
);
const bound = (infinite: number): typeof integer => either(integer, named({ infinite }));
const range = map(bound(-Infinity), (least, stream) => map(bound(Infinity), (most) => [least, most])(stream));
const system = map(oneOf('cyclic numeric alphabetic symbolic additive fixed extends'), (system, stream) => ({
  system,
  first: system === 'fixed' ? integer(stream) : undefined,
  base: system === 'extends' ? identifier(stream) : undefined,
}));

/** https://www.w3.org/TR/css-counter-styles-3/#the-counter-style-rule */
export function parseCounterStyle(name: string, descriptors: Descriptors): CounterStyleRule | undefined {
  if (/^(?:none|decimal|disc|square|circle|disclosure-(?:open|closed))$/i.test(name)) return undefined;
  const rule: CounterStyleRule = {
    name,
    ...(descriptors.read('system', system) ?? { system: 'symbolic' }),
    symbols: descriptors.read('symbols', repeated(symbol)),
    additive: descriptors.read('additive-symbols', commaSeparated(weighted)),
    negative: descriptors.read('negative', repeated(symbol, 2)),
    prefix: descriptors.read('prefix', symbol),
    suffix: descriptors.read('suffix', symbol),
    ranges: descriptors.read('range', commaSeparated(range)),
    pad: descriptors.read('pad', weighted),
    fallback: descriptors.read('fallback', identifier),
  };
  if (rule.system === 'extends') return rule.base && !rule.symbols && !rule.additive ? rule : undefined;
  const needed = rule.system === 'numeric' || rule.system === 'alphabetic' ? 2 : 1;
  return ((rule.system === 'additive' ? rule.additive : rule.symbols)?.length ?? 0) >= needed ? rule : undefined;
}
