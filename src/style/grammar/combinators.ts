// Grammars are built from these, much as in https://www.w3.org/TR/css-values-4/#value-defs
import { interned } from '../../base/intern.js';
import type { Grammar, TokenStream } from '../syntax/token-stream.js';
import type { Sides } from '../values.js';

type Words<Text extends string, Found = never> = Text extends `${infer Word} ${infer Rest}`
  ? Words<Rest, Found | Word>
  : Found | Text;
type ValueOf<Parser> = Parser extends Grammar<infer Value> ? Value : never;

export const CSS_WIDE_KEYWORDS = new Set(['initial', 'inherit', 'unset', 'revert', 'revert-layer']);
export const EMPTY: readonly never[] = [];

/** One of some space-separated keywords. */
export function oneOf<const Text extends string>(words: Text): Grammar<Words<Text>> {
  const names = (words.split(' ') as Words<Text>[]).map(interned);
  return (stream) => {
    const token = stream.peek();
    const index = token?.type === 'ident' ? names.indexOf(token.name as Words<Text>) : -1;
    if (index < 0) return undefined;
    stream.index++;
    return names[index];
  };
}

/** Keywords that stand for values. */
export function named<const Table extends Record<string, unknown>>(table: Table): Grammar<Table[keyof Table]> {
  return (stream) => {
    const token = stream.peek();
    if (token?.type !== 'ident' || !Object.hasOwn(table, token.name)) return undefined;
    stream.index++;
    return table[token.name as keyof Table];
  };
}

export function either<const Options extends Grammar<unknown>[]>(
  ...options: Options
): Grammar<ValueOf<Options[number]>> {
  return (stream) => {
    for (const option of options) {
      const value = stream.attempt(option);
      if (value !== undefined) return value as ValueOf<Options[number]>;
    }
    return undefined;
  };
}

export function map<From, const To>(
  grammar: Grammar<From>,
  convert: (value: From, stream: TokenStream) => To | undefined,
): Grammar<To> {
  return (stream) => {
    const value = grammar(stream);
    return value === undefined ? undefined : convert(value, stream);
  };
}

/** From one up to `most` in a row. */
export function repeated<Value>(grammar: Grammar<Value>, most = Infinity): Grammar<Value[]> {
  return (stream) => {
    const values: Value[] = [];
    while (values.length < most && !stream.done) {
      const value = stream.attempt(grammar);
      if (value === undefined) break;
      values.push(value);
    }
    return values.length > 0 ? values : undefined;
  };
}

export function commaSeparated<Value>(grammar: Grammar<Value>): Grammar<Value[]> {
  return (stream) => {
    const values: Value[] = [];
    do {
      const value = grammar(stream);
      if (value === undefined) return undefined;
      values.push(value);
    } while (stream.delimiter(','));
    return values;
  };
}

/** From `least` to `most` values with commas between. */
export function argumentList<Value>(grammar: Grammar<Value>, least: number, most = least): Grammar<Value[]> {
  return map(commaSeparated(grammar), (values) =>
    values.length >= least && values.length <= most ? values : undefined,
  );
}

/** CSS's `a || b`: at least one, each at most once, in any order. */
export function anyOrder<const Parts extends Record<string, Grammar<unknown>>>(
  parts: Parts,
): Grammar<{ [Name in keyof Parts]?: ValueOf<Parts[Name]> }> {
  const names = Object.keys(parts);
  return (stream) => {
    const found: Record<string, unknown> = {};
    const start = stream.index;
    const takeOne = (name: string): boolean =>
      found[name] === undefined && (found[name] = stream.attempt(parts[name])) !== undefined;
    while (!stream.done && names.some(takeOne));
    return stream.index > start ? (found as { [Name in keyof Parts]?: ValueOf<Parts[Name]> }) : undefined;
  };
}

/** A call of one of several functions, each with the grammar of its arguments. */
export function call<Value>(functions: Record<string, Grammar<Value>>): Grammar<Value> {
  return (stream) => {
    const token = stream.peek();
    if (token?.type !== 'function' || !Object.hasOwn(functions, token.name)) return undefined;
    const value = stream.within(token.children, functions[token.name]);
    if (value !== undefined) stream.index++;
    return value;
  };
}

/** What follows a keyword or a delimiter. */
export function after<Value>(marker: string, grammar: Grammar<Value>): Grammar<Value> {
  return (stream) => (stream.keyword(marker) || stream.delimiter(marker) ? grammar(stream) : undefined);
}

/** What comes before a delimiter. */
export function followedBy<Value>(grammar: Grammar<Value>, delimiter: string): Grammar<Value> {
  return (stream) => {
    const value = grammar(stream);
    return value !== undefined && stream.delimiter(delimiter) ? value : undefined;
  };
}

export function sides<Value>(grammar: Grammar<Value>): Grammar<Sides<Value>> {
  return map(repeated(grammar, 4), ([top, right = top, bottom = top, left = right]) => [top, right, bottom, left]);
}

/** One value for both axes, or one each. */
export function pair<Value>(grammar: Grammar<Value>): Grammar<{ readonly x: Value; readonly y: Value }> {
  return map(repeated(grammar, 2), ([x, y = x]) => ({ x, y }));
}

export function listOrNone<Value>(grammar: Grammar<readonly Value[]>, keyword = 'none'): Grammar<readonly Value[]> {
  return (stream) => (stream.keyword(keyword) ? EMPTY : grammar(stream));
}

export function orNull<Value>(grammar: Grammar<Value>, keyword = 'none'): Grammar<Value | null> {
  return (stream) => (stream.keyword(keyword) ? null : grammar(stream));
}

export const string: Grammar<string> = (stream) => stream.take('string')?.text;

export function customIdentifier(...reserved: string[]): Grammar<string> {
  return (stream) => {
    const token = stream.peek();
    if (token?.type !== 'ident' || CSS_WIDE_KEYWORDS.has(token.name)) return undefined;
    return token.name === 'default' || reserved.includes(token.name) ? undefined : stream.take('ident')?.text;
  };
}
