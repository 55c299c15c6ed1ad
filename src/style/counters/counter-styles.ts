import type { ListStyleType } from '../values.js';
import type { CounterStyleRule, WeightedSymbol } from './counter-style-rule.js';
import { spellInLonghand } from './east-asian.js';
import { predefinedStyles } from './predefined.js';

/** Past this many symbols, browsers use the fallback style. */
const LONGEST = 120;
const UNSIGNED_SYSTEMS = ['cyclic', 'fixed'];
let predefined: ReadonlyMap<string, CounterStyleRule> | undefined;

/** Each symbol in turn, then each twice, and so on. */
function spellSymbolic(value: number, symbols: readonly string[]): string | undefined {
  const times = Math.ceil(value / symbols.length);
  return value > 0 && times <= LONGEST ? symbols[(value - 1) % symbols.length].repeat(times) : undefined;
}

function spellAdditive(value: number, symbols: readonly WeightedSymbol[]): string | undefined {
  let [text, rest] = ['', value];
  for (const [weight, symbol] of symbols) {
    const times = weight === 0 ? Number(value === 0) : Math.floor(rest / weight);
    if (times > LONGEST) return undefined;
    text += symbol.repeat(times);
    rest -= weight * times;
  }
  return rest === 0 && text ? text : undefined;
}

/** `lowest` is what the first symbol is worth: digits start at 0, letters at 1. */
function spellByPlace(value: number, symbols: readonly string[], lowest: 0 | 1): string | undefined {
  if (symbols.length < 2 || value < lowest) return undefined;
  let [text, rest] = ['', value];
  do {
    text = symbols[(rest - lowest) % symbols.length] + text;
    rest = Math.floor((rest - lowest) / symbols.length);
  } while (rest > 0);
  return text;
}

/** https://www.w3.org/TR/css-counter-styles-3/#counter-style-system */
function spell(
  value: number,
  { system, symbols = [], additive = [], first = 1 }: CounterStyleRule,
): string | undefined {
  if (system === 'cyclic') return symbols.at((value - 1) % symbols.length);
  if (system === 'fixed') return symbols[value - first];
  if (system === 'symbolic') return spellSymbolic(value, symbols);
  if (system.startsWith('longhand')) return spellInLonghand(value, symbols, system);
  if (system === 'additive') return spellAdditive(value, additive);
  return spellByPlace(value, symbols, system === 'alphabetic' ? 1 : 0);
}

/** https://www.w3.org/TR/css-counter-styles-3/#generate-a-counter. Undefined where the fallback has to. */
function represent(value: number, style: CounterStyleRule): string | undefined {
  const { system, ranges, pad, negative = ['-'] } = style;
  const isInRange = ranges
    ? ranges.some(([least, most]) => value >= least && value <= most)
    : value >= 0 || /cyclic|numeric|fixed/.test(system);
  const isSigned = value < 0 && !UNSIGNED_SYSTEMS.includes(system);
  const digits = isInRange ? spell(isSigned ? -value : value, style) : undefined;
  if (digits === undefined) return undefined;
  const [before = '', after = ''] = isSigned ? negative : [];
  const padding = pad
    ? pad[1].repeat(Math.max(0, Math.min(pad[0], LONGEST) - [...(before + digits + after)].length))
    : '';
  return before + padding + digits + after;
}

/** Turns counter values into text, by the predefined styles and a page's `@counter-style` rules. */
export class CounterStyles {
  private readonly own: ReadonlyMap<string, CounterStyleRule>;

  constructor(readonly rules: readonly CounterStyleRule[] = []) {
    this.own = new Map(rules.map((rule) => [rule.name, rule]));
  }

  /** As `counter()` gives it. */
  format(value: number, type: ListStyleType): string {
    if (type === 'none') return '';
    if (typeof type === 'object' && 'text' in type) return type.text;
    const tried = new Set<string>();
    for (let style = this.resolve(type); !tried.has(style.name); style = this.resolve(style.fallback ?? 'decimal')) {
      const text = represent(value, style);
      if (text !== undefined) return text;
      tried.add(style.name);
    }
    return String(value);
  }

  /** With the style's prefix and suffix. */
  markerText(value: number, type: ListStyleType): string {
    if (type === 'none' || (typeof type === 'object' && 'text' in type)) return this.format(value, type);
    const { prefix = '', suffix = '. ' } = this.resolve(type);
    return prefix + this.format(value, type) + suffix;
  }

  private resolve(type: Exclude<ListStyleType, { text: string }>): CounterStyleRule {
    if (typeof type === 'object') return { name: '', suffix: ' ', ...type };
    const rule = this.ruleNamed(type);
    return rule && !rule.base ? rule : this.extended(rule);
  }

  private ruleNamed(name: string): CounterStyleRule | undefined {
    predefined ??= new Map(predefinedStyles().map((rule) => [rule.name, rule]));
    return this.own.get(name) ?? predefined.get(name.toLowerCase());
  }

  /** With what it takes from the styles that it extends. A chain that breaks off or loops ends at `decimal`. */
  private extended(rule: CounterStyleRule | undefined): CounterStyleRule {
    const chain = new Set<CounterStyleRule>();
    let base = rule;
    for (; base?.base && !chain.has(base); base = this.ruleNamed(base.base)) chain.add(base);
    const root = base && !base.base ? base : this.resolve('decimal');
    const descriptors = [root, ...[...chain].reverse()].flatMap((link) => Object.entries(link));
    return {
      ...root,
      ...Object.fromEntries(descriptors.filter(([, value]) => value !== undefined)),
      system: root.system,
    };
  }
}
