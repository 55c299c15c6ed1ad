import { sumOf } from '../../../base/sum.js';
import { isChecked, isDisabled } from '../../../dom/form-state.js';
import type { DomElement } from '../../../dom/node.js';
import { fromPixels, type LayoutUnit } from '../../../geometry/layout-unit.js';
import { withOverrides } from '../../../style/cascade/style-object.js';
import type { StyleOverrides } from '../../../style/computed-style.js';
import { CONTROL_PARTS } from '../../../style/html/control-parts.js';
import type { ComputedStyle, ElementStyles } from '../../../style/index.js';
import type { FontSelector } from '../../../text/font-selector.js';
import type { Font } from '../../../text/font.js';
import { ShapedText } from '../../../text/shaped-text.js';
import { transformText } from '../../../text/text-transform.js';
import { lineHeightOf } from '../../inline/vertical-align.js';
import { toPhysicalEdges } from '../../writing-modes/to-physical.js';
import { fillBox } from '../anonymous-boxes.js';
import { kindOf, kindOfPart, placementOf, setTraits } from '../box-traits.js';
import { Box, type BoxChild, type Control, type TextRun, type Widget } from '../box.js';

export const ONE_LINE = { display: 'block', whiteSpaceCollapse: 'preserve', textWrapMode: 'nowrap' } as const;

/** These cannot show a page's own background or border, and so keep their native look under one. */
const ALWAYS_NATIVE: readonly Widget['kind'][] = ['checkbox', 'radio', 'range', 'range-thumb'];

export const textRun = (text: string, style: ComputedStyle): TextRun => ({ kind: 'text', text, style });

/** Gives the boxes of the element's children or, in their place, of `inner`; either between its `::before` and `::after`. */
export type Children = (inner?: readonly BoxChild[]) => BoxChild[];

/** An anonymous block within a control. */
const emptyPart = (style: ComputedStyle): Box => setTraits(new Box('block', style, 'block', undefined));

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

  /** Whether it has the platform's look, which a page's own background or border takes from most controls. */
  looksNative(kind: Widget['kind']): boolean {
    const { hasAuthorBackground, hasAuthorBorder } = this.style;
    return this.isNative && (ALWAYS_NATIVE.includes(kind) || !(hasAuthorBackground || hasAuthorBorder));
  }

  partStyle(name: string): ComputedStyle {
    return this.styles.parts!.get(name)!;
  }

  /** The box of a pseudo-element, unless the page has hidden it. `fill` is given its style. */
  part(
    name: string,
    fill: (style: ComputedStyle) => BoxChild[] = () => [],
    overrides?: StyleOverrides,
    isItem = false,
  ): Box[] {
    const own = this.partStyle(name);
    if (own.display === 'none') return [];
    const style = overrides ? withOverrides(own, overrides) : own;
    const parent = CONTROL_PARTS.get(name)!.parent;
    const isInContainer = /flex|grid/.test(parent ? kindOf(this.partStyle(parent)) : this.box.kind);
    const isPartItem = isItem || isInContainer;
    const box = new Box(kindOfPart(style, isPartItem), style, placementOf(style, isPartItem), this.element, 'part');
    return [fillBox(setTraits(box), fill(style))];
  }

  /** For the part that holds a control's one line: it is cut off within these margins, which are in device pixels. */
  cutWithin(margin: Record<'inlineStart' | 'inlineEnd' | 'blockStart' | 'blockEnd', number>): StyleOverrides {
    const { writingMode } = this.box;
    const { top, right, bottom, left } = toPhysicalEdges(margin, writingMode);
    return {
      ...{ marginTop: top, marginRight: right, marginBottom: bottom, marginLeft: left },
      [writingMode.isVertical ? 'overflowY' : 'overflowX']: 'clip',
    };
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
  widthOf(text: string, style = this.style): number {
    // Chromium measures each word and each space by itself here.
    return sumOf(transformText(text, style, '').split(/( )/), (word) => {
      const shaped = new ShapedText(word);
      shaped.append(0, word.length, this.fonts.stackOf(style), false, style);
      return shaped.width(0, word.length);
    });
  }

  numberAttribute(name: string, fallback: number): number {
    const value = parseFloat(this.element.getAttribute(name) ?? '');
    return Number.isFinite(value) ? value : fallback;
  }

  countAttribute(name: string, fallback: number): number {
    const count = Math.trunc(this.numberAttribute(name, 0));
    return count > 0 ? count : fallback;
  }

  widget(kind: Widget['kind'], fraction = 0): Widget {
    const { element } = this;
    return {
      kind,
      disabled: isDisabled(element),
      checked: isChecked(element),
      indeterminate: kind === 'progress' && !element.hasAttribute('value'),
      fraction,
    };
  }

  finish(kind: Widget['kind'] | undefined, control: Control, children: BoxChild[], fraction = 0): Box {
    const { box } = this;
    if (kind && this.looksNative(kind)) box.widget = this.widget(kind, fraction);
    else if (kind === 'menu-list' && this.isNative) box.widget = this.widget('menu-list-arrow');
    box.control = control;
    return fillBox(box, children);
  }
}
