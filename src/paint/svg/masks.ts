// https://www.w3.org/TR/css-masking-1/#MaskElement
import { IDENTITY } from '../../geometry/matrix.js';
import { isEmpty } from '../../geometry/rect.js';
import { roundOut } from '../../geometry/snapping.js';
import type { Styled } from '../../svg/nodes.js';
import { boxUnits, isDisplayed, regionOf, resourceAt } from '../../svg/resources.js';
import { spaceWithin } from '../../svg/transforms.js';
import { BLACK, boundsOfList, clipIfNeeded, type DisplayItem, type DisplayList, fill, group } from '../display-list.js';
import { linearLight, SOURCE_GRAPHIC } from '../filter-graph.js';
import { nth, paintImageLayer } from '../images/image-layers.js';
import type { PaintedElement, SvgContext } from './context.js';

const TO_LINEAR = Array.from({ length: 256 }, (_, level) => Math.round(255 * linearLight(level / 255)));
const UNCHANGED = TO_LINEAR.map((_, level) => level);

export interface MaskContent {
  readonly mask: DisplayList;
  readonly masksByLuminance: boolean;
}

function contentOf(context: SvgContext, mask: Styled, { box, state }: PaintedElement): DisplayList {
  const { element, style, space } = mask;
  const region = regionOf(
    [mask],
    element.getAttribute('maskUnits') === 'userSpaceOnUse' ? undefined : box,
    '-10%',
    '120%',
  );
  if (isEmpty(region)) return [];
  const matrix = element.getAttribute('maskContentUnits') === 'objectBoundingBox' ? boxUnits(box) : IDENTITY;
  const nodes = context.layout.childrenOf(mask, spaceWithin(space, matrix));
  const items = clipIfNeeded(region, context.paintUnder(matrix, nodes, { toRoot: state.toRoot }));
  if (style.colorInterpolation !== 'linearrgb') return items;
  const operation = { kind: 'transfer', tables: [TO_LINEAR, TO_LINEAR, TO_LINEAR, UNCHANGED] } as const;
  const primitives = [{ operation, inputs: [SOURCE_GRAPHIC], region, isLinear: false }];
  return [{ kind: 'filter', bounds: region, primitives, limits: space.scope.scene.limits, items }];
}

/** One layer of `mask-image`, if it is a `<mask>`. */
export function maskElementOf(context: SvgContext, target: PaintedElement, layer: number): MaskContent | undefined {
  const { style, space } = target.at;
  const image = style.maskImage[layer];
  const resource = image?.type === 'url' ? resourceAt(image.url, space, 'mask') : undefined;
  if (!resource || !isDisplayed(resource)) return undefined;
  const mask = context.enter(resource, () => contentOf(context, resource, target));
  const mode = nth(style.maskMode, layer);
  return mask && { mask, masksByLuminance: (mode === 'match-source' ? resource.style.maskType : mode) === 'luminance' };
}

function maskImageOf(
  context: SvgContext,
  { at: { style }, box }: PaintedElement,
  layer: number,
): MaskContent | undefined {
  const image = style.maskImage[layer];
  if (!image || (image.type === 'url' && image.url.startsWith('#'))) return undefined;
  const mask = paintImageLayer(context.page, style, {
    image,
    positioningArea: box,
    paintingArea: box,
    position: { x: nth(style.maskPositionX, layer), y: nth(style.maskPositionY, layer) },
    size: nth(style.maskSize, layer),
    repeat: nth(style.maskRepeat, layer),
  });
  return { mask, masksByLuminance: nth(style.maskMode, layer) === 'luminance' };
}

/** As in Chromium, a lone reference to nothing masks nothing. */
export function applyMasks(context: SvgContext, target: PaintedElement, items: DisplayItem[]): DisplayItem[] {
  const { maskImage } = target.at.style;
  if (items.length === 0 || !maskImage.some(Boolean)) return items;
  const layers = maskImage.flatMap(
    (_, i) => maskElementOf(context, target, i) ?? maskImageOf(context, target, i) ?? [],
  );
  if (layers.length === 0) return items;
  const content = layers.length === 1 ? layers[0] : { mask: layers.flatMap(asAlpha) };
  return content.mask.length > 0 ? [group(content, items)] : [];
}

/** A list whose alpha alone is the mask. */
export function asAlpha(content: MaskContent): DisplayList {
  return content.masksByLuminance
    ? [group(content, [fill(roundOut(boundsOfList(content.mask)), BLACK)])]
    : content.mask;
}
