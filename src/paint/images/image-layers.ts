// One layer of a background or mask. https://www.w3.org/TR/css-backgrounds-3/#backgrounds
import { fromPixels, toPixels } from '../../geometry/layout-unit.js';
import { intersection, isEmpty, type Rect, type Size } from '../../geometry/rect.js';
import type { RoundedRect } from '../../geometry/rounded-rect.js';
import {
  type ComputedStyle,
  type Image,
  type LayerSize,
  type LengthOrAuto,
  type LengthPair,
  type LengthPercentage,
  type Repeat,
  type RepeatPair,
  resolveLength,
} from '../../style/computed-style.js';
import type { PaintContext } from '../context.js';
import { clip, type DisplayItem, fill, type Pattern } from '../display-list.js';
import { concreteSize, fitRatio, type LoadedImage, loadImage } from './images.js';

export interface ImageLayer {
  readonly image: Image;
  readonly positioningArea: Rect;
  readonly paintingArea: RoundedRect;
  readonly position: LengthPair;
  readonly size: LayerSize;
  readonly repeat: RepeatPair;
}

/** Along one axis. A `step` of zero is a single tile. */
export interface Tiling {
  readonly start: number;
  readonly length: number;
  readonly step: number;
}

export function tiled(across: Tiling, down: Tiling): Pick<Pattern, 'tile' | 'step'> {
  return {
    tile: { x: across.start, y: down.start, width: across.length, height: down.length },
    step: { x: across.step, y: down.step },
  };
}

/** The nearest length that goes into the room a whole number of times. */
export function roundedToFit(length: number, room: number): number {
  return room / Math.max(1, Math.round(room / length));
}

/** A layered property's list repeats to match the images. */
export function nth<Value>(list: readonly Value[], index: number): Value {
  return list[index % list.length];
}

function tileSize({ natural }: LoadedImage, { size, repeat, positioningArea: area }: ImageLayer): Size {
  const resolve = (length: LengthOrAuto, basis: number): number | undefined =>
    length === 'auto' ? undefined : toPixels(fromPixels(resolveLength(length, basis)));
  const isKeyword = typeof size === 'string';
  const tile = isKeyword
    ? fitRatio(natural.ratio, area, size)
    : concreteSize(
        natural,
        { width: resolve(size.width, area.width), height: resolve(size.height, area.height) },
        area,
      );
  if (isEmpty(tile)) return tile;
  // Chromium keeps a contained picture on whole pixels.
  let [width, height] = [tile.width, tile.height].map((length) =>
    size === 'contain' ? Math.max(1, Math.round(length)) : length,
  );
  if (repeat.x === 'round') width = roundedToFit(width, area.width);
  if (repeat.y === 'round') height = roundedToFit(height, area.height);
  if (!isKeyword && size.height === 'auto' && repeat.y !== 'round') height *= width / tile.width;
  else if (!isKeyword && size.width === 'auto' && repeat.x !== 'round') width *= height / tile.height;
  return { width, height };
}

function tileAlong(start: number, room: number, length: number, position: LengthPercentage, repeat: Repeat): Tiling {
  const count = Math.floor(room / length);
  if (repeat === 'space' && count > 1) return { start, length, step: (room - length) / (count - 1) };
  const placed = start + resolveLength(position, room - length);
  if (repeat === 'repeat' || repeat === 'round') return { start: placed, length, step: length };
  return { start: Math.round(placed), length: Math.max(1, Math.round(placed + length) - Math.round(placed)), step: 0 };
}

export function paintImageLayer(context: PaintContext, style: ComputedStyle, layer: ImageLayer): DisplayItem[] {
  const { positioningArea: area, paintingArea, position, repeat } = layer;
  const loaded = isEmpty(paintingArea) ? undefined : loadImage(context, layer.image, style);
  const size = loaded && tileSize(loaded, layer);
  if (!size || isEmpty(size)) return [];
  const across = tileAlong(area.x, area.width, size.width, position.x, repeat.x);
  const down = tileAlong(area.y, area.height, size.height, position.y, repeat.y);
  const { tile, step } = tiled(across, down);
  const [columns, rows] = [step.x ? paintingArea : tile, step.y ? paintingArea : tile];
  const covered = intersection(paintingArea, { x: columns.x, width: columns.width, y: rows.y, height: rows.height });
  const pattern = { kind: 'pattern', ...loaded.at(size), tile, step } as const;
  if (covered.width === paintingArea.width && covered.height === paintingArea.height)
    return [fill(paintingArea, pattern)];
  return [paintingArea.radii ? clip(paintingArea, [fill(covered, pattern)]) : fill(covered, pattern)];
}
