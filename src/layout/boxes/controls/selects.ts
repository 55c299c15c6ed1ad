import { isListBox, selectedOptionsOf } from '../../../dom/form-state.js';
import type { DomElement } from '../../../dom/node.js';
import { fromPixels } from '../../../geometry/layout-unit.js';
import { anonymousStyle } from '../../../style/index.js';
import { anonymousBox } from '../anonymous-boxes.js';
import type { Box, BoxChild } from '../box.js';
import { symbolBox } from '../generated-content.js';
import { type Children, type ControlBuilder, ONE_LINE, textPart, textRun } from './control-builder.js';

/** In CSS pixels. */
const ARROW_WIDTH = 16;
const MENU_PADDING = 4;
const GROUP_INDENT = '    ';
const DEFAULT_ROWS = 4;
const BLOCK = { display: 'block' } as const;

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

function shownLabelOf(select: DomElement): string {
  const selected = selectedOptionsOf(select);
  if (selected.length === 1) return labelOf(selected[0]);
  return select.hasAttribute('multiple') ? `${selected.length} selected` : '';
}

/** https://drafts.csswg.org/css-forms-1/#appearance */
function baseSelect(control: ControlBuilder): Box {
  const { element, style, box } = control;
  const label = anonymousBox(style, BLOCK, box.kind === 'block' ? 'block' : 'item', [
    textRun(shownLabelOf(element), style),
  ]);
  const icon = control.part('picker-icon', (own) =>
    typeof own.content === 'string'
      ? []
      : own.content.map((item) =>
          item.type === 'counter'
            ? symbolBox(own, 'disclosure-open')
            : textRun(item.type === 'text' ? item.text : '', own),
        ),
  );
  return control.finish(undefined, {}, [label, ...icon]);
}

function menuList(control: ControlBuilder): Box {
  const { element, style, isNative } = control;
  const { ascent, descent } = control.font.metrics;
  const pixel = isNative ? style.effectiveZoom : 0;
  const [start, end] = [MENU_PADDING * pixel, ARROW_WIDTH * pixel];
  const inner = anonymousStyle(style, {
    ...ONE_LINE,
    lineHeight: isNative || style.lineHeight === 'normal' ? ascent + descent : style.lineHeight,
    ...control.cutWithin({ inlineStart: start, inlineEnd: end, blockStart: pixel, blockEnd: pixel }),
    textOverflow: style.textOverflow,
  });
  const label = shownLabelOf(element);
  const widest = style.fieldSizing === 'content' ? 0 : widestOptionOf(control);
  const inlineSize = fromPixels(Math.ceil(Math.max(widest, control.widthOf(label))) + start + end);
  return control.finish('menu-list', { inlineSize, centersContent: 'unsafe', isCompressible: true }, [
    textPart(inner, label),
  ]);
}

function listBox(control: ControlBuilder, options: BoxChild[]): Box {
  const visibleRows =
    control.style.fieldSizing === 'content' ? undefined : control.countAttribute('size', DEFAULT_ROWS);
  return control.finish('list-box', { visibleRows, baseline: 'margin-edge', isCompressible: true }, options);
}

export function select(control: ControlBuilder, children: Children): Box {
  if (isListBox(control.element)) return listBox(control, children());
  return control.style.appearance === 'base-select' ? baseSelect(control) : menuList(control);
}
