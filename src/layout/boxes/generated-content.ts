// What `::before`, `::after` and `::marker` hold. https://drafts.csswg.org/css-content-3/
import type { DomElement } from '../../dom/node.js';
import { anonymousStyle, type ComputedStyle, type Image, withOverrides } from '../../style/index.js';
import type { ContentItem } from '../../style/values.js';
import { fillBox } from './anonymous-boxes.js';
import { setTraits } from './box-traits.js';
import { Box, type BoxChild, type ReplacedContent } from './box.js';
import { pictureContent } from './replaced-elements.js';
import type { BoxSources } from './sources.js';

const SYMBOLS = ['disc', 'circle', 'square', 'disclosure-open', 'disclosure-closed'] as const;
const INLINE = { display: 'inline' } as const;
const OUTSIDE = { display: 'inline-block', whiteSpaceCollapse: 'preserve', textWrapMode: 'nowrap' } as const;
const SPACED_IMAGE = { display: 'inline', marginRight: 7 } as const;

/** Gives the texts that depend on counters and quotes. Asking is what sets off the walk that finds them. */
export type LazyTexts = () => readonly string[];

/** `fallbackWidth` is for a gradient, or a picture without a size of its own. */
function imageBox(image: Image, style: ComputedStyle, sources: BoxSources, fallbackWidth: number): Box | undefined {
  const boxOf = (own: ComputedStyle, content: ReplacedContent): Box => {
    const { width, ratio = 1 } = content.natural;
    const fallback = width === undefined &&
      fallbackWidth > 0 && { width: fallbackWidth, height: fallbackWidth / ratio };
    const box = setTraits(new Box('replaced', own, 'inline', undefined));
    box.replaced = { ...content, natural: { ...content.natural, ...fallback } };
    return box;
  };
  if (image.type !== 'url')
    return boxOf(withOverrides(style, { backgroundImage: [image] }), { kind: 'blank', natural: {} });
  const picture = sources.resources.picture(image.url);
  return picture && boxOf(style, pictureContent(picture, image.density));
}

function textFromPages(item: ContentItem, { pages, styles }: BoxSources): string | undefined {
  if (!pages) return undefined;
  if (item.type === 'string') return pages.string(item.name, item.pick);
  if (item.type !== 'counter' && item.type !== 'counters' && item.type !== 'target-counter') return undefined;
  const value = item.type === 'target-counter' ? pages.counterAt(item.target, item.name) : pages.counter(item.name);
  return value === undefined ? undefined : styles.counterStyles.format(value, item.style);
}

export function contentOf(style: ComputedStyle, texts: LazyTexts, sources: BoxSources): BoxChild[] {
  if (typeof style.content === 'string') return [];
  return style.content.flatMap((item, index): BoxChild[] => {
    if (item.type === 'image') {
      const image = imageBox(item.image, anonymousStyle(style, INLINE), sources, 0);
      return image ? [image] : [];
    }
    if (item.type === 'leader') return [{ kind: 'text', text: item.text, style, isLeader: true }];
    const text = item.type === 'text' ? item.text : (textFromPages(item, sources) ?? texts()[index]);
    return text ? [{ kind: 'text', text, style }] : [];
  });
}

function defaultMarkerContent(
  item: ComputedStyle,
  style: ComputedStyle,
  isInside: boolean,
  texts: LazyTexts,
  sources: BoxSources,
): BoxChild[] {
  const { listStyleImage, listStyleType } = item;
  if (listStyleImage) {
    const size = sources.fonts.stackOf(style).primary.metrics.ascent / 2 / style.effectiveZoom;
    const image = imageBox(listStyleImage, anonymousStyle(style, isInside ? SPACED_IMAGE : INLINE), sources, size);
    if (image) return [image];
  }
  if (listStyleType === 'none') return [];
  const symbol = SYMBOLS.find((name) => name === listStyleType);
  if (!symbol) return [{ kind: 'text', text: texts()[0], style }];
  return [symbolBox(style, symbol)];
}

export function symbolBox(parent: ComputedStyle, symbol: Box['symbol']): Box {
  const box = new Box('inline', anonymousStyle(parent, INLINE), 'inline', undefined);
  box.symbol = symbol;
  return box;
}

/** https://drafts.csswg.org/css-lists-3/#content-property */
export function markerBox(
  item: Box,
  element: DomElement,
  markerStyle: ComputedStyle,
  texts: LazyTexts,
  sources: BoxSources,
): Box | undefined {
  const isInside = item.style.listStylePosition === 'inside' || item.kind !== 'block';
  const style = withOverrides(markerStyle, isInside ? INLINE : OUTSIDE);
  const children =
    style.content === 'normal'
      ? defaultMarkerContent(item.style, style, isInside, texts, sources)
      : contentOf(style, texts, sources);
  if (children.length === 0) return undefined;
  return fillBox(
    setTraits(new Box(isInside ? 'inline' : 'block', style, isInside ? 'inline' : 'outside-marker', element, 'marker')),
    children,
  );
}
