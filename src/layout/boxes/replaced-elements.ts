// https://html.spec.whatwg.org/multipage/rendering.html#replaced-elements
import type { NaturalSize, Picture } from '../../base/resources.js';
import { absoluteUrl } from '../../base/url.js';
import { inputTypeOf } from '../../dom/form-state.js';
import { type DomElement, HTML_NAMESPACE, SVG_NAMESPACE } from '../../dom/node.js';
import { type ComputedStyle, imageSourceOf } from '../../style/index.js';
import type { ReplacedContent } from './box.js';
import type { BoxSources } from './sources.js';

const DEFAULT_SIZE: NaturalSize = { width: 300, height: 150 };

export function pictureContent(picture: Picture, density = 1): ReplacedContent {
  const { width, height, ratio } = picture;
  return {
    kind: 'picture',
    picture,
    natural: { width: width && width / density, height: height && height / density, ratio },
  };
}

export function isImage(element: DomElement): boolean {
  return element.isHtml('img') || inputTypeOf(element) === 'image';
}

function pictureAt(element: DomElement, attribute: string, { resources }: BoxSources): Picture | undefined {
  const url = element.getAttribute(attribute)?.trim();
  return url ? resources.picture(absoluteUrl(url, element.ownerDocument.baseUrl)) : undefined;
}

function svgSize(element: DomElement): NaturalSize {
  const lengthOf = (name: string): number | undefined => {
    const [, number] = /^\s*(\d*\.?\d+)(?:px)?\s*$/.exec(element.getAttribute(name) ?? '') ?? [];
    return number === undefined ? undefined : Number(number);
  };
  const [width, height] = [lengthOf('width'), lengthOf('height')];
  const [, , boxWidth, boxHeight] = (element.getAttribute('viewBox') ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  return {
    width,
    height,
    ratio: width && height ? width / height : boxWidth > 0 && boxHeight > 0 ? boxWidth / boxHeight : undefined,
  };
}

function canvasSize(element: DomElement): NaturalSize {
  const sideOf = (name: 'width' | 'height'): number => {
    const side = parseInt(element.getAttribute(name) ?? '', 10);
    return side >= 0 ? side : DEFAULT_SIZE[name]!;
  };
  const [width, height] = [sideOf('width'), sideOf('height')];
  return { width, height, ratio: width && height ? width / height : undefined };
}

/** Undefined for ordinary elements, and for those that fall back to other content. */
export function replacedContentOf(
  element: DomElement,
  { content }: ComputedStyle,
  sources: BoxSources,
): ReplacedContent | undefined {
  const [only] = typeof content !== 'string' && content.length === 1 ? content : [];
  if (only?.type === 'image' && only.image.type === 'url') {
    const picture = sources.resources.picture(only.image.url);
    return picture ? pictureContent(picture, only.image.density) : { kind: 'blank', natural: { width: 0, height: 0 } };
  }
  if (element.namespace !== HTML_NAMESPACE) {
    return element.namespace === SVG_NAMESPACE && element.localName === 'svg'
      ? { kind: 'svg', natural: svgSize(element) }
      : undefined;
  }
  switch (element.localName) {
    case 'img':
    case 'input': {
      const source = isImage(element) ? imageSourceOf(element, sources.media) : undefined;
      const picture = source && sources.resources.picture(source.url);
      return picture && pictureContent(picture, source.density);
    }
    case 'iframe':
      return { kind: 'frame', natural: {} };
    case 'canvas':
      return { kind: 'blank', natural: canvasSize(element) };
    case 'audio':
      return { kind: 'audio', natural: {} };
    case 'video': {
      const poster = pictureAt(element, 'poster', sources);
      return poster ? pictureContent(poster) : { kind: 'video', natural: {} };
    }
    case 'embed':
    case 'object': {
      const picture = pictureAt(element, element.localName === 'embed' ? 'src' : 'data', sources);
      if (picture) return pictureContent(picture);
      const hasFallback = element.children.some((child) =>
        child.type === 'text' ? child.data.trim() : child.type === 'element' && !child.isHtml('param'),
      );
      return hasFallback || element.hasAttribute('data') ? undefined : { kind: 'blank', natural: {} };
    }
    default:
      return undefined;
  }
}
