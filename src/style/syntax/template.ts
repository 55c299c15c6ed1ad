import { endOfBareUrl, endOfComment, endOfString, unescape } from './lexemes.js';
import { scanTo } from './scanner.js';
import { isDelimiter, type Token } from './token.js';
import { tokenize } from './tokenizer.js';

/** A call of `var()`, `env()` or `attr()`. */
export interface Substitution {
  readonly kind: string;
  readonly name: string;
  /** What follows the name of an attribute: `px`, `type(<color>)`… */
  readonly type: string;
  readonly fallback: Template | null;
}

/** A call of `if()`: https://www.w3.org/TR/css-values-5/#if-notation */
export interface Conditional {
  readonly branches: readonly (readonly [condition: Template, value: Template])[];
}

/** A value's text, cut at its substitutions. */
export type Template = readonly (string | Substitution | Conditional)[];

const MAY_SUBSTITUTE = /(?:var|env|attr|if)\(/i;
const HEAD = /^\s*((?:[\w\u0080-\uffff-]|\\.)+)([^,]*)(,?)/;

/** Undefined if a call is malformed. The sheet's scanner has already bounded the depth. */
export function parseTemplate(text: string): Template | undefined {
  if (!MAY_SUBSTITUTE.test(text)) return [text];
  const landmarks = /["'\\]|\/\*|(?<![\w-])(var|env|attr|if|url)\(/gi;
  const parts: Template[number][] = [];
  let start = 0;
  for (let match = landmarks.exec(text); match; match = landmarks.exec(text)) {
    const [at, next] = [match.index, landmarks.lastIndex];
    const kind = match[1]?.toLowerCase();
    if (match[0] === '\\') landmarks.lastIndex++;
    else if (match[0] === '/*') landmarks.lastIndex = endOfComment(text, at);
    else if (!kind) landmarks.lastIndex = endOfString(text, at) + 1;
    else if (kind === 'url') landmarks.lastIndex = Math.max(next, endOfBareUrl(text, next));
    else {
      const end = scanTo(text, next, text.length, ')');
      const inside = text.slice(next, end);
      const substitution = kind === 'if' ? parseConditional(inside) : parseCall(kind, inside);
      if (!substitution) return undefined;
      parts.push(text.slice(start, at), substitution);
      start = landmarks.lastIndex = end + 1;
    }
  }
  parts.push(text.slice(start));
  return parts.filter((part) => part !== '');
}

const hasBadToken = (tokens: readonly Token[]): boolean =>
  tokens.some(({ type, children }) => type === 'bad' || hasBadToken(children));

/** https://www.w3.org/TR/css-syntax-3/#typedef-declaration-value */
export function isWellFormed(value: string): boolean {
  if (!/[!;()[\]{}"']/.test(value)) return true;
  const tokens = tokenize(value.replaceAll('<!--', ' '));
  return !hasBadToken(tokens) && !tokens.some((token) => isDelimiter(token, '!') || isDelimiter(token, ';'));
}

function parseConditional(text: string): Conditional | undefined {
  const branches: [Template, Template][] = [];
  for (let at = 0; text.slice(at).trim() !== '';) {
    const end = scanTo(text, at, text.length, ';');
    let colon = at;
    for (; colon < end && text[colon] !== ':'; colon++)
      if (text[colon] === '(') colon = scanTo(text, colon + 1, end, ')');
    const [condition, value] = [text.slice(at, colon), text.slice(colon + 1, end)].map((part) =>
      parseTemplate(part.trim()),
    );
    if (colon >= end || !condition || !value) return undefined;
    branches.push([condition, value]);
    at = end + 1;
  }
  return branches.length > 0 ? { branches } : undefined;
}

function parseCall(kind: string, written: string): Substitution | undefined {
  const inside = written.replace(/^\s*\/\*.*?\*\//s, '');
  const head = HEAD.exec(inside);
  if (!head) return undefined;
  const [name, type] = [unescape(head[1]), head[2].replace(/\/\*.*?(?:\*\/|$)/gs, '').trim()];
  if (kind === 'var' && (!name.startsWith('--') || name === '--' || type)) return undefined;
  if (head[3] && !isWellFormed(inside.slice(head[0].length))) return undefined;
  const implied = kind === 'attr' && !type ? ['""'] : null;
  const fallback = head[3] ? parseTemplate(inside.slice(head[0].length).trim()) : implied;
  return fallback === undefined ? undefined : { kind, name, type, fallback };
}
