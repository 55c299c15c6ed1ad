import {
  endOfBareUrl,
  endOfComment,
  endOfName,
  endOfString,
  ESCAPE,
  isSpace,
  startsIdentifier,
  unescape,
} from './lexemes.js';
import { CLOSERS, type Token, type TokenType } from './token.js';

/** The grammars recurse, so what `var()` nests deeper than this is invalid, whatever the limits allow. */
const DEEPEST = 1024;
const NO_CHILDREN: Token[] = [];
const NUMBER = /[+-]?(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?/y;

/** https://www.w3.org/TR/css-syntax-3/#tokenization, straight into component values. */
class Tokenizer {
  private readonly top: Token[] = [];
  /** The functions and blocks that are not closed yet. */
  private readonly open: Token[] = [];
  private list = this.top;
  private at = 0;
  private afterSpace = false;

  constructor(private readonly text: string) {}

  run(): Token[] {
    while (this.at < this.text.length) {
      this.consumeToken();
      if (this.open.length > DEEPEST) return tokenize(')');
    }
    return this.top;
  }

  private consumeToken(): void {
    const { text, at } = this;
    const char = text[at];
    if (isSpace(text.charCodeAt(at))) {
      this.afterSpace = true;
      this.at++;
    } else if (char === '/' && text[at + 1] === '*') this.at = endOfComment(text, at);
    else if (char === '"' || char === "'") this.consumeString(char);
    else if (this.startsNumber(char)) this.consumeNumeric(NUMBER.lastIndex);
    else if (startsIdentifier(text, at)) this.consumeIdentLike();
    else if (char === '#' && endOfName(text, at + 1) > at + 1) this.consumeHash();
    else this.consumePunctuation(char);
  }

  private startsNumber(char: string): boolean {
    // Signs, the point and the digits lie in this range. Most tokens are thus spared the pattern.
    if (char < '+' || char > '9') return false;
    NUMBER.lastIndex = this.at;
    return NUMBER.test(this.text);
  }

  private consumeUpTo(end: number): string {
    const written = this.text.slice(this.at, end);
    this.at = end;
    return written;
  }

  private consumeName(): string {
    return unescape(this.consumeUpTo(endOfName(this.text, this.at)));
  }

  private consumeString(quote: string): void {
    const { text, at } = this;
    const end = endOfString(text, at);
    this.add(end < text.length && text[end] !== quote ? 'bad' : 'string', unescape(text.slice(at + 1, end)));
    this.at = end + 1;
  }

  private consumeNumeric(endOfDigits: number): void {
    const digits = this.consumeUpTo(endOfDigits);
    const number = Number(digits);
    if (this.text[this.at] === '%') this.add('percentage', digits, this.consumeUpTo(this.at + 1), number);
    else if (startsIdentifier(this.text, this.at))
      this.add('dimension', digits, this.consumeName().toLowerCase(), number);
    else this.add('number', digits, '', number);
  }

  private consumeIdentLike(): void {
    const written = this.consumeName();
    const name = written.toLowerCase();
    if (this.text[this.at] !== '(') return this.add('ident', written, name);
    this.at++;
    const endOfUrl = name === 'url' ? endOfBareUrl(this.text, this.at) : -1;
    if (endOfUrl < 0) return this.add('function', written, name);
    const address = this.consumeUpTo(endOfUrl).trim();
    this.add(/[\s"'(]/.test(address.replace(ESCAPE, '')) ? 'bad' : 'url', unescape(address));
    this.at++;
  }

  private consumeHash(): void {
    this.at++;
    const kind = startsIdentifier(this.text, this.at) ? 'id' : '';
    this.add('hash', this.consumeName(), kind);
  }

  private consumePunctuation(char: string): void {
    const { open } = this;
    this.at++;
    if (char === '(' || char === '[' || char === '{') return this.add(char, char);
    if (char !== ')' && char !== ']' && char !== '}') return this.add('delim', char, char);
    if (open.length === 0 || CLOSERS[open[open.length - 1].type] !== char) return this.add('bad', char);
    open.pop();
    this.list = open.at(-1)?.children ?? this.top;
    this.afterSpace = false;
  }

  private add(type: TokenType, text: string, name = '', number = 0): void {
    const opens = type === 'function' || type === '(' || type === '[' || type === '{';
    const token = { type, text, name, number, children: opens ? [] : NO_CHILDREN, afterSpace: this.afterSpace };
    this.list.push(token);
    this.afterSpace = false;
    if (!opens) return;
    this.open.push(token);
    this.list = token.children;
  }
}

export const tokenize = (text: string): Token[] => new Tokenizer(text).run();
