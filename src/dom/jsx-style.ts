import { hyphenate } from '../base/hyphenate.js';
import { splitOnWhitespace } from './node.js';

/** Properties whose bare numbers are not pixels. */
const UNITLESS = new Set(
  splitOnWhitespace(`animation-iteration-count aspect-ratio border-image-outset border-image-slice border-image-width box-flex
    box-ordinal-group column-count columns fill-opacity flex flex-grow flex-line-count flex-shrink flood-opacity
    font-size-adjust font-weight grid-area grid-column grid-column-end grid-column-start grid-row grid-row-end
    grid-row-start line-clamp line-height opacity order orphans scale stop-opacity stroke-dasharray stroke-dashoffset
    stroke-miterlimit stroke-opacity stroke-width tab-size widows z-index zoom`),
);

/** Templates for `next/og` clamp with `lineClamp` alone, where browsers need all this. */
const CLAMPING_BOX = 'display:-webkit-box;-webkit-box-orient:vertical;overflow:hidden';

const CLOSERS: Record<string, string | undefined> = { '(': ')', '[': ']', '{': '}' };

/** Whether a value stays within its own declaration: all that it opens is closed, and no semicolon stands outside. */
function isSelfContained(value: string): boolean {
  if (!/[;"'\\/()[\]{}]/.test(value)) return true;
  const open: string[] = [];
  for (const [part] of value.matchAll(
    /\\[^]|"(?:[^"\\\n\r\f]|\\[^])*"|'(?:[^'\\\n\r\f]|\\[^])*'|\/\*[^]*?\*\/|url\([^"'()\\]*\)|\/\*|[;"'\\()[\]{}]/gi,
  )) {
    const closer = CLOSERS[part];
    if (closer) open.push(closer);
    else if (part === open.at(-1)) open.pop();
    else if (part === '/*' || (part.length === 1 && (part !== ';' || open.length === 0))) return false;
  }
  return open.length === 0;
}

function propertyName(key: string): string {
  return key.startsWith('--') ? key : hyphenate(key).replace(/^(?=ms-|webkit-)/, '-');
}

/** Undefined for what makes no declaration. */
function valueText(name: string, value: unknown): string | undefined {
  if (typeof value === 'number') {
    const isBare = value === 0 || name.startsWith('--') || UNITLESS.has(name.replace(/^-[a-z]+-/, ''));
    return isBare ? String(value) : `${value}px`;
  }
  if (typeof value !== 'string' || value === '') return undefined;
  const text = value.trim().replace(/;$/, '');
  return isSelfContained(text) ? text : undefined;
}

/** The `style` attribute that React would write for a style object. */
export function styleText(style: object): string {
  const declarations: string[] = [];
  let clamp: string[] = [];
  for (const [key, value] of Object.entries(style)) {
    const name = propertyName(key);
    const text = valueText(name, value);
    if (text === undefined || !/^[\w\u0080-\uffff-]+$/.test(key)) continue;
    if (name === 'line-clamp') clamp = [`-webkit-line-clamp:${text}`, CLAMPING_BOX];
    else declarations.push(`${name}:${text}`);
  }
  return [...declarations, ...clamp].join(';');
}
