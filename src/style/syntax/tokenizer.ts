// prettier-ignore
export type TokenType =
  'ident' | 'function' | 'number' | 'percentage' | 'dimension' | 'string' | 'url' | 'hash' | 'delim' | '(' | '[' | '{' | 'bad';

/** A component value. White space is no token, but a mark on the token after it. */
export interface Token {
  readonly type: TokenType;
  /** As written, with escapes undone. Of a numeric token, its digits and sign. */
  readonly text: string;
  /** In lower case: an identifier, a function's name, a unit or a delimiter. */
  readonly name: string;
  readonly number: number;
  /** The contents of a function or block. */
  readonly children: Token[];
  readonly afterSpace: boolean;
}

/** The grammars recurse, so what `var()` nests deeper than this is invalid, whatever the limits allow. */
const DEEPEST = 1024;
const NO_CHILDREN: Token[] = [];
const NUMBER = /[+-]?(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?/y;
const ESCAPE = /\\(?:([0-9a-f]{1,6})(?:\r\n|[ \t\n\r\f])?|(\r\n|[\n\r\f])|([^]|$))/gi;
const ESCAPE_HERE = new RegExp(ESCAPE.source, 'iy');
const CLOSERS: Partial<Record<TokenType, string>> = { function: ')', '(': ')', '[': ']', '{': '}' };
const BACKSLASH = 92;
const HYPHEN = 45;

export const isSpace = (code: number): boolean =>
  code === 32 || code === 10 || code === 9 || code === 13 || code === 12;
const isNewline = (code: number): boolean => code === 10 || code === 13 || code === 12;
const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => ((code | 32) >= 97 && (code | 32) <= 122) || code === 95 || code >= 128;
const isEscapeAt = (text: string, at: number): boolean =>
  text.charCodeAt(at) === BACKSLASH && !isNewline(text.charCodeAt(at + 1));

export function startsIdentifier(text: string, at: number): boolean {
  const start = text.charCodeAt(at) === HYPHEN ? at + 1 : at;
  const code = text.charCodeAt(start);
  return isLetter(code) || code === HYPHEN || isEscapeAt(text, start);
}

export function endOfName(text: string, start: number): number {
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (isLetter(code) || code === HYPHEN || isDigit(code)) at++;
    else if (isEscapeAt(text, at)) at = endOfEscape(text, at);
    else break;
  }
  return at;
}

function endOfEscape(text: string, at: number): number {
  ESCAPE_HERE.lastIndex = at;
  ESCAPE_HERE.test(text);
  return ESCAPE_HERE.lastIndex;
}

/** The index of the closing quote, or of the line break or end that cut the string short. */
export function endOfString(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  let at = start + 1;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code === quote || isNewline(code)) break;
    at = code === BACKSLASH ? endOfEscape(text, at) : at + 1;
  }
  return at;
}

/** Given the index after `url(`: that of its closing parenthesis, or −1 if the address is quoted. */
export function endOfBareUrl(text: string, start: number): number {
  let at = start;
  while (isSpace(text.charCodeAt(at))) at++;
  if (text[at] === '"' || text[at] === "'") return -1;
  while (at < text.length && text.charCodeAt(at) !== 41) at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
  return Math.min(at, text.length);
}

export function endOfComment(text: string, start: number): number {
  const end = text.indexOf('*/', start + 2);
  return end < 0 ? text.length : end + 2;
}

export function unescape(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPE, (_, hex?: string, __?: string, literal?: string) => {
    if (!hex) return literal ?? '';
    const code = parseInt(hex, 16);
    return code === 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? '\ufffd' : String.fromCodePoint(code);
  });
}

/** https://www.w3.org/TR/css-syntax-3/#tokenization, straight into component values. */
export function tokenize(text: string): Token[] {
  const top: Token[] = [];
  const open: Token[] = [];
  let list = top;
  let afterSpace = false;
  const add = (type: TokenType, value: string, name = '', number = 0): void => {
    const opens = type === 'function' || type.length === 1;
    const token = { type, text: value, name, number, children: opens ? [] : NO_CHILDREN, afterSpace };
    list.push(token);
    afterSpace = false;
    if (!opens) return;
    open.push(token);
    list = token.children;
  };

  for (let at = 0; at < text.length;) {
    const code = text.charCodeAt(at);
    const char = text[at];
    if (isSpace(code)) {
      afterSpace = true;
      at++;
    } else if (char === '/' && text[at + 1] === '*') {
      at = endOfComment(text, at);
    } else if (char === '"' || char === "'") {
      const end = endOfString(text, at);
      add(end < text.length && text[end] !== char ? 'bad' : 'string', unescape(text.slice(at + 1, end)));
      at = end + 1;
    } else if (code >= 43 && code <= 57 && ((NUMBER.lastIndex = at), NUMBER.test(text))) {
      const digits = text.slice(at, (at = NUMBER.lastIndex));
      if (text[at] === '%') add('percentage', digits, text[at++], Number(digits));
      else if (!startsIdentifier(text, at)) add('number', digits, '', Number(digits));
      else add('dimension', digits, unescape(text.slice(at, (at = endOfName(text, at)))).toLowerCase(), Number(digits));
    } else if (startsIdentifier(text, at)) {
      const value = unescape(text.slice(at, (at = endOfName(text, at))));
      const name = value.toLowerCase();
      const isCall = text[at] === '(';
      if (isCall) at++;
      const end = isCall && name === 'url' ? endOfBareUrl(text, at) : -1;
      if (end < 0) add(isCall ? 'function' : 'ident', value, name);
      else {
        const address = text.slice(at, end).trim();
        add(/[\s"'(]/.test(address.replace(ESCAPE, '')) ? 'bad' : 'url', unescape(address));
        at = end + 1;
      }
    } else if (char === '#' && endOfName(text, at + 1) > at + 1) {
      const kind = startsIdentifier(text, at + 1) ? 'id' : '';
      add('hash', unescape(text.slice(at + 1, (at = endOfName(text, at + 1)))), kind);
    } else {
      at++;
      if (char === '(' || char === '[' || char === '{') add(char, char);
      else if (char !== ')' && char !== ']' && char !== '}') add('delim', char, char);
      else if (open.length === 0 || CLOSERS[open[open.length - 1].type] !== char) add('bad', char);
      else {
        open.pop();
        list = open.at(-1)?.children ?? top;
        afterSpace = false;
      }
    }
    if (open.length > DEEPEST) return tokenize(')');
  }
  return top;
}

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

export function quoteString(text: string): string {
  return `"${text.replace(/["\\\n\r\f]/g, (char) => `\\${char.charCodeAt(0).toString(16)} `)}"`;
}

/** Text that gives these tokens again, but for escapes in names. */
export function serialize(tokens: readonly Token[]): string {
  return tokens.map((token) => (token.afterSpace ? ' ' : '') + tokenText(token)).join('');
}

function tokenText({ type, text, name, children }: Token): string {
  if (type === 'string') return quoteString(text);
  if (type === 'url') return `url(${quoteString(text)})`;
  if (type === 'hash') return `#${text}`;
  if (type === 'dimension' || type === 'percentage') return text + name;
  const closer = CLOSERS[type];
  return closer ? `${text}${type === 'function' ? '(' : ''}${serialize(children)}${closer}` : text;
}
