// https://html.spec.whatwg.org/multipage/rendering.html#replaced-elements
import type { NaturalSize, Picture } from '../../base/resources.js';
import { absoluteUrl } from '../../base/url.js';
import { inputTypeOf } from '../../dom/form-state.js';
import { type DomElement, HTML_NAMESPACE, SVG_NAMESPACE } from '../../dom/node.js';
import { viewOf } from '../../dom/svg-attributes.js';
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import { isEmpty, NO_EDGES, rectFromEdges } from '../../geometry/rect.js';
import { type ComputedStyle, imageSourceOf, parseSvgLength } from '../../style/index.js';
import { resolveLength } from '../../style/values.js';
import type { BoxFragment } from '../fragment.js';
import { Box, type ReplacedContent } from './box.js';
import type { BoxSources } from './sources.js';

const DEFAULT_SIZE = { width: 300, height: 150 };
const DEFAULT_FONT_SIZE = 16;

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

/** https://www.w3.org/TR/SVG2/coords.html#SizingSVGInCSS */
export function svgNaturalSize(element: DomElement, fontSize = DEFAULT_FONT_SIZE): NaturalSize {
  const lengthOf = (name: string): number | undefined => {
    const fontUnit = (unit: string): number => (/ex|ch/.test(unit) ? fontSize / 2 : fontSize);
    const length = parseSvgLength(element.getAttribute(name) ?? '', DEFAULT_SIZE, fontUnit);
    return typeof length === 'number' && length >= 0 ? length : undefined;
  };
  const [width, height] = [lengthOf('width'), lengthOf('height')];
  const { viewBox } = viewOf(element);
  const viewRatio = viewBox && !isEmpty(viewBox) ? viewBox.width / viewBox.height : undefined;
  return { width, height, ratio: width && height ? width / height : viewRatio };
}

/** As in Chromium, a file that may be stretched has no size unless it gives both sides. */
export function svgFileSize(root: DomElement): NaturalSize {
  const natural = svgNaturalSize(root);
  return viewOf(root).aspect === 'none' && !(natural.width && natural.height) ? {} : natural;
}

/** An empty block for an element within an `<svg>`, which has no box of its own. */
export function standInFragment(
  svg: BoxFragment,
  element: DomElement,
  style: ComputedStyle,
  width: LayoutUnit,
  height: LayoutUnit,
): BoxFragment {
  const box = new Box('block', style, 'block', element);
  box.parent = svg.box;
  return {
    ...svg,
    box,
    style,
    width,
    height,
    clipsOverflow: false,
    border: NO_EDGES,
    padding: NO_EDGES,
    margin: NO_EDGES,
  };
}

function canvasSize(element: DomElement): NaturalSize {
  const sideOf = (name: 'width' | 'height'): number => {
    const side = parseInt(element.getAttribute(name) ?? '', 10);
    return side >= 0 ? side : DEFAULT_SIZE[name];
  };
  const [width, height] = [sideOf('width'), sideOf('height')];
  return { width, height, ratio: width && height ? width / height : undefined };
}

/** Undefined for ordinary elements, and for those that fall back to other content. */
export function replacedContentOf(
  element: DomElement,
  { content, fontSize, effectiveZoom }: ComputedStyle,
  sources: BoxSources,
): ReplacedContent | undefined {
  const [only] = typeof content !== 'string' && content.length === 1 ? content : [];
  if (only?.type === 'image' && only.image.type === 'url') {
    const picture = sources.resources.picture(only.image.url);
    return picture ? pictureContent(picture, only.image.density) : { kind: 'blank', natural: { width: 0, height: 0 } };
  }
  if (element.namespace !== HTML_NAMESPACE) {
    return element.namespace === SVG_NAMESPACE && element.localName === 'svg'
      ? { kind: 'svg', natural: svgNaturalSize(element, fontSize / effectiveZoom) }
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

/** https://drafts.csswg.org/css-images-5/#the-object-view-box */
export function withinViewBox(
  content: ReplacedContent,
  { objectViewBox, effectiveZoom: zoom }: ComputedStyle,
): ReplacedContent {
  const { width, height } = content.natural;
  if (!objectViewBox || content.kind !== 'picture' || !width || !height) return content;
  const [top, right, bottom, left] = objectViewBox.map(
    (inset, side) => resolveLength(inset, (side % 2 ? width : height) * zoom) / zoom,
  );
  const view = rectFromEdges(left, top, width - right, height - bottom);
  if (isEmpty(view)) return content;
  const whole = {
    x: -left / view.width,
    y: -top / view.height,
    width: width / view.width,
    height: height / view.height,
  };
  return { ...content, whole, natural: { width: view.width, height: view.height, ratio: view.width / view.height } };
}
