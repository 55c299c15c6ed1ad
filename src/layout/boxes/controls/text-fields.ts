import { inputTypeOf, showsPlaceholder, valueOf } from '../../../dom/form-state.js';
import type { DomElement } from '../../../dom/node.js';
import { add, fromPixels, type LayoutUnit, multiply, saturate } from '../../../geometry/layout-unit.js';
import { anonymousStyle, type StyleOverrides, withOverrides } from '../../../style/index.js';
import { normalLineHeight } from '../../../text/font-metrics.js';
import { LogicalStyle } from '../../writing-modes/to-logical.js';
import { anonymousBox, fillBox } from '../anonymous-boxes.js';
import { setTraits } from '../box-traits.js';
import { Box } from '../box.js';
import { type ControlBuilder, ONE_LINE, textPart, textRun } from './control-builder.js';

const DEFAULT_COLUMNS = 20;
const DEFAULT_ROWS = 2;
const CANCEL_BUTTON_EMS = 9 / 13;
/** In CSS pixels. */
const SPIN_BUTTON_WIDTH = 15;
const CANCEL_BUTTON_MARGINS = 4;
const SCROLLBAR_WIDTHS = { auto: 15, thin: 10, none: 0 };
const ONE_NORMAL_LINE = { ...ONE_LINE, lineHeight: 'normal' } as const;
const BLOCK = { display: 'block' } as const;

export function singleLineValueOf(input: DomElement): string {
  return valueOf(input).replace(/[\r\n]/g, '');
}

/** The value, or else the placeholder. */
function editor({ element, style, styles }: ControlBuilder, overrides: StyleOverrides, value: string): Box {
  if (!showsPlaceholder(element) || !styles.placeholder) return textPart(anonymousStyle(style, overrides), value);
  const { placeholder } = styles;
  const text = element.getAttribute('placeholder')!;
  if (placeholder.fontSize === style.fontSize || !element.isHtml('input'))
    return textPart(withOverrides(placeholder, overrides), text);
  // In a size of its own, it stands on the baseline that the value would have.
  const inline = withOverrides(placeholder, { ...ONE_LINE, display: 'inline', lineHeight: 0 });
  const hint = fillBox(setTraits(new Box('inline', inline, 'inline', element, 'part')), [textRun(text, inline)]);
  return anonymousBox(style, { ...overrides, textAlign: placeholder.textAlign }, 'block', [hint]);
}

function columnWidthOf({ font }: ControlBuilder): number {
  return Math.max(font.metrics.averageWidth, Math.round(font.metrics.averageWidth));
}

/** The characters that the longest value of a number field takes. Undefined where its values have no bounds. */
function digitsOf(input: DomElement): number | undefined {
  const [min, max, step] = ['min', 'max', 'step'].map((name) => input.getAttribute(name));
  if (!min || !max || step === 'any') return undefined;
  const [whole, fraction] = [0, 1].map((part) =>
    Math.max(...[min, max, step ?? '1'].map((number) => number.split('.')[part]?.length ?? 0)),
  );
  return whole + (fraction && fraction + 1);
}

function fieldWidthOf(control: ControlBuilder): LayoutUnit {
  const column = columnWidthOf(control);
  const roomForWidest = Math.max(0, Math.round(control.font.metrics.maxWidth) - column);
  const widthFor = (columns: number): LayoutUnit => fromPixels(Math.ceil(columns * column + roomForWidest));
  if (inputTypeOf(control.element) !== 'number') return widthFor(control.countAttribute('size', DEFAULT_COLUMNS));
  const digits = digitsOf(control.element);
  return digits === undefined
    ? widthFor(DEFAULT_COLUMNS)
    : saturate(widthFor(digits) + control.units(SPIN_BUTTON_WIDTH));
}

/** The buttons of a number or search field take their room, though they show only under the pointer. */
function buttonRoomOf({ styles: { parts }, style }: ControlBuilder): number {
  const hasRoom = (name: string): boolean => {
    const part = parts?.get(name);
    return part !== undefined && part.display !== 'none' && part.appearance !== 'none';
  };
  if (hasRoom('-webkit-inner-spin-button')) return SPIN_BUTTON_WIDTH * style.effectiveZoom;
  if (!hasRoom('-webkit-search-cancel-button')) return 0;
  return Math.round(style.fontSize * CANCEL_BUTTON_EMS) + CANCEL_BUTTON_MARGINS * style.effectiveZoom;
}

export function textField(control: ControlBuilder): Box {
  const leastHeight = fromPixels(normalLineHeight(control.font.metrics));
  const isTooLow = control.lineHeight <= fromPixels(control.style.fontSize);
  const { blockSize } = control.box.logical;
  // Chromium drops the line height where the field has room to spare, which may move the text by a pixel.
  const isRoomy =
    typeof blockSize === 'object' || (typeof blockSize === 'number' && fromPixels(blockSize) > control.lineHeight);
  const line = {
    ...(isTooLow || isRoomy ? ONE_NORMAL_LINE : ONE_LINE),
    ...control.cutWithin({ inlineStart: 0, inlineEnd: buttonRoomOf(control), blockStart: 0, blockEnd: 0 }),
    ...(control.style.textOverflow === 'ellipsis' && { textOverflow: 'ellipsis' as const }),
  };
  const size =
    control.style.fieldSizing === 'content'
      ? {}
      : { inlineSize: fieldWidthOf(control), blockSize: isTooLow ? leastHeight : control.lineHeight };
  return control.finish('text-field', { centersContent: 'unsafe', isCompressible: true, ...size }, [
    editor(control, line, singleLineValueOf(control.element)),
  ]);
}

export function textArea(control: ControlBuilder): Box {
  const { box, element, style } = control;
  const textWidth = fromPixels(Math.ceil(control.countAttribute('cols', DEFAULT_COLUMNS) * columnWidthOf(control)));
  const inlineSize = add(
    textWidth,
    LogicalStyle.of(style).overflowBlock === 'hidden' ? 0 : control.units(SCROLLBAR_WIDTHS[style.scrollbarWidth]),
  );
  const blockSize = multiply(control.lineHeight, control.countAttribute('rows', DEFAULT_ROWS));
  const size = style.fieldSizing === 'content' ? {} : { inlineSize, blockSize };
  box.clipsOverflow = box.isScrollContainer = true;
  return control.finish('text-field', { ...size, baseline: 'margin-edge', isCompressible: true }, [
    editor(control, BLOCK, valueOf(element)),
  ]);
}
