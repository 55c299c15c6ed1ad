// Where names, strings, URLs and comments end in CSS text. The tokenizer and the scanner have to agree on that.

export const ESCAPE = /\\(?:([0-9a-f]{1,6})(?:\r\n|[ \t\n\r\f])?|(\r\n|[\n\r\f])|([^]|$))/gi;
const ESCAPE_HERE = new RegExp(ESCAPE.source, 'iy');
const TAB = 9;
const LINE_FEED = 10;
const FORM_FEED = 12;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const HYPHEN = 45;
const BACKSLASH = 92;

export const isSpace = (code: number): boolean => code === SPACE || code === TAB || isNewline(code);
const isNewline = (code: number): boolean => code === LINE_FEED || code === CARRIAGE_RETURN || code === FORM_FEED;
const isDigit = (code: number): boolean => code >= 48 && code <= 57;
/** ASCII letters, `_`, and all that is not ASCII. */
const startsName = (code: number): boolean => ((code | 32) >= 97 && (code | 32) <= 122) || code === 95 || code >= 128;
const isEscapeAt = (text: string, at: number): boolean =>
  text.charCodeAt(at) === BACKSLASH && !isNewline(text.charCodeAt(at + 1));

export function startsIdentifier(text: string, at: number): boolean {
  const start = text.charCodeAt(at) === HYPHEN ? at + 1 : at;
  const code = text.charCodeAt(start);
  return startsName(code) || code === HYPHEN || isEscapeAt(text, start);
}

export function endOfName(text: string, start: number): number {
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (startsName(code) || code === HYPHEN || isDigit(code)) at++;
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
  while (at < text.length && text[at] !== ')') at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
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
