// What a stacking context does to its contents as a whole. https://www.w3.org/TR/compositing-1/#compositingandblendingorder
import { compose, IDENTITY, invert, type Matrix } from '../../geometry/matrix.js';
import { union } from '../../geometry/rect.js';
import { roundedBox } from '../../layers/box-geometry.js';
import { clipPathShape, hasLegacyClip, legacyClip } from '../../layers/clips.js';
import type { Layer } from '../../layers/layer-tree.js';
import type { Located } from '../../layers/located.js';
import type { Space } from '../../layers/space.js';
import type { BoxFragment } from '../../layout/fragment.js';
import type { BlendMode } from '../../style/computed-style.js';
import type { PaintContext } from '../context.js';
import { type Blend, boundsOfList, clip, type DisplayList, group, transform } from '../display-list.js';
import { filtersOf } from './filters.js';
import { paintClipPathElement, paintMask } from './masks.js';

export function blendOf(mode: BlendMode): Blend {
  if (mode === 'normal') return 'source-over';
  return mode === 'plus-lighter' ? 'lighter' : mode;
}

function isolatesBlending({ below, above }: Layer): boolean {
  const blends = ({ box }: Layer): boolean => box.style.mixBlendMode !== 'normal';
  return below.some(blends) || above.some(blends);
}

export function needsGroup(layer: Layer): boolean {
  const { opacity, filter, clipPath, maskImage, mixBlendMode } = layer.box.style;
  return (
    opacity < 1 ||
    filter.length > 0 ||
    clipPath !== null ||
    maskImage.some(Boolean) ||
    mixBlendMode !== 'normal' ||
    hasLegacyClip(layer.box) ||
    isolatesBlending(layer)
  );
}

export function paintBackdrop({ fragment, paintX, paintY, scene }: Located<BoxFragment>): DisplayList {
  const { backdropFilter, opacity, visibility } = fragment.style;
  if (backdropFilter.length === 0 || visibility !== 'visible') return [];
  const bounds = roundedBox(fragment, paintX, paintY, 'border-box');
  const clipped = clip(bounds, [
    { kind: 'backdrop', bounds, filters: filtersOf(scene, fragment, backdropFilter), opacity },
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
  if (contents.length === 0 || !fromBase) return [];
  if (toBase === IDENTITY) return applyInOwnSpace(context, layer, contents);
  return [transform(toBase, applyInOwnSpace(context, layer, [transform(fromBase, contents)]))];
}

function applyInOwnSpace(context: PaintContext, layer: Layer, contents: DisplayList): DisplayList {
  const [at] = layer.parts;
  const { style } = at.fragment;
  const filters = filtersOf(context.scene, at.fragment, style.filter);
  const mask = style.maskImage.some(Boolean)
    ? layer.parts.flatMap((part) => paintMask(context, part, boundsOfList(contents)))
    : undefined;
  const box = layer.parts.map(({ rect }) => rect).reduce(union);
  const clipMask = paintClipPathElement(context.scene, at, box, boundsOfList(contents));
  const { opacity, mixBlendMode } = style;
  const drawsApart = filters.length > 0 || mask || opacity < 1 || mixBlendMode !== 'normal' || isolatesBlending(layer);
  // A `<clipPath>` comes between the filters and the rest, which otherwise share one group.
  let items = clipMask ? [group({ mask: clipMask }, [group({ filters }, contents)])] : contents;
  if (drawsApart)
    items = [group({ filters: clipMask ? [] : filters, mask, opacity, blend: blendOf(mixBlendMode) }, items)];
  // Unlike `overflow`, it also holds fixed descendants.
  if (hasLegacyClip(layer.box)) items = [clip(legacyClip(at.fragment, at.paintX, at.paintY), items)];
  const shape = clipPathShape(at.fragment, at.paintX, at.paintY);
  return shape ? [clip(shape, items)] : items;
}
