import { type Attribute, splitOnWhitespace } from './node.js';

export type Props = Readonly<Record<string, unknown>>;

const NOT_ATTRIBUTES = /^(?:children|key|ref|dangerouslySetInnerHTML|suppress[A-Z].*|__self|__source)$/;
const VALID_NAME = /^[^\s"'<>/=\0]+$/;
const RENAMED = new Map(
  Object.entries({
    className: 'class',
    tw: 'class',
    htmlFor: 'for',
    httpEquiv: 'http-equiv',
    acceptCharset: 'accept-charset',
    defaultValue: 'value',
    defaultChecked: 'checked',
  }),
);
/** These take the words `true` and `false`, where other attributes are present or absent. */
const SPELLS_BOOLEANS = /^(?:data-|aria-|contenteditable$|draggable$|spellcheck$|value$)/;
/** SVG's presentation attributes have hyphens; its others, such as `viewBox`, keep their capitals. */
const HYPHENATED_IN_SVG =
  /^(?:(?:alignment|baseline|color|dominant|fill|flood|font|image|letter|lighting|paint|pointer|shape|stop|stroke|transform|unicode|vector|word|writing)[A-Z]|clip(?:Path$|Rule)|marker(?:Start|Mid|End)|text(?!Length)[A-Z])/;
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

const hyphenate = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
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

function styleText(style: object): string {
  const declarations: string[] = [];
  let clamp: string[] = [];
  for (const [key, value] of Object.entries(style)) {
    if ((typeof value !== 'string' && typeof value !== 'number') || value === '' || !/^[\w\u0080-\uffff-]+$/.test(key))
      continue;
    const isCustom = key.startsWith('--');
    const name = isCustom ? key : hyphenate(key).replace(/^(?=ms-|webkit-)/, '-');
    const needsUnit =
      typeof value === 'number' && value !== 0 && !isCustom && !UNITLESS.has(name.replace(/^-[a-z]+-/, ''));
    const text = needsUnit ? `${value}px` : String(value).trim().replace(/;$/, '');
    if (!isSelfContained(text)) continue;
    if (name === 'line-clamp') clamp = [`-webkit-line-clamp:${text}`, CLAMPING_BOX];
    else declarations.push(`${name}:${text}`);
  }
  return [...declarations, ...clamp].join(';');
}

function attributeName(prop: string, isHtml: boolean): string {
  const renamed = RENAMED.get(prop);
  if (renamed || isHtml || prop === 'tabIndex') return renamed ?? prop.toLowerCase();
  if (/^(?:xlink|xml|xmlns)[A-Z]/.test(prop)) return hyphenate(prop).replace('-', ':');
  return HYPHENATED_IN_SVG.test(prop) ? hyphenate(prop) : prop;
}

/** The attributes that React would write for some props. */
export function attributesOf(props: Props, isHtml: boolean): Attribute[] {
  const attributes: Attribute[] = [];
  for (const [prop, given] of Object.entries(props)) {
    if (given === null || given === undefined || typeof given === 'function' || typeof given === 'symbol') continue;
    if (NOT_ATTRIBUTES.test(prop) || /^on[A-Z]/.test(prop) || !VALID_NAME.test(prop)) continue;
    const name = attributeName(prop, isHtml);
    const isFlag = typeof given === 'boolean' && !SPELLS_BOOLEANS.test(name);
    const same = attributes.findIndex((other) => other.name === name);
    if (same >= 0 && name === 'class') attributes[same] = { name, value: `${attributes[same].value} ${textOf(given)}` };
    if ((isFlag && !given) || same >= 0) continue;
    attributes.push({
      name,
      value: isFlag ? '' : prop === 'style' && typeof given === 'object' ? styleText(given) : textOf(given),
    });
  }
  return attributes;
}

/** An image may be given as bytes. Its format is read from them, so the URL need not name one. */
function textOf(value: unknown): string {
  const bytes = value instanceof ArrayBuffer ? new Uint8Array(value) : value;
  if (!(bytes instanceof Uint8Array)) return String(value);
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return `data:application/octet-stream;base64,${btoa(binary)}`;
}
