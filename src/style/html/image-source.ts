import { absoluteUrl } from '../../base/url.js';
import type { DomElement } from '../../dom/node.js';
import type { MediaEnvironment } from '../environment.js';
import { isReadableImageType } from '../grammar/image.js';
import { nonNegativeLength } from '../grammar/numeric.js';
import { QueryContext } from '../sheets/features.js';
import { mediaTest } from '../sheets/media.js';
import { parseAll } from '../syntax/token-stream.js';
import { splitTokens } from '../syntax/token.js';
import { tokenize } from '../syntax/tokenizer.js';

export interface ImageSource {
  /** Absolute. */
  readonly url: string;
  /** Image pixels per CSS pixel. */
  readonly density: number;
}

interface Offer {
  readonly url: string;
  readonly amount: number;
  readonly isWidth: boolean;
}

/** https://html.spec.whatwg.org/multipage/images.html#parsing-a-srcset-attribute */
function parseSrcset(text: string | null): Offer[] {
  const offers: Offer[] = [];
  for (const [, address, descriptors = ''] of (text ?? '').matchAll(/([^\s,]\S*)(?:(?<!,)([^,]*))?/g)) {
    const match = /^(?:(\d+)w(?:\s+\d+h)?|(\d*\.?\d+)x|)$/.exec(descriptors.trim());
    let end = address.length;
    while (address[end - 1] === ',') end--;
    const amount = Number(match?.[1] ?? match?.[2] ?? 1);
    if (match && amount > 0) offers.push({ url: address.slice(0, end), amount, isWidth: match[1] !== undefined });
  }
  return offers;
}

/** https://html.spec.whatwg.org/multipage/images.html#parsing-a-sizes-attribute */
function slotWidth(sizes: string | null, media: MediaEnvironment): number {
  const [holds, context] = [mediaTest(media), new QueryContext(media.viewport)];
  for (const entry of splitTokens(tokenize(sizes ?? ''), ',')) {
    const width = parseAll(entry.slice(-1), nonNegativeLength, context);
    if (width !== undefined && holds(entry.slice(0, -1))) return width;
  }
  return media.viewport.width;
}

/** The `<source>` of a `<picture>` that stands in for an image's own attributes. */
export function chosenSourceOf(image: DomElement, media: MediaEnvironment): DomElement | undefined {
  const picture = image.parentElement;
  if (!image.isHtml('img') || !picture?.isHtml('picture')) return undefined;
  return picture.elementChildren.slice(0, image.elementIndex).find((source) => {
    const type = source.getAttribute('type')?.trim();
    if (!source.isHtml('source') || (type && !isReadableImageType(type))) return false;
    return (
      parseSrcset(source.getAttribute('srcset')).length > 0 &&
      mediaTest(media)(tokenize(source.getAttribute('media') ?? ''))
    );
  });
}

/** The picture that an `<img>` or an image button shows: the least dense one that is enough for the scale. */
export function imageSourceOf(element: DomElement, media: MediaEnvironment): ImageSource | undefined {
  const owner = chosenSourceOf(element, media) ?? element;
  const offers = element.isHtml('input') ? [] : parseSrcset(owner.getAttribute('srcset'));
  const slot = offers.some(({ isWidth }) => isWidth) ? slotWidth(owner.getAttribute('sizes'), media) : undefined;
  const sources = offers.map(({ url, amount, isWidth }) => ({
    url,
    density: isWidth && slot !== undefined ? amount / slot : amount,
  }));
  const src = element.getAttribute('src')?.trim();
  if (src && owner === element && slot === undefined) sources.push({ url: src, density: 1 });
  sources.sort((a, b) => a.density - b.density);
  const wanted = Math.min(media.scale, sources.at(-1)?.density ?? 0);
  const chosen = sources.find(({ density }) => density >= wanted);
  if (!chosen || chosen.url.startsWith('data:')) return chosen;
  return { ...chosen, url: absoluteUrl(chosen.url, element.ownerDocument.baseUrl) };
}
