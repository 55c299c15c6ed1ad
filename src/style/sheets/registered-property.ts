import { color } from '../grammar/color.js';
import { commaSeparated, customIdentifier, map, named, repeated, string } from '../grammar/combinators.js';
import { image } from '../grammar/image.js';
import { angle, integer, length, lengthPercentage, measure, number, resolution } from '../grammar/numeric.js';
import { transforms } from '../grammar/transform.js';
import { url } from '../grammar/url.js';
import { type Grammar, parseAll, TrialContext, type ValueContext } from '../syntax/token-stream.js';
import { tokenize } from '../syntax/tokenizer.js';
import type { Descriptors } from './descriptors.js';

/** Checks a value against a syntax, and gives its text with lengths made absolute. */
export type Syntax = (text: string, context: ValueContext) => string | undefined;

export interface RegisteredProperty {
  readonly name: string;
  readonly syntax: Syntax;
  readonly inherits: boolean;
  readonly initial: string | undefined;
}

const TYPES = new Map<string, Grammar<unknown>>(
  Object.entries({
    length,
    number,
    integer,
    angle,
    resolution,
    color,
    image,
    url,
    string,
    time: measure('time'),
    percentage: map(lengthPercentage, (value) => (typeof value === 'object' && !value.calc ? value : undefined)),
    'length-percentage': lengthPercentage,
    'custom-ident': customIdentifier(),
    'transform-function': transforms,
    'transform-list': transforms,
  }),
);

function parseAlternative(written: string): Syntax | undefined {
  const match = /^(?:<([a-z-]+)>|([\w-]+))([+#]?)$/.exec(written.trim());
  if (!match) return undefined;
  const [, type, keyword, multiplier] = match;
  const one = keyword ? named({ [keyword.toLowerCase()]: true }) : TYPES.get(type);
  if (!one) return undefined;
  const list = multiplier === '#' ? commaSeparated(one) : repeated(one, multiplier ? Infinity : 1);
  return (text, context) => {
    const values = parseAll(tokenize(text), list, context);
    if (!values) return undefined;
    if (!type?.startsWith('length') || !values.every((value) => typeof value === 'number')) return text;
    return values.map((value) => `${value / context.zoom}px`).join(multiplier === '#' ? ', ' : ' ');
  };
}

/** https://www.w3.org/TR/css-properties-values-api-1/#syntax-strings */
export function parseSyntax(written: string): Syntax | undefined {
  if (written.trim() === '*') return (text) => text;
  const alternatives = written.split('|').map(parseAlternative);
  if (!alternatives.every((syntax) => syntax !== undefined)) return undefined;
  return (text, context) =>
    alternatives.reduce<string | undefined>((found, syntax) => found ?? syntax(text, context), undefined);
}

const boolean = named({ true: true, false: false });

/** https://www.w3.org/TR/css-properties-values-api-1/#at-property-rule */
export function parseRegisteredProperty(name: string, descriptors: Descriptors): RegisteredProperty | undefined {
  const written = descriptors.read('syntax', string) ?? '';
  const syntax = parseSyntax(written);
  const inherits = descriptors.read('inherits', boolean);
  const initial = descriptors.text('initial-value');
  if (!name.startsWith('--') || !syntax || inherits === undefined) return undefined;
  if (written.trim() === '*') return { name, syntax, inherits, initial };
  // Computed, so that a length written as `0` still adds up in `calc()`.
  const computed = syntax(initial ?? '', new TrialContext());
  return computed === undefined ? undefined : { name, syntax, inherits, initial: computed };
}
