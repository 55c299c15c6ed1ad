// prettier-ignore
export type TokenType =
  'ident' | 'function' | 'number' | 'percentage' | 'dimension' | 'string' | 'url' | 'hash' | 'delim' | '(' | '[' | '{' | 'bad';

/** A component value. White space is no token, but a mark on the token after it. */
export interface Token {
  readonly type: TokenType;
  /** As written, with escapes undone. Of a numeric token, its digits and sign. */
  readonly text: string;
  /** In lower case: an identifier, a function's name, a unit or a delimiter. Of a hash, `id` if it can be one. */
  readonly name: string;
  readonly number: number;
  /** The contents of a function or block. */
  readonly children: Token[];
  readonly afterSpace: boolean;
}

/** By the type of each token that has children. */
export const CLOSERS: Readonly<Record<string, string>> = { function: ')', '(': ')', '[': ']', '{': '}' };

export const isWord = (token: Token | undefined, word: string): boolean =>
  token?.type === 'ident' && token.name === word;

export const isDelimiter = (token: Token | undefined, char: string): boolean =>
  token?.type === 'delim' && token.name === char;

export function splitTokens(tokens: readonly Token[], delimiter: string): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (isDelimiter(token, delimiter)) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}
