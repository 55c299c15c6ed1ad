// Satori lays out with Yoga, whose defaults are not those of CSS. This restates them in CSS, so that the engine has one
// set of rules. What Satori refuses or lacks, such as blocks, inline text and grids, stays as in a browser.
import { type DomElement, HTML_NAMESPACE } from '../../src/dom/node.js';
import type { DocumentView } from '../../src/page/document-view.js';
import type { ComputedStyle } from '../../src/style/index.js';
import { quoteString } from '../../src/style/syntax/serialize.js';
import { prependSheet } from '../tailwind/sheets.js';

const HOLDS_TEXT = 'data-quoin-text';

/** In ems of the parent: Satori works out an element's default margins before it reads its `fontSize`. */
const MARGINS = {
  p: 1,
  blockquote: 1,
  pre: 1,
  h1: 2 * 0.67,
  h2: 1.5 * 0.83,
  h3: 1.17,
  h4: 1.33,
  h5: 0.83 * 1.67,
  h6: 0.67 * 2.33,
};
const MARGIN_RULES = Object.entries(MARGINS).map(
  ([tag, ems]) => `${tag} { margin-block: calc(${ems} * var(--quoin-em)) }`,
);

/** The root is a flex item, boxes paint in source order and hold their absolute children, and only text shrinks. */
const DEFAULTS = `@layer quoin-og {
  * { box-sizing: border-box; position: relative; flex-shrink: 0; min-width: 0; min-height: 0 }
  :where(:not(hr, table, td, th, button, input, select, textarea, fieldset, iframe, dialog)) { border: 0 solid transparent }
  :where([style*='border-style:']) { border-color: currentcolor }
  a { color: inherit; text-decoration: none }
  [${HOLDS_TEXT}] { flex-shrink: 1 }
  ${MARGIN_RULES.join('')}
  html, body { height: 100% }
  body { margin: 0; display: flex; flex-wrap: wrap; align-content: flex-start; align-items: flex-start; overflow: hidden }
  body { font: 16px sans-serif; font-synthesis: none }
}`;

type StyleOf = (element: DomElement) => ComputedStyle | undefined;

const isPicture = ({ localName }: DomElement): boolean => localName === 'img' || localName === 'svg';
const hasSize = ({ width, height }: ComputedStyle): boolean => width !== 'auto' || height !== 'auto';
const isFlex = ({ display }: ComputedStyle): boolean => display === 'flex' || display === 'inline-flex';
const isRow = (style: ComputedStyle): boolean => isFlex(style) && style.flexDirection.startsWith('row');
const isInFlow = ({ position }: ComputedStyle): boolean => position !== 'absolute' && position !== 'fixed';
const holdsText = ({ children }: DomElement): boolean =>
  children.some((node) => node.type === 'text' && node.data.trim() !== '');
const cutsText = (style: ComputedStyle): boolean => style.textOverflow === 'ellipsis' && style.overflowX !== 'visible';

function declare(element: DomElement, declarations: string): void {
  element.setAttribute('style', `${element.getAttribute('style') ?? ''};${declarations}`);
}

function hasFlexProperty(style: ComputedStyle): boolean {
  const values = [style.justifyContent.keyword, style.alignItems.keyword, style.rowGap, style.columnGap];
  return values.some((value) => value !== 'normal') || style.flexDirection !== 'row' || style.flexWrap !== 'nowrap';
}

/** To Satori every element is a flex container. It insists that a `div` with elements in it says so. */
function needsFlex(element: DomElement, style: ComputedStyle, styleOf: StyleOf): boolean {
  if (style.display !== 'block' && style.display !== 'inline') return false;
  if (style.columnCount !== 'auto' || style.columnWidth !== 'auto' || isPicture(element)) return false;
  const isBox = (child: DomElement): boolean => {
    const inner = styleOf(child);
    return inner?.display === 'inline' && (isPicture(child) || hasSize(inner));
  };
  return hasFlexProperty(style) || (!element.isHtml('div') && element.elementChildren.some(isBox));
}

/** In a browser it would fill its container. */
function sizeByViewBox(svg: DomElement): void {
  const [, , width, height] = (svg.getAttribute('viewBox') ?? '').trim().split(/[\s,]+/);
  if (!height) return;
  svg.setAttribute('width', width);
  svg.setAttribute('height', height);
}

/** CSS cuts no text that lies bare in a flex container. */
function wrapText(element: DomElement): void {
  for (const node of element.children.filter(({ type }) => type === 'text')) {
    const wrapper = element.ownerDocument.createElement('quoin-text');
    declare(wrapper, 'flex-shrink: 1; overflow-x: clip; text-overflow: ellipsis');
    element.insertBefore(wrapper, node);
    wrapper.appendChild(node);
  }
}

/** A browser shows the lines after the last wherever the box has room: in its padding, or where it is stretched. */
function clampWithin(element: DomElement, lines: number): void {
  const wrapper = element.ownerDocument.createElement('quoin-text');
  declare(
    wrapper,
    `display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: ${lines}; overflow-y: clip`,
  );
  wrapper.replaceChildren([...element.children]);
  element.appendChild(wrapper);
  declare(element, 'display: flow-root');
}

/** A picture has both its sides before layout, so it is never stretched. An `img` without either fills the width. */
function followPicture(picture: DomElement, style: ComputedStyle, container: ComputedStyle): void {
  const { keyword } = style.alignSelf.keyword === 'auto' ? container.alignItems : style.alignSelf;
  if (keyword === 'normal' || keyword === 'stretch') declare(picture, 'align-self: flex-start');
  if (!hasSize(style) && picture.isHtml('img')) declare(picture, 'width: 100%');
}

/** To Yoga, 100% of a row that fits its content is all the room that the row has, and so the row takes it. */
function holdsFullWidth(element: DomElement, styleOf: StyleOf): boolean {
  return element.elementChildren.some((child) => {
    const style = styleOf(child);
    if (!style || style.display === 'none' || !isInFlow(style)) return false;
    if (style.width === 'auto') return holdsFullWidth(child, styleOf);
    return isRow(styleOf(element)!) && typeof style.width === 'object' && style.width.percent === 100;
  });
}

/** `container` is the flex container that it lies in, if any. */
function followBoxes(element: DomElement, container: ComputedStyle | undefined, styleOf: StyleOf): void {
  const style = styleOf(element);
  if (!style || style.display === 'none') return;
  const isItem = container && isInFlow(style);
  if (isPicture(element) || element.namespace !== HTML_NAMESPACE) {
    if (element.isOutermostSvg && !hasSize(style)) sizeByViewBox(element);
    if (isItem) followPicture(element, style, container);
    return;
  }
  if (Object.hasOwn(MARGINS, element.localName)) {
    const { fontSize, effectiveZoom } = styleOf(element.parentElement!)!;
    declare(element, `--quoin-em: ${fontSize / effectiveZoom}px`);
  }
  const becomesFlex = needsFlex(element, style, styleOf);
  const isInline = style.display === 'inline' && !container;
  if (becomesFlex) declare(element, `display: ${isInline ? 'inline-flex' : 'flex'}`);
  else if (isInline && hasSize(style)) declare(element, 'display: inline-block');

  const asContainer = becomesFlex || isFlex(style) ? style : style.display === 'contents' ? container : undefined;
  for (const child of element.elementChildren) followBoxes(child, asContainer, styleOf);
  if (asContainer && style.flexWrap !== 'nowrap' && style.alignContent.keyword === 'normal')
    declare(element, 'align-content: flex-start');
  if (asContainer && cutsText(style)) wrapText(element);
  if (style.display === '-webkit-box' && style.lineClamp !== 'none') clampWithin(element, style.lineClamp);
  if (!isItem || style.width !== 'auto') return;
  // Yoga measures an item within the room that its container has, where CSS gives it all that it asks for.
  if (holdsFullWidth(element, styleOf)) declare(element, 'width: stretch');
  else if (container.flexDirection.startsWith('row')) declare(element, 'width: fit-content');
}

/** Satori has no fonts but those given: any other name, also a generic one, means the first of them. */
function followFonts(body: DomElement, given: readonly string[], defined: ReadonlySet<string>, styleOf: StyleOf): void {
  for (const element of [body, ...body.descendants()]) {
    const own = styleOf(element)?.fontFamily;
    if (!own || (element !== body && own === styleOf(element.parentElement!)?.fontFamily)) continue;
    const named = own
      .filter(({ name }) => given.length === 0 || defined.has(name.toLowerCase()))
      .map(({ name, generic }) => (generic ? name : quoteString(name)));
    declare(element, `font-family: ${[...new Set([...named, ...given.map(quoteString), 'sans-serif'])].join()}`);
  }
}

export function followSatoriLayout(view: DocumentView, families: readonly string[]): void {
  const body = view.document.body!;
  prependSheet(view.document, DEFAULTS);
  for (const element of body.descendants()) if (holdsText(element)) element.setAttribute(HOLDS_TEXT, '');
  const styles = view.cascade();
  const styleOf: StyleOf = (element) => styles.stylesOf(element)?.style;
  const defined = new Set(styles.fontFaces.map(({ family }) => family.toLowerCase()));
  followFonts(body, families, defined, styleOf);
  followBoxes(body, undefined, styleOf);
}
