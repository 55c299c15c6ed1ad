import { hyphenate } from '../base/hyphenate.js';
import { styleText } from './jsx-style.js';
import type { Attribute } from './node.js';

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
  /^(?:(?:alignment|baseline|color|dominant|fill|flood|font|image|letter|lighting|paint|pointer|shape|stop|stroke|transform|unicode|vector|word|writing)[A-Z]|clip(?:Path$|Rule)|maskType|marker(?:Start|Mid|End)|text(?!Length)[A-Z])/;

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
    // `className` and `tw` add up. Of other props with one name, the first counts.
    if (same >= 0 && name === 'class') attributes[same] = { name, value: `${attributes[same].value} ${textOf(given)}` };
    if ((isFlag && !given) || same >= 0) continue;
    const isStyle = prop === 'style' && typeof given === 'object';
    const text = isStyle ? styleText(given) : textOf(given);
    attributes.push({ name, value: isFlag ? '' : text });
  }
  return attributes;
}

/** Few enough to pass as arguments. */
const BYTES_PER_CALL = 8192;

/** An image may be given as bytes. Its format is read from them, so the URL need not name one. */
function textOf(value: unknown): string {
  const bytes = value instanceof ArrayBuffer ? new Uint8Array(value) : value;
  if (!(bytes instanceof Uint8Array)) return String(value);
  let binary = '';
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL)
    binary += String.fromCharCode(...bytes.subarray(at, at + BYTES_PER_CALL));
  return `data:application/octet-stream;base64,${btoa(binary)}`;
}
