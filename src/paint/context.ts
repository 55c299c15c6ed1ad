import type { Picture } from '../base/resources.js';
import { fromPixels, type LayoutUnit, saturate } from '../geometry/layout-unit.js';
import { insetRect, NO_EDGES, ORIGIN, type Rect, type Size } from '../geometry/rect.js';
import type { Located } from '../layers/located.js';
import type { Scene } from '../layers/scene.js';
import type { BoxFragment } from '../layout/fragment.js';
import { toLogicalRect } from '../layout/writing-modes/to-logical.js';
import type { DisplayList, Image } from './display-list.js';

/** What painting a feature may ask of the walk that it is part of. */
export interface PaintContext {
  readonly scene: Scene;
  /** Says that what is being painted can change while the document and its fragments stay the same. */
  markVolatile(): void;
  /** `area` is in the frame's own viewport. */
  paintFrame(frame: Scene, area: Rect): DisplayList;
  /** As `paintFrame`, with nothing under it. */
  paintScene(scene: Scene, area: Rect): DisplayList;
  /** `size` is in CSS pixels: what an SVG file is laid out at. */
  imageOf(picture: Picture, size: Size): Image;
}

/** A border box with its corner at (x, y) LayoutUnits. */
export interface PaintedBox {
  readonly fragment: BoxFragment;
  readonly x: LayoutUnit;
  readonly y: LayoutUnit;
}

/** Where a box's background, border and shadows go: without a table's captions or the outer half of a fieldset's legend. */
export function decoratedBox({ fragment, paintX: x, paintY: y }: Located<BoxFragment>): PaintedBox {
  const { table, legend } = fragment;
  if (table) {
    const { bounds } = table;
    return {
      fragment: { ...fragment, width: bounds.width, height: bounds.height },
      x: saturate(x + bounds.x),
      y: saturate(y + bounds.y),
    };
  }
  if (!legend) return { fragment, x, y };
  const { writingMode, borderWidth } = fragment.box.logical;
  const border = fromPixels(borderWidth.blockStart);
  const whole = toLogicalRect({ ...fragment, ...ORIGIN }, writingMode);
  const { blockOffset, blockSize } = toLogicalRect(legend, writingMode);
  const drop = Math.max(0, saturate(blockOffset - whole.blockOffset + (blockSize - border) / 2));
  const rest = insetRect({ ...fragment, x, y }, { ...NO_EDGES, [writingMode.sides.blockStart]: drop });
  return {
    fragment: {
      ...fragment,
      width: rest.width,
      height: rest.height,
      border: { ...fragment.border, [writingMode.sides.blockStart]: border },
    },
    x: rest.x,
    y: rest.y,
  };
}
