// https://html.spec.whatwg.org/multipage/rendering.html#widgets, at Chromium's sizes.
import {
  inputTypeOf,
  isChecked,
  isDisabled,
  isListBox,
  selectedOptionsOf,
  showsPlaceholder,
  valueOf,
} from '../../dom/form-state.js';
import { type DomElement, HTML_NAMESPACE } from '../../dom/node.js';
import { fromPixels, fromPixelsCeil } from '../../geometry/layout-unit.js';
import {
  anonymousStyle,
  type ComputedStyle,
  type ElementStyles,
  type StyleOverrides,
  withOverrides,
} from '../../style/index.js';
import { normalLineHeight } from '../../text/font-metrics.js';
import type { FontSelector } from '../../text/font-selector.js';
import { ShapedText } from '../../text/shaped-text.js';
import { transformText } from '../../text/text-transform.js';
import { lineHeightOf } from '../inline/vertical-align.js';
import { fillBox } from './anonymous-boxes.js';
import { setTraits } from './box-traits.js';
import { Box, type BoxChild, type Control, type Widget } from './box.js';

/** In CSS pixels. */
const [CHECKBOX_SIDE, RANGE_WIDTH, RANGE_HEIGHT, ARROW_WIDTH, MENU_PADDING, SPIN_BUTTON_WIDTH] = [
  13, 129, 16, 16, 4, 15,
];
const [DEFAULT_COLUMNS, DEFAULT_ROWS, DEFAULT_LIST_ROWS, FILE_NAME_COLUMNS] = [20, 2, 4, 34];
const CONTROLS = new Set(['input', 'button', 'select', 'textarea', 'progress', 'meter']);
const DEFAULT_LABELS: Record<string, string> = { submit: 'Submit', reset: 'Reset', button: '' };
/** What an empty field shows. Each run of letters or dashes is a part of its own, with a pixel of padding. */
const DATE_FORMATS: Record<string, string> = {
  date: 'mm/dd/yyyy',
  time: '--:-- --',
  month: '--------- ----',
  week: 'Week --, ----',
  'datetime-local': 'mm/dd/yyyy, --:-- --',
};
const [SCROLLBAR_WIDTH, TICKS_HEIGHT] = [15, 6];
const ONE_LINE = { display: 'block', whiteSpaceCollapse: 'preserve', textWrapMode: 'nowrap' } as const;
const ONE_NORMAL_LINE = { ...ONE_LINE, lineHeight: 'normal' } as const;
const BLOCK = { display: 'block' } as const;

export function isControl({ localName, namespace }: DomElement): boolean {
  return namespace === HTML_NAMESPACE && CONTROLS.has(localName);
}

function numberAttribute(element: DomElement, name: string, fallback: number): number {
  const value = parseFloat(element.getAttribute(name) ?? '');
  return Number.isFinite(value) ? value : fallback;
}

function countAttribute(element: DomElement, name: string, fallback: number): number {
  const count = Math.trunc(numberAttribute(element, name, 0));
  return count > 0 ? count : fallback;
}

/** The characters that the longest number among these, and between them, takes. */
function digitsOf(numbers: readonly string[]): number {
  const [whole, fraction] = [0, 1].map((part) =>
    Math.max(...numbers.map((number) => number.split('.')[part]?.length ?? 0)),
  );
  return whole + (fraction && fraction + 1);
}

/** Fills the box of one control. */
export class ControlBuilder {
  private readonly element: DomElement;
  private readonly style: ComputedStyle;

  /** `children` gives the boxes of the element's own children, for the controls that show them. */
  constructor(
    private readonly box: Box,
    private readonly styles: ElementStyles,
    private readonly fonts: FontSelector,
    private readonly children: () => BoxChild[],
  ) {
    this.element = box.element!;
    this.style = box.style;
  }

  build(): Box {
    const { box, element } = this;
    box.isFlowRoot = box.kind === 'block';
    const type = inputTypeOf(element);
    if (element.isHtml('button'))
      return this.fill('button', { centersContent: 'safe', baseline: 'content-edge' }, this.children());
    if (element.isHtml('select')) return isListBox(element) ? this.listBox() : this.menuList();
    if (element.isHtml('textarea')) return this.textArea();
    if (!type) return this.gauge();
    if (type in DEFAULT_LABELS) {
      box.keepsEmptyLine = true;
      return this.fill('button', { centersContent: 'safe' }, [
        this.text(element.getAttribute('value') ?? DEFAULT_LABELS[type], this.style),
      ]);
    }
    if (type === 'checkbox' || type === 'radio') {
      const side = this.isNative ? this.units(CHECKBOX_SIDE) : 0;
      return this.fill(
        type,
        { inlineSize: side, blockSize: side, baseline: this.isNative ? 'border-edge' : 'margin-edge' },
        [],
      );
    }
    if (type === 'range') return this.gauge();
    if (type === 'color') return this.colorWell();
    return type === 'file' ? this.filePicker() : this.textField(type);
  }

  private get isNative(): boolean {
    return this.style.appearance !== 'none';
  }

  private units(cssPixels: number): number {
    return fromPixels(cssPixels * this.style.effectiveZoom);
  }

  private text(text: string, style: ComputedStyle): BoxChild {
    return { kind: 'text', text, style };
  }

  private widthOf(text: string, style: ComputedStyle = this.style): number {
    const shaped = new ShapedText(transformText(text, style, ''));
    shaped.append(0, shaped.text.length, this.fonts.stackOf(style), false, style);
    return shaped.width(0, shaped.text.length);
  }

  private part(style: ComputedStyle, text: string): Box {
    const part = setTraits(new Box('block', style, 'block', undefined));
    part.keepsEmptyLine = true;
    return fillBox(part, [this.text(text, style)]);
  }

  private fill(kind: Widget['kind'], control: Control, children: BoxChild[], fraction = 0): Box {
    const { box, element, style } = this;
    // A page's own background or border takes the native look away, except from controls that cannot show one.
    const isRestyled =
      (style.hasAuthorBackground || style.hasAuthorBorder) && !['checkbox', 'radio', 'range'].includes(kind);
    if (this.isNative && (!isRestyled || kind === 'menu-list')) {
      const indeterminate = kind === 'progress' && !element.hasAttribute('value');
      box.widget = {
        kind: isRestyled ? 'menu-list-arrow' : kind,
        disabled: isDisabled(element),
        checked: isChecked(element),
        indeterminate,
        fraction,
      };
    }
    box.control = control;
    return fillBox(box, children);
  }

  /** The value, or else the placeholder. */
  private editor(overrides: StyleOverrides, value: string): Box {
    const { element, styles } = this;
    if (!showsPlaceholder(element) || !styles.placeholder)
      return this.part(anonymousStyle(this.style, overrides), value);
    return this.part(withOverrides(styles.placeholder, overrides), element.getAttribute('placeholder')!);
  }

  private get averageWidth(): number {
    const { averageWidth } = this.fonts.stackOf(this.style).primary.metrics;
    return Math.max(averageWidth, Math.round(averageWidth));
  }

  private textField(type: string): Box {
    const { element, style } = this;
    const font = this.fonts.stackOf(style).primary;
    const value = valueOf(element).replace(/[\r\n]/g, '');
    const isTooTight = lineHeightOf(style, font) < fromPixels(normalLineHeight(font.metrics));
    const line = isTooTight ? ONE_NORMAL_LINE : ONE_LINE;
    const control = { centersContent: 'unsafe', isCompressible: true } as const;
    if (type in DATE_FORMATS) return this.dateField(type, value);
    const [min, max] = ['min', 'max'].map((name) => element.getAttribute(name));
    const isBounded = type === 'number' && Boolean(min && max) && element.getAttribute('step') !== 'any';
    const columns = isBounded
      ? digitsOf([min!, max!, element.getAttribute('step') ?? '1'])
      : type === 'number'
        ? DEFAULT_COLUMNS
        : countAttribute(element, 'size', DEFAULT_COLUMNS);
    const extra = Math.max(0, Math.round(font.metrics.maxWidth) - this.averageWidth);
    const inlineSize =
      fromPixels(Math.ceil(columns * this.averageWidth + extra)) + (isBounded ? this.units(SPIN_BUTTON_WIDTH) : 0);
    const blockSize = isTooTight ? fromPixels(normalLineHeight(font.metrics)) : lineHeightOf(style, font);
    return this.fill('text-field', style.fieldSizing === 'content' ? control : { ...control, inlineSize, blockSize }, [
      this.editor(line, value),
    ]);
  }

  private dateField(type: string, value: string): Box {
    const { style } = this;
    const { fontSize, effectiveZoom: zoom } = style;
    const format = DATE_FORMATS[type];
    const parts = format.match(/-+|\b[mdy]+\b/g)!.length;
    const widest = format
      .replace('---------', 'September')
      .replace(/--:-- --/, '00:00 AM')
      .replace(/-|\b[dy]+/g, (run) => '0'.repeat(run.length));
    // The picker's icon, with its padding and the gap before it.
    const [icon, gap] = type === 'time' ? [fontSize * 1.05 + 6 * zoom, 8 * zoom] : [fontSize + 4 * zoom, 16 * zoom];
    const beforePeriod = format.includes(':') ? -0.3 * fontSize : 0;
    const inlineSize = fromPixelsCeil(this.widthOf(widest) + 2 * parts * zoom + beforePeriod + icon + gap);
    const blockSize = Math.max(
      fromPixels(icon),
      lineHeightOf(style, this.fonts.stackOf(style).primary) + this.units(2),
    );
    const shown = this.part(anonymousStyle(style, { ...ONE_LINE, paddingLeft: zoom }), value || format);
    return this.fill('text-field', { centersContent: 'unsafe', isCompressible: true, inlineSize, blockSize }, [shown]);
  }

  private textArea(): Box {
    const { element, style } = this;
    const inlineSize =
      fromPixels(Math.ceil(countAttribute(element, 'cols', DEFAULT_COLUMNS) * this.averageWidth)) +
      (style.overflowY === 'hidden' ? 0 : this.units(SCROLLBAR_WIDTH));
    const blockSize =
      countAttribute(element, 'rows', DEFAULT_ROWS) * lineHeightOf(style, this.fonts.stackOf(style).primary);
    this.box.clipsOverflow = this.box.isScrollContainer = true;
    const size = style.fieldSizing === 'content' ? {} : { inlineSize, blockSize };
    return this.fill('text-field', { ...size, baseline: 'margin-edge', isCompressible: true }, [
      this.editor(BLOCK, valueOf(element)),
    ]);
  }

  private menuList(): Box {
    const { element, style } = this;
    const labelOf = (option: DomElement): string =>
      (option.getAttribute('label') || option.textContent).replace(/[ \t\n\r\f]+/g, ' ').trim();
    const options = element.descendants().filter((child) => child.isHtml('option'));
    const widest = options.reduce(
      (most, option) =>
        Math.max(most, this.widthOf((option.parentElement?.isHtml('optgroup') ? '    ' : '') + labelOf(option))),
      0,
    );
    const zoom = this.isNative ? style.effectiveZoom : 0;
    const { ascent, descent } = this.fonts.stackOf(style).primary.metrics;
    const [start, end] = [MENU_PADDING * zoom, ARROW_WIDTH * zoom];
    const [paddingLeft, paddingRight] = style.direction === 'ltr' ? [start, end] : [end, start];
    const inner = anonymousStyle(style, {
      ...ONE_LINE,
      lineHeight: this.isNative ? ascent + descent : style.lineHeight,
      paddingLeft,
      paddingRight,
      paddingTop: zoom,
      paddingBottom: zoom,
    });
    const [selected] = selectedOptionsOf(element);
    const control = {
      inlineSize: fromPixels(Math.ceil(widest) + start + end),
      centersContent: 'unsafe',
      isCompressible: true,
    } as const;
    return this.fill('menu-list', control, [this.part(inner, selected ? labelOf(selected) : '')]);
  }

  private listBox(): Box {
    const { element, style } = this;
    const lineHeight = Math.max(
      fromPixels(style.fontSize * 1.2),
      lineHeightOf(style, this.fonts.stackOf(style).primary),
    );
    const blockSize = countAttribute(element, 'size', DEFAULT_LIST_ROWS) * (lineHeight + this.units(1));
    return this.fill('list-box', { blockSize, baseline: 'margin-edge', isCompressible: true }, this.children());
  }

  private gauge(): Box {
    const { element } = this;
    const isRange = element.isHtml('input');
    const min = element.isHtml('progress') ? 0 : numberAttribute(element, 'min', 0);
    const max = numberAttribute(element, 'max', isRange ? 100 : 1);
    const value = numberAttribute(element, 'value', isRange ? (min + max) / 2 : 0);
    const fraction = max > min ? Math.max(0, Math.min(1, (value - min) / (max - min))) : 0;
    const thumb = this.styles.sliderThumb;
    if (isRange && !this.isNative && thumb?.appearance === 'none') return this.styledRange(thumb, fraction);
    const size = isRange
      ? {
          inlineSize: this.units(RANGE_WIDTH),
          blockSize: this.units(RANGE_HEIGHT + (element.hasAttribute('list') ? TICKS_HEIGHT : 0)),
        }
      : {};
    return this.fill(
      isRange ? 'range' : element.isHtml('meter') ? 'meter' : 'progress',
      { ...size, baseline: 'border-edge', isCompressible: true },
      [],
      fraction,
    );
  }

  /** A range whose thumb the page draws itself. */
  private styledRange(thumb: ComputedStyle, fraction: number): Box {
    const offset = { percent: 100 * fraction, pixels: typeof thumb.width === 'number' ? -fraction * thumb.width : 0 };
    const side = this.style.direction === 'rtl' ? 'right' : 'left';
    const style = withOverrides(thumb, { position: 'relative', [side]: offset });
    const control = {
      inlineSize: this.units(RANGE_WIDTH),
      centersContent: 'unsafe',
      baseline: 'border-edge',
      isCompressible: true,
    } as const;
    return this.fill('range', control, [setTraits(new Box('block', style, 'block', undefined))], fraction);
  }

  private colorWell(): Box {
    const [, hex = '000000'] = /^#([\da-f]{6})$/i.exec(valueOf(this.element)) ?? [];
    const [r, g, b] = [0, 2, 4].map((at) => parseInt(hex.slice(at, at + 2), 16));
    const zoom = this.style.effectiveZoom;
    const margins = { marginTop: 4 * zoom, marginBottom: 4 * zoom, marginLeft: 2 * zoom, marginRight: 2 * zoom };
    const swatch = anonymousStyle(this.style, {
      display: 'block',
      ...margins,
      height: { percent: 100, pixels: -8 * zoom },
      backgroundColor: { r, g, b, a: 1 },
    });
    return this.fill('button', { baseline: 'content-edge' }, [setTraits(new Box('block', swatch, 'block', undefined))]);
  }

  private filePicker(): Box {
    const { element, style, styles } = this;
    const isMultiple = element.hasAttribute('multiple');
    const buttonStyle = styles.fileSelectorButton ?? anonymousStyle(style, BLOCK);
    const button = setTraits(new Box('block', buttonStyle, 'inline', element, 'part'));
    new ControlBuilder(button, styles, this.fonts, this.children).fill('button', { centersContent: 'safe' }, [
      this.text(isMultiple ? 'Choose Files' : 'Choose File', buttonStyle),
    ]);
    const inlineSize = fromPixels(Math.ceil(FILE_NAME_COLUMNS * this.widthOf('0')));
    return this.fill('button', { inlineSize, isCompressible: true }, [button, this.text('No file chosen', style)]);
  }
}
