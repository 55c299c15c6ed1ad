import { CLOSERS, type Token } from './token.js';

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
