import { inputTypeOf } from '../../dom/form-state.js';
import { ownDirectionOf, ownLanguageOf } from '../../dom/language.js';
import { type DomElement, HTML_NAMESPACE, splitOnWhitespace, SVG_NAMESPACE } from '../../dom/node.js';
import type { MediaEnvironment } from '../environment.js';
import { quoteString } from '../syntax/serialize.js';
import { chosenSourceOf } from './image-source.js';
import {
  dimension,
  legacyColor,
  legacyFontSize,
  nonNegativeInteger,
  nonZeroDimension,
  pixels,
} from './legacy-values.js';
import { mayHaveSvgHints, svgHints } from './svg-hints.js';
import { cellHints, groupHints, tableHints } from './table-hints.js';

/** A property and its value. The value is parsed alone, so an attribute cannot add declarations of its own. */
export type Hint = readonly [property: string, value: string];
/** Adds a hint for each of some space-separated properties, unless there is no value. */
export type AddHint = (properties: string, value: string | undefined) => void;
type Mapping = (value: string, add: AddHint, element: DomElement) => void;
type Mappings = Record<string, Mapping | undefined>;

const to =
  (properties: string, read: (value: string) => string | undefined): Mapping =>
  (value, add) =>
    add(properties, read(value));
const among =
  (table: Record<string, string>) =>
  (value: string): string | undefined => {
    const key = value.trim().toLowerCase();
    return Object.hasOwn(table, key) ? table[key] : undefined;
  };
const keyword = (value: string): string | undefined => (/^[a-z-]+$/i.test(value.trim()) ? value : undefined);

const blockAlignment = among({
  left: '-webkit-left',
  right: '-webkit-right',
  center: '-webkit-center',
  middle: '-webkit-center',
  absmiddle: 'center',
  justify: 'justify',
});
const plainAlignment = to('text-align', (value) => keyword(value.replace(/^middle$/i, 'center')));
const BLOCK: Mappings = { align: to('text-align', blockAlignment) };
const SIZE: Mappings = { width: to('width', dimension), height: to('height', dimension) };
const BACKGROUND: Mappings = {
  bgcolor: to('background-color', legacyColor),
  background: to('background-image', (value) => (value.trim() ? `url(${quoteString(value.trim())})` : undefined)),
};
const TABLE_PART: Mappings = { ...BLOCK, ...BACKGROUND, valign: to('vertical-align', keyword), height: SIZE.height };
const CELL: Mappings = {
  ...TABLE_PART,
  width: to('width', nonZeroDimension),
  height: to('height', nonZeroDimension),
  nowrap: to('white-space', () => 'nowrap'),
};

const side = among({ left: 'left', right: 'right' });
const inlineAlignment = among({
  left: 'top',
  right: 'top',
  top: 'top',
  texttop: 'text-top',
  middle: '-webkit-baseline-middle',
  center: '-webkit-baseline-middle',
  absmiddle: 'middle',
  abscenter: 'middle',
  bottom: 'baseline',
  baseline: 'baseline',
  absbottom: 'bottom',
});
const SPACING: Mappings = {
  hspace: to('margin-left margin-right', dimension),
  vspace: to('margin-top margin-bottom', dimension),
};
const EMBEDDED: Mappings = {
  ...SIZE,
  ...SPACING,
  align: (value, add) => {
    add('float', side(value));
    add('vertical-align', inlineAlignment(value));
  },
};
const IMAGE: Mappings = {
  ...EMBEDDED,
  valign: TABLE_PART.valign,
  border: (value, add) => {
    add('border-width', pixels(value) ?? '0');
    add('border-style', 'solid');
  },
};

const NUMBERINGS = new Map(
  Object.entries({ 1: 'decimal', a: 'lower-alpha', A: 'upper-alpha', i: 'lower-roman', I: 'upper-roman' }),
);
const bullet = among({ disc: 'disc', circle: 'circle', square: 'square', none: 'none' });
const solidRule = (color: string | undefined, add: AddHint): void => {
  add('border-style', 'solid');
  add('border-color background-color', color);
};

/** https://html.spec.whatwg.org/multipage/rendering.html, by elements and then by attribute. */
const MAPPINGS: Record<string, Mappings> = {
  'div p': BLOCK,
  body: {
    ...BACKGROUND,
    text: to('color', legacyColor),
    marginwidth: to('margin-left margin-right', pixels),
    leftmargin: to('margin-left margin-right', pixels),
    marginheight: to('margin-top margin-bottom', pixels),
    topmargin: to('margin-top margin-bottom', pixels),
  },
  font: {
    color: to('color', legacyColor),
    face: to('font-family', (value) => value),
    size: to('font-size', legacyFontSize),
  },
  br: { clear: to('clear', among({ left: 'left', right: 'right', all: 'both', both: 'both' })) },
  pre: { wrap: to('white-space', () => 'pre-wrap') },
  hr: {
    width: SIZE.width,
    align: (value, add) => {
      add('margin-left', side(value) === 'left' ? '0' : 'auto');
      add('margin-right', side(value) === 'right' ? '0' : 'auto');
    },
    color: (value, add) => solidRule(legacyColor(value), add),
    noshade: (_, add, rule) => solidRule(rule.hasAttribute('color') ? undefined : 'gray', add),
    size: (value, add) => {
      const size = nonNegativeInteger(value) ?? 0;
      add(size > 1 ? 'height' : 'border-bottom-width', `${Math.max(size - 2, 0)}px`);
    },
  },
  ol: { type: to('list-style-type', (value) => NUMBERINGS.get(value)) },
  ul: { type: to('list-style-type', bullet) },
  li: { type: to('list-style-type', (value) => NUMBERINGS.get(value) ?? bullet(value)) },
  table: {
    ...BACKGROUND,
    width: to('width', nonZeroDimension),
    height: SIZE.height,
    bordercolor: to('border-color', legacyColor),
    cellspacing: to('border-spacing', pixels),
    align: (value, add) =>
      value.toLowerCase() === 'center' ? add('margin-inline', 'auto') : add('float', side(value)),
  },
  caption: { align: to('caption-side', among({ top: 'top', bottom: 'bottom' })) },
  'thead tbody tfoot tr': TABLE_PART,
  'col colgroup': { ...TABLE_PART, width: SIZE.width },
  'td th': CELL,
  'img object input': IMAGE,
  embed: EMBEDDED,
  video: SIZE,
  marquee: { ...SIZE, ...SPACING, bgcolor: BACKGROUND.bgcolor },
  iframe: {
    ...SIZE,
    align: EMBEDDED.align,
    frameborder: to('border-width', (value) => (parseInt(value, 10) ? undefined : '0')),
  },
};
const BY_ELEMENT = new Map(
  Object.entries(MAPPINGS).flatMap(([names, mappings]) =>
    splitOnWhitespace(names).map((name) => [name, new Map(Object.entries(mappings))]),
  ),
);

/** These have hints beyond their mappings, most of them from other elements. */
const UNMAPPED = /^(?:html|bdi|table|t[dh]|thead|tbody|tfoot|colgroup|img|canvas|a)$/;

/** The same for all elements with one tag and the same attribute names. */
export function mayHaveHints(element: DomElement): boolean {
  const { localName, namespace, attributes } = element;
  if (namespace === SVG_NAMESPACE && mayHaveSvgHints(element)) return true;
  const mappings = BY_ELEMENT.get(localName);
  const isHint = (name: string): boolean =>
    name === 'lang' || name === 'xml:lang' || name === 'dir' || name === 'align' || mappings?.has(name) === true;
  return UNMAPPED.test(localName) || attributes.some(({ name }) => isHint(name));
}

/** What an element's attributes say about its style. `colorSchemes` is from the page's `<meta>`. */
export function presentationalHints(element: DomElement, colorSchemes: string | null, media: MediaEnvironment): Hint[] {
  const hints: Hint[] = [];
  const add: AddHint = (properties, value) => {
    if (value === undefined) return;
    if (!properties.includes(' ')) hints.push([properties, value]);
    else for (const property of properties.split(' ')) hints.push([property, value]);
  };
  const { localName, namespace } = element;
  const language = ownLanguageOf(element);
  if (language !== undefined) add('-webkit-locale', quoteString(language));
  if (namespace === SVG_NAMESPACE) svgHints(element, add);
  if (namespace !== HTML_NAMESPACE) return hints;

  add('direction', ownDirectionOf(element) ?? undefined);
  if (localName === 'input' && inputTypeOf(element) !== 'image') return hints;
  if (localName === 'table') tableHints(element, add);
  const mappings = BY_ELEMENT.get(localName);
  for (const { name, value } of element.attributes) {
    const mapping = mappings?.get(name) ?? (name === 'align' ? plainAlignment : undefined);
    mapping?.(value, add, element);
  }
  if (localName === 'td' || localName === 'th') cellHints(element, add);
  else if (localName === 'html') add('color-scheme', colorSchemes ?? undefined);
  else if (localName === 'a') addLinkColor(element, add);
  else if (/^(?:img|video|input|canvas)$/.test(localName)) addRatio(element, add, media);
  else if (/^(?:thead|tbody|tfoot|colgroup)$/.test(localName)) groupHints(element, add);
  return hints;
}

function addLinkColor(link: DomElement, add: AddHint): void {
  const color = link.hasAttribute('href') && link.ownerDocument.body?.getAttribute('link');
  if (color) add('color', legacyColor(color));
}

/** https://html.spec.whatwg.org/multipage/rendering.html#map-to-the-aspect-ratio-property-(using-dimension-rules) */
function addRatio(element: DomElement, add: AddHint, media: MediaEnvironment): void {
  const source = chosenSourceOf(element, media);
  const sized = source && (source.hasAttribute('width') || source.hasAttribute('height')) ? source : element;
  const [width, height] = [dimension(sized.getAttribute('width')), dimension(sized.getAttribute('height'))];
  if (sized !== element) {
    add('width', width ?? 'auto');
    add('height', height ?? 'auto');
  }
  if (width?.endsWith('px') && height?.endsWith('px'))
    add('aspect-ratio', `auto ${parseFloat(width)} / ${parseFloat(height)}`);
}
