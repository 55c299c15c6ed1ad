// https://html.spec.whatwg.org/multipage/rendering.html#anonymous-fieldset-content-box
import type { StyleOverrides } from '../../style/index.js';
import { anonymousBox } from './anonymous-boxes.js';
import { kindOf, setChildren } from './box-traits.js';
import { type Box, type BoxChild, isBox } from './box.js';

// prettier-ignore
const PASSED_TO_CONTENT = [
  'alignContent', 'alignItems', 'justifyContent', 'justifyItems', 'columnGap', 'rowGap', 'flexDirection', 'flexWrap',
  'gridAutoColumns', 'gridAutoFlow', 'gridAutoRows', 'gridTemplateAreas', 'gridTemplateColumns', 'gridTemplateRows',
  'columnCount', 'columnWidth', 'columnFill', 'columnRuleWidth', 'columnRuleStyle', 'columnRuleColor',
  'rowRuleWidth', 'rowRuleStyle', 'rowRuleColor',
] as const;

function isRenderedLegend(child: BoxChild): child is Box {
  if (!isBox(child) || child.pseudo || !child.element?.isHtml('legend')) return false;
  return child.style.float === 'none' && child.placement !== 'out-of-flow' && child.kind !== 'inline';
}

/** Gives a fieldset its rendered legend, if it has one, and one anonymous box around all the rest. */
export function fillFieldset(fieldset: Box, children: readonly BoxChild[]): Box {
  const { style } = fieldset;
  const kind = kindOf(style);
  const passed: StyleOverrides = Object.fromEntries(PASSED_TO_CONTENT.map((name) => [name, style[name]]));
  const display = kind === 'flex' || kind === 'grid' ? kind : 'flow-root';
  const legend = children.find(isRenderedLegend);
  const rest = children.filter((child) => child !== legend);
  const content = anonymousBox(style, { ...passed, display }, 'block', rest);
  return setChildren(fieldset, legend ? [legend, content] : [content]);
}
