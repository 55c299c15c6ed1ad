import { fromPixels, fromPixelsRound, type LayoutUnit, saturate, toPixels } from '../../geometry/layout-unit.js';
import { ORIGIN, type Point, type Size } from '../../geometry/rect.js';
import { roundRect } from '../../geometry/rounded-rect.js';
import { flatten, type Shape, toFigure } from '../../geometry/shape.js';
import { snapRect, toPixelRect } from '../../geometry/snapping.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import { type Image, resolveLength } from '../../style/values.js';
import { basicShape } from '../basic-shapes.js';
import { layoutBox, roundedBox } from '../box-edges.js';
import type { BoxFragment } from '../fragment.js';
import type { FragmentGeometry } from '../sizing/geometry.js';
import type { LayoutResult } from '../space.js';
import { inlineEndOf } from '../writing-modes/logical.js';
import { toLogicalOffset, toLogicalPair, toLogicalRect } from '../writing-modes/to-logical.js';
import { WritingMode } from '../writing-modes/writing-mode.js';

// What lines keep clear of, where that is not a float's whole margin box. https://drafts.csswg.org/css-shapes-1/

/** The ends of a straight piece of an outline, in pixels: x runs to the line-right side and y to the block end. */
type Side = readonly [Point, Point];

/** Gives the alpha, from 0 to 255 and row by row, of an image that fills the content box of a float. */
export type ShapeImages = (image: Image, style: ComputedStyle, size: Size) => ArrayLike<number> | undefined;

function sidesOfShape(shape: Shape): Side[] {
  return flatten(toFigure(shape).path).flatMap((points) =>
    points.map((point, index): Side => [point, points[(index + 1) % points.length]]),
  );
}

/** For each row of pixels across the lines, the two ends of what is opaque enough. */
function sidesOfImage(
  image: Image,
  fragment: BoxFragment,
  mode: WritingMode,
  images: ShapeImages | undefined,
): Side[] | undefined {
  const { x, y, width, height } = snapRect(layoutBox(fragment, 0, 0, 'content-box'));
  const alphas = images?.(image, fragment.style, { width, height });
  if (!alphas) return undefined;
  const threshold = Math.floor(fragment.style.shapeImageThreshold * 255);
  const [length, rows] = toLogicalPair(width, height, mode);
  const [along, across] = toLogicalPair(1, width, mode);
  const pointAt = (offset: number, row: number): Point =>
    mode.isVertical ? { x: x + row, y: y + offset } : { x: x + offset, y: y + row };
  const sides: Side[] = [];
  for (let row = 0; row < rows; row++) {
    let [start, end] = [0, length];
    while (start < end && alphas[row * across + start * along] <= threshold) start++;
    while (start < end && alphas[row * across + (end - 1) * along] <= threshold) end--;
    for (const offset of start < end ? [start, end] : []) sides.push([pointAt(offset, row), pointAt(offset, row + 1)]);
  }
  return sides;
}

/** How far toward greater x a side reaches between two heights, with `margin` all around it. */
function reachOf([from, to]: Side, start: number, end: number, margin: number): number {
  let reach = -Infinity;
  if (Math.max(from.y, to.y) + margin <= start || Math.min(from.y, to.y) - margin >= end) return reach;
  for (const { x, y } of [from, to]) {
    const distance = Math.max(start - y, y - end, 0);
    if (distance <= margin) reach = Math.max(reach, x + Math.sqrt(margin ** 2 - distance ** 2));
  }
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const outward = (Math.sign(dy) * margin) / Math.hypot(dx, dy);
  for (const edge of dy === 0 ? [] : [start, end]) {
    const share = (edge - (from.y - dx * outward)) / dy;
    if (share >= 0 && share <= 1) reach = Math.max(reach, from.x + dy * outward + dx * share);
  }
  return reach;
}

export class FloatShape {
  /** The sides are from the margin box's corner, and mirrored for a right float. */
  private constructor(
    private readonly sides: readonly Side[],
    private readonly margin: number,
  ) {}

  static of(
    { fragment, margin }: LayoutResult,
    container: FragmentGeometry,
    images: ShapeImages | undefined,
  ): FloatShape | undefined {
    const { shapeOutside, shapeMargin, effectiveZoom, float } = fragment.style;
    if (!shapeOutside) return undefined;
    const mode = WritingMode.named(container.edges.writingMode.name);
    let sides: Side[] | undefined;
    if (shapeOutside.type !== 'shape') sides = sidesOfImage(shapeOutside, fragment, mode, images);
    else {
      const box = roundedBox(fragment, 0, 0, shapeOutside.box, toPixelRect);
      sides = sidesOfShape(
        shapeOutside.shape ? basicShape(shapeOutside.shape, box, effectiveZoom) : roundRect(box, box.radii),
      );
    }
    const corner = toLogicalRect({ ...fragment, ...ORIGIN }, mode);
    const turned = ({ x, y }: Point): Point => {
      const { inlineOffset, blockOffset } = toLogicalOffset({ x: fromPixelsRound(x), y: fromPixelsRound(y) }, mode);
      const fromSide =
        float === 'right'
          ? saturate(inlineEndOf(corner) + margin.lineRight - inlineOffset)
          : saturate(inlineOffset - corner.inlineOffset + margin.lineLeft);
      return { x: toPixels(fromSide), y: toPixels(saturate(blockOffset - corner.blockOffset + margin.blockStart)) };
    };
    return (
      sides &&
      new FloatShape(
        sides.map(([from, to]) => [turned(from), turned(to)]),
        resolveLength(shapeMargin, toPixels(container.contentInline)),
      )
    );
  }

  /** From the side that the float is on, over a stretch from its block start. Undefined where the shape is not there. */
  reachBetween(start: LayoutUnit, end: LayoutUnit): LayoutUnit | undefined {
    let reach = -Infinity;
    for (const side of this.sides) reach = Math.max(reach, reachOf(side, toPixels(start), toPixels(end), this.margin));
    return reach === -Infinity ? undefined : fromPixels(reach);
  }
}
