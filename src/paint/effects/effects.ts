// What a stacking context does to its contents as a whole. https://www.w3.org/TR/compositing-1/#compositingandblendingorder
import { compose, IDENTITY, invert, type Matrix } from '../../geometry/matrix.js';
import { union } from '../../geometry/rect.js';
import { clipPathShape, hasLegacyClip, legacyClip } from '../../layers/clips.js';
import type { Layer } from '../../layers/layer-tree.js';
import type { Located } from '../../layers/located.js';
import type { Space } from '../../layers/space.js';
import { roundedBox } from '../../layout/box-edges.js';
import type { BoxFragment } from '../../layout/fragment.js';
import type { BlendMode } from '../../style/computed-style.js';
import type { PaintContext } from '../context.js';
import { type Blend, boundsOfList, clip, type DisplayList, type Filter, group, transform } from '../display-list.js';
import { ReferenceBox } from '../svg/boxes.js';
import { filtersOf } from './filters.js';
import { paintMask } from './masks.js';
import { withReflection } from './reflections.js';

export function blendOf(mode: BlendMode): Blend {
  if (mode === 'normal') return 'source-over';
  return mode === 'plus-lighter' ? 'lighter' : mode;
}

const BACKDROP_ROOT_PROPERTIES =
  /^(?:-webkit-)?(?:filter|opacity|mask|mask-image|clip-path|backdrop-filter|mix-blend-mode)$/;

const someChild = ({ below, above }: Layer, test: (child: Layer) => boolean): boolean =>
  below.some(test) || above.some(test);
const blends = ({ box }: Layer): boolean => box.style.mixBlendMode !== 'normal';
const readsBackdrop = (layer: Layer): boolean =>
  layer.box.style.backdropFilter.length > 0 || (layer.isContext && someChild(layer, readsBackdrop));

/** Whether it hides what is behind it from a layer within it. https://drafts.fxtf.org/filter-effects-2/#BackdropRoot */
function isolates(layer: Layer): boolean {
  const { backdropFilter, willChange } = layer.box.style;
  const isBackdropRoot = backdropFilter.length > 0 || willChange.some((name) => BACKDROP_ROOT_PROPERTIES.test(name));
  return someChild(layer, blends) || (isBackdropRoot && someChild(layer, readsBackdrop));
}

export function needsGroup(layer: Layer): boolean {
  const { opacity, filter, clipPath, maskImage, mixBlendMode } = layer.box.style;
  return (
    opacity < 1 ||
    filter.length > 0 ||
    clipPath !== null ||
    maskImage.some(Boolean) ||
    mixBlendMode !== 'normal' ||
    layer.box.style.webkitBoxReflect !== null ||
    hasLegacyClip(layer.box) ||
    isolates(layer)
  );
}

export function paintBackdrop(context: PaintContext, at: Located<BoxFragment>): DisplayList {
  const { fragment, paintX, paintY, scene } = at;
  const { backdropFilter, opacity, visibility } = fragment.style;
  if (backdropFilter.length === 0 || visibility !== 'visible') return [];
  const [first, ...rest] = backdropFilter;
  const graph = first.type === 'url' ? new ReferenceBox(context, at, at.rect).graph(first.url) : undefined;
  if (rest.some(({ type }) => type === 'url')) {
    const element = fragment.box.element?.describe();
    scene.warn({
      code: 'UNSUPPORTED_CSS',
      message: 'backdrop-filter: url() is applied only as the first filter',
      element,
    });
  }
  const bounds = roundedBox(fragment, paintX, paintY, 'border-box');
  const clipped = clip(bounds, [
    {
      kind: 'backdrop',
      bounds,
      graph,
      filters: filtersOf(scene, fragment.style, [...backdropFilter, ...fragment.style.filter]),
      opacity,
    },
  ]);
  const path = clipPathShape(fragment, paintX, paintY);
  return [path ? clip(path, [clipped]) : clipped];
}

function matrixBetween(inner: Space, outer: Space): Matrix {
  let matrix = IDENTITY;
  for (let space = inner; space !== outer; space = space.parent!) {
    const { change } = space;
    if ('snapped' in change && change.kind !== 'clip') matrix = compose(change.snapped, matrix);
  }
  return matrix;
}

/** `contents` and the result are in the space `base`. */
export function applyEffects(context: PaintContext, layer: Layer, base: Space, contents: DisplayList): DisplayList {
  const toBase = matrixBetween(layer.parts[0].space, base);
  const fromBase = invert(toBase);
  // A `<filter>` may draw where there is nothing.
  if ((contents.length === 0 && !layer.box.style.filter.some(({ type }) => type === 'url')) || !fromBase) return [];
  if (toBase === IDENTITY) return applyInOwnSpace(context, layer, contents);
  return [transform(toBase, applyInOwnSpace(context, layer, [transform(fromBase, contents)]))];
}

function applyInOwnSpace(context: PaintContext, layer: Layer, contents: DisplayList): DisplayList {
  const [at] = layer.parts;
  const { style } = at.fragment;
  const reference = (): ReferenceBox =>
    new ReferenceBox(context, at, layer.parts.map(({ rect }) => rect).reduce(union));
  let items = contents;
  // Filter functions share one group with the rest, unless a reference comes between.
  let filters: Filter[] = [];
  const filtered = (): DisplayList => (filters.length > 0 ? [group({ filters }, items)] : items);
  for (const step of style.filter) {
    if (step.type === 'url') [items, filters] = [reference().filter(step.url, filtered()), []];
    else filters.push(...filtersOf(context.scene, style, [step]));
  }
  if (style.webkitBoxReflect) [items, filters] = [withReflection(context, at, filtered()), []];
  if (style.clipPath?.type === 'url') [items, filters] = [reference().clip(style.clipPath.url, filtered()), []];
  const bounds = boundsOfList(items);
  const mask = style.maskImage.some(Boolean)
    ? layer.parts.flatMap((part) => paintMask(context, part, bounds))
    : undefined;
  const { opacity, mixBlendMode } = style;
  if (filters.length > 0 || mask || opacity < 1 || mixBlendMode !== 'normal' || isolates(layer))
    items = [group({ filters, mask, opacity, blend: blendOf(mixBlendMode) }, items)];
  // Unlike `overflow`, it also holds fixed descendants.
  if (hasLegacyClip(layer.box)) items = [clip(legacyClip(at.fragment, at.paintX, at.paintY), items)];
  const shape = clipPathShape(at.fragment, at.paintX, at.paintY);
  return shape ? [clip(shape, items)] : items;
}
