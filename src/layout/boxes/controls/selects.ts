import { isListBox, selectedOptionsOf } from '../../../dom/form-state.js';
import type { DomElement } from '../../../dom/node.js';
import { fromPixels, saturate } from '../../../geometry/layout-unit.js';
import { anonymousStyle } from '../../../style/index.js';
import { toPhysicalEdges } from '../../writing-modes/to-physical.js';
import { WritingMode } from '../../writing-modes/writing-mode.js';
import type { Box, BoxChild } from '../box.js';
import { type ControlBuilder, ONE_LINE, textPart } from './control-builder.js';

/** In CSS pixels. */
const ARROW_WIDTH = 16;
const MENU_PADDING = 4;
const GROUP_INDENT = '    ';
const DEFAULT_ROWS = 4;
const LEAST_ROW_HEIGHT_EM = 1.2;

const labelOf = (option: DomElement): string =>
  (option.getAttribute('label') || option.textContent).replace(/[ \t\n\r\f]+/g, ' ').trim();

function widestOptionOf(control: ControlBuilder): number {
  let widest = 0;
  for (const option of control.element.descendants()) {
    if (!option.isHtml('option')) continue;
    const indent = option.parentElement?.isHtml('optgroup') ? GROUP_INDENT : '';
    widest = Math.max(widest, control.widthOf(indent + labelOf(option)));
  }
  return widest;
}

function menuList(control: ControlBuilder): Box {
  const { element, style, isNative } = control;
  const { ascent, descent } = control.font.metrics;
  const pixel = isNative ? style.effectiveZoom : 0;
  const [start, end] = [MENU_PADDING * pixel, ARROW_WIDTH * pixel];
  const padding = toPhysicalEdges(
    { inlineStart: start, inlineEnd: end, blockStart: pixel, blockEnd: pixel },
    WritingMode.of(style),
  );
  const inner = anonymousStyle(style, {
    ...ONE_LINE,
    lineHeight: isNative ? ascent + descent : style.lineHeight,
    paddingTop: padding.top,
    paddingRight: padding.right,
    paddingBottom: padding.bottom,
    paddingLeft: padding.left,
  });
  const [selected] = selectedOptionsOf(element);
  const inlineSize = fromPixels(Math.ceil(widestOptionOf(control)) + start + end);
  return control.finish('menu-list', { inlineSize, centersContent: 'unsafe', isCompressible: true }, [
    textPart(inner, selected ? labelOf(selected) : ''),
  ]);
}

function listBox(control: ControlBuilder, options: BoxChild[]): Box {
  const lineHeight = Math.max(fromPixels(control.style.fontSize * LEAST_ROW_HEIGHT_EM), control.lineHeight);
  const blockSize = saturate(control.countAttribute('size', DEFAULT_ROWS) * (lineHeight + control.units(1)));
  return control.finish('list-box', { blockSize, baseline: 'margin-edge', isCompressible: true }, options);
}

export function select(control: ControlBuilder, children: () => BoxChild[]): Box {
  return isListBox(control.element) ? listBox(control, children()) : menuList(control);
}
