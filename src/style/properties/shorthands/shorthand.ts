import { anyOrder } from '../../grammar/combinators.js';
import type { Grammar } from '../../syntax/token-stream.js';
import { splitTokens, type Token } from '../../syntax/token.js';
import { tokenize } from '../../syntax/tokenizer.js';
import { propertyNamed } from '../registry.js';

/** The tokens of each longhand in turn. One that is left out is reset to its initial value. */
export type Parts = readonly (readonly Token[] | undefined)[];

export interface Shorthand {
  readonly longhands: readonly string[];
  readonly split: Grammar<Parts>;
}

export const family = (prefix: string, suffixes: string): string[] =>
  suffixes.split(' ').map((suffix) => `${prefix}-${suffix}`);
export const spanOf =
  (grammar: Grammar<unknown>): Grammar<Token[]> =>
  (stream) =>
    stream.span(grammar);
export const longhand = (name: string): Grammar<Token[]> => spanOf(propertyNamed(name).grammar);

/** What each grammar took, whatever order it was written in. */
export function unordered(grammars: readonly Grammar<Token[]>[]): Grammar<Parts> {
  const any = anyOrder(Object.fromEntries(grammars.entries()));
  return (stream) => {
    const found = any(stream);
    return found && grammars.map((_, index) => found[index]);
  };
}

/** Keywords that stand for a value of each longhand, with `|` between those. */
export function presets(values: Record<string, string>): Grammar<Parts> {
  return (stream) => {
    const name = stream.take('ident')?.name ?? '';
    return stream.done && Object.hasOwn(values, name)
      ? splitTokens(tokenize(values[name]), '|').map((part) => (part.length > 0 ? part : undefined))
      : undefined;
  };
}

export function unorderedOf(longhands: readonly string[]): Shorthand {
  return { longhands, split: unordered(longhands.map(longhand)) };
}

/** If the second longhand is left out, it copies the first, or takes what `imply` makes of it. */
export function pairOf(first: string, second: string, imply = (tokens: Token[]): Token[] => tokens): Shorthand {
  const [readFirst, readSecond] = [longhand(first), longhand(second)];
  return {
    longhands: [first, second],
    split(stream) {
      const tokens = readFirst(stream);
      return tokens && [tokens, readSecond(stream) ?? imply(tokens)];
    },
  };
}
