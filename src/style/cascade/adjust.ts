import { inputTypeOf } from '../../dom/form-state.js';
import { type DomElement, HTML_NAMESPACE, SVG_NAMESPACE } from '../../dom/node.js';
import { type Display, type Overflow, percentage, type StyleOverrides } from '../computed-style.js';
import { dropUnstyledLines, type Style } from './style-object.js';

const BLOCK_FORMS: Partial<Record<Display, Display>> = {
  inline: 'block',
  'inline-block': 'block',
  'inline-flex': 'flex',
  'inline-grid': 'grid',
  'inline-table': 'table',
  'inline list-item': 'list-item',
  'inline flow-root list-item': 'flow-root list-item',
  '-webkit-inline-box': '-webkit-box',
  ruby: 'block ruby',
  'ruby-text': 'block',
};
const INLINE_FORMS: Partial<Record<Display, Display>> = {
  block: 'inline-block',
  'flow-root': 'inline-block',
  flex: 'inline-flex',
  grid: 'inline-grid',
  table: 'inline-table',
  'list-item': 'inline list-item',
  '-webkit-box': '-webkit-inline-box',
  'block ruby': 'ruby',
};
const FLEX_OR_GRID = new Set<Display>([
  'flex',
  'inline-flex',
  'grid',
  'inline-grid',
  '-webkit-box',
  '-webkit-inline-box',
]);
/** https://www.w3.org/TR/css-display-3/#unbox */
const CANNOT_UNBOX =
  /^(?:br|wbr|meter|progress|canvas|embed|object|audio|iframe|img|video|frame|frameset|input|textarea|select)$/;
const CONTROLS = new Set(['button', 'input', 'select', 'textarea', 'meter', 'progress']);
/** The size that an SVG file gives itself has gone into that of its viewport. */
const FILLS_VIEWPORT: StyleOverrides = {
  boxSizing: 'border-box',
  width: percentage(100),
  height: percentage(100),
  minWidth: 0,
  minHeight: 0,
  maxWidth: 'none',
  maxHeight: 'none',
};

/** A native checkbox or radio button takes none from the page. */
const NO_INSETS: StyleOverrides = Object.fromEntries(
  ['Top', 'Right', 'Bottom', 'Left'].flatMap((side) => [
    [`padding${side}`, 0],
    [`border${side}Width`, 0],
  ]),
);

const isTablePart = (display: Display): boolean => display.startsWith('table-');
const blockFormOf = (display: Display): Display => (isTablePart(display) ? 'block' : (BLOCK_FORMS[display] ?? display));
const scrolls = (overflow: Overflow): boolean => overflow !== 'visible' && overflow !== 'clip';
const SCROLLING_FORMS: Partial<Record<Overflow, Overflow>> = { visible: 'auto', clip: 'hidden' };
const scrollable = (overflow: Overflow): Overflow => SCROLLING_FORMS[overflow] ?? overflow;

/** What no declaration can say, as one property depends on another. `element` is null for a pseudo-element. */
export function adjustStyle(style: Style, parent: Readonly<Style>, element: DomElement | null): void {
  if (element) adjustForElement(style, element);
  adjustDisplay(style, parent, element?.parent?.type === 'document');
  dropUnstyledLines(style);
  // https://www.w3.org/TR/css-overflow-3/#overflow-control
  if (scrolls(style.overflowX) !== scrolls(style.overflowY)) {
    style.overflowX = scrollable(style.overflowX);
    style.overflowY = scrollable(style.overflowY);
  }
  if (style.containerType !== 'normal' || style.contentVisibility !== 'visible') addImpliedContainment(style);
  if (parent.justifyItems.legacy && style.justifyItems.keyword === 'normal') style.justifyItems = parent.justifyItems;
  if (style.page === 'auto' || style.display === 'inline') style.page = parent.page;
  if (parent.interactivity === 'inert') style.interactivity = 'inert';
}

function adjustForElement(style: Style, element: DomElement): void {
  const { localName, namespace } = element;
  if (style.display === 'contents') {
    if (namespace === HTML_NAMESPACE ? CANNOT_UNBOX.test(localName) : element.isOutermostSvg) style.display = 'none';
  }
  if (namespace === SVG_NAMESPACE && element.parent?.type === 'document') Object.assign(style, FILLS_VIEWPORT);
  if (namespace !== HTML_NAMESPACE) return;
  if (localName === 'table' && style.textAlign.startsWith('-webkit-')) style.textAlign = 'start';
  if (CONTROLS.has(localName) && style.appearance === 'auto') {
    const { display } = style;
    if (display === 'inline' || display === 'inline-table' || isTablePart(display)) style.display = 'inline-block';
    else if (display === 'list-item' || display === 'table') style.display = 'block';
  }
  if (style.appearance !== 'none' && /^(?:checkbox|radio)$/.test(inputTypeOf(element))) Object.assign(style, NO_INSETS);
  const looksNative = style.appearance !== 'none' && !style.hasAuthorBackground && !style.hasAuthorBorder;
  if (looksNative && /^(?:submit|reset|button)$/.test(inputTypeOf(element))) style.lineHeight = 'normal';
  if (localName === 'legend') style.display = blockFormOf(style.display);
  if (localName === 'textarea') {
    if (style.overflowX === 'visible') style.overflowX = 'auto';
    if (style.overflowY === 'visible') style.overflowY = 'auto';
  }
}

/** https://www.w3.org/TR/CSS2/visuren.html#dis-pos-flo */
function adjustDisplay(style: Style, parent: Readonly<Style>, isRoot: boolean): void {
  const { display, position } = style;
  const isAbsolute = position === 'absolute' || position === 'fixed' || position.startsWith('running');
  style.originalDisplayIsInline = display.includes('inline') || display.startsWith('ruby');
  if (display === 'none') return;
  if (isAbsolute) style.float = 'none';
  // https://drafts.csswg.org/css-ruby-1/#anon-gen-inlinize
  if (parent.inlinifiesChildren && !isAbsolute && style.float === 'none')
    style.display = INLINE_FORMS[display] ?? display;
  if (isAbsolute || isRoot || style.float !== 'none' || parent.blockifiesChildren) {
    style.display = isRoot && display === 'contents' ? 'block' : blockFormOf(display);
  }
  // https://drafts.csswg.org/css-writing-modes-4/#block-flow
  if (style.writingMode !== parent.writingMode) {
    if (style.display === 'inline') style.display = 'inline-block';
    else if (/^table-(?!cell|caption)/.test(style.display)) style.writingMode = parent.writingMode;
  }
  style.inlinifiesChildren =
    style.display.includes('ruby') ||
    (parent.inlinifiesChildren && /^(?:inline|inline list-item|contents)$/.test(style.display));
  const clampsLines =
    display.startsWith('-webkit') && style.lineClamp !== 'none' && style.webkitBoxOrient === 'vertical';
  style.blockifiesChildren =
    style.display === 'contents' ? parent.blockifiesChildren : FLEX_OR_GRID.has(display) && !clampsLines;
}

function addImpliedContainment(style: Style): void {
  const { contain, containerType, contentVisibility } = style;
  const maySkip = contentVisibility !== 'visible';
  const blockSize = contain.blockSize || containerType === 'size' || contentVisibility === 'hidden';
  style.contain = {
    blockSize,
    inlineSize: blockSize || contain.inlineSize || containerType === 'inline-size',
    layout: contain.layout || maySkip,
    style: true,
    paint: contain.paint || maySkip,
  };
}

export function keepInFlow(style: Style): void {
  if (style.float === 'footnote') style.float = 'none';
  if (style.position.startsWith('running')) style.position = 'static';
}
