// What Satori reads otherwise than a browser in the props of one element.
import type { Props } from '../../src/dom/jsx-props.js';
import { styleText } from '../../src/dom/jsx-style.js';
import type { DomElement } from '../../src/dom/node.js';

const BORDER = /^border(Top|Right|Bottom|Left)?$/;
const BORDER_STYLE =
  /\b(none|hidden|dotted|dashed|solid|double|groove|ridge|inset|outset|inherit|initial|unset)\b|var\(/;

/** `lineClamp` counts only beside `display: block`, and may name its ellipsis: `2 "… more"`. */
function clampOf(lineClamp: unknown, isBlock: boolean): Props {
  const [, lines, , ellipsis] = /^(\d+)\s*(?:(["'])(.*)\2)?$/.exec(String(lineClamp)) ?? [];
  if (!isBlock || !Number(lines)) return {};
  return {
    lineClamp: Number(lines),
    '-quoin-block-ellipsis': ellipsis === undefined ? ellipsis : JSON.stringify(ellipsis),
  };
}

export function followSatoriProps(element: DomElement, props: Props): void {
  if (typeof props.style !== 'object' || !props.style) return;
  const { lineClamp, ...style }: Record<string, unknown> = { ...props.style };
  for (const [name, value] of Object.entries(style))
    if (BORDER.test(name) && value && !BORDER_STYLE.test(String(value)))
      style[name] = `${typeof value === 'number' ? `${value}px` : value} solid`;
  const isBlock = style.display ? style.display === 'block' : element.classNames.includes('block');
  element.setAttribute('style', styleText({ ...style, ...clampOf(lineClamp, isBlock) }));
}
