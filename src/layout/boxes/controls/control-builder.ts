import { isChecked, isDisabled } from '../../../dom/form-state.js';
import type { DomElement } from '../../../dom/node.js';
import { fromPixels, type LayoutUnit } from '../../../geometry/layout-unit.js';
import type { ComputedStyle, ElementStyles } from '../../../style/index.js';
import type { FontSelector } from '../../../text/font-selector.js';
import type { Font } from '../../../text/font.js';
import { ShapedText } from '../../../text/shaped-text.js';
import { transformText } from '../../../text/text-transform.js';
import { lineHeightOf } from '../../inline/vertical-align.js';
import { fillBox } from '../anonymous-boxes.js';
import { setTraits } from '../box-traits.js';
import { Box, type BoxChild, type Control, type TextRun, type Widget } from '../box.js';

export const ONE_LINE = { display: 'block', whiteSpaceCollapse: 'preserve', textWrapMode: 'nowrap' } as const;

/** These cannot show a page's own background or border, and so keep their native look under one. */
const ALWAYS_NATIVE: readonly Widget['kind'][] = ['checkbox', 'radio', 'range'];

export const textRun = (text: string, style: ComputedStyle): TextRun => ({ kind: 'text', text, style });

/** An anonymous block within a control. */
export const emptyPart = (style: ComputedStyle): Box => setTraits(new Box('block', style, 'block', undefined));

export function textPart(style: ComputedStyle, text: string): Box {
  const part = emptyPart(style);
  part.keepsEmptyLine = true;
  return fillBox(part, [textRun(text, style)]);
}

/** The box of one control, with what each kind of control needs to fill it. */
export class ControlBuilder {
  readonly element: DomElement;
  readonly style: ComputedStyle;

  constructor(
    readonly box: Box,
    readonly styles: ElementStyles,
    readonly fonts: FontSelector,
  ) {
    this.element = box.element!;
    this.style = box.style;
    box.isFlowRoot = box.kind === 'block';
  }

  get isNative(): boolean {
    return this.style.appearance !== 'none';
  }

  get font(): Font {
    return this.fonts.stackOf(this.style).primary;
  }

  get lineHeight(): LayoutUnit {
    return lineHeightOf(this.style, this.font);
  }

  units(cssPixels: number): LayoutUnit {
    return fromPixels(cssPixels * this.style.effectiveZoom);
  }

  /** In device pixels. */
  widthOf(text: string): number {
    const { style } = this;
    const shaped = new ShapedText(transformText(text, style, ''));
    shaped.append(0, shaped.text.length, this.fonts.stackOf(style), false, style);
    return shaped.width(0, shaped.text.length);
  }

  numberAttribute(name: string, fallback: number): number {
    const value = parseFloat(this.element.getAttribute(name) ?? '');
    return Number.isFinite(value) ? value : fallback;
  }

  countAttribute(name: string, fallback: number): number {
    const count = Math.trunc(this.numberAttribute(name, 0));
    return count > 0 ? count : fallback;
  }

  finish(kind: Widget['kind'], control: Control, children: BoxChild[], fraction = 0): Box {
    const { box, element, style } = this;
    const isRestyled = (style.hasAuthorBackground || style.hasAuthorBorder) && !ALWAYS_NATIVE.includes(kind);
    if (this.isNative && (!isRestyled || kind === 'menu-list')) {
      box.widget = {
        kind: isRestyled ? 'menu-list-arrow' : kind,
        disabled: isDisabled(element),
        checked: isChecked(element),
        indeterminate: kind === 'progress' && !element.hasAttribute('value'),
        fraction,
      };
    }
    box.control = control;
    return fillBox(box, children);
  }
}
