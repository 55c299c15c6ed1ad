import { checkLimit, type Limits } from '../../base/limits.js';
import { endOfBareUrl, endOfComment, endOfString, isSpace } from './lexemes.js';
import { CLOSERS } from './token.js';

/** Finds the structure of CSS text without making tokens, so that rules which never match cost next to nothing. */

const SIGNIFICANT = /[;{}()[\]"'\\/]/g;

/** The index of the first of `stops` (some of `;{})`) outside strings, comments and brackets; else `end`. */
export function scanTo(text: string, start: number, end: number, stops: string, limits?: Limits, depth = 0): number {
  const closers: string[] = [];
  SIGNIFICANT.lastIndex = start;
  while (SIGNIFICANT.test(text)) {
    const at = SIGNIFICANT.lastIndex - 1;
    if (at >= end) break;
    const char = text[at];
    if (closers.length === 0 && stops.includes(char)) return at;
    if (char === ';') continue;
    if (char === '\\') SIGNIFICANT.lastIndex = at + 2;
    else if (char === '"' || char === "'") SIGNIFICANT.lastIndex = endOfString(text, at) + 1;
    else if (char === '/') SIGNIFICANT.lastIndex = text[at + 1] === '*' ? endOfComment(text, at) : at + 1;
    else if (char === '(' || char === '[' || char === '{') {
      const urlEnd = char === '(' && followsUrl(text, at) ? endOfBareUrl(text, at + 1) : -1;
      if (urlEnd >= 0) SIGNIFICANT.lastIndex = urlEnd + 1;
      else closers.push(CLOSERS[char]);
      if (limits) checkLimit(limits, 'nestingDepth', depth + closers.length);
    } else if (char === closers.at(-1)) closers.pop();
  }
  return end;
}

function followsUrl(text: string, at: number): boolean {
  const last = text[at - 1];
  return (last === 'l' || last === 'L') && text.slice(at - 3, at).toLowerCase() === 'url';
}

export function skipSpaceAndComments(text: string, start: number, end: number): number {
  let at = start;
  while (at < end) {
    if (isSpace(text.charCodeAt(at))) at++;
    else if (text.startsWith('/*', at)) at = endOfComment(text, at);
    else break;
  }
  return Math.min(at, end);
}
