import { fromPixels } from '../geometry/layout-unit.js';
import type { Rect } from '../geometry/rect.js';
import type { Located } from '../layers/located.js';
import type { Scene } from '../layers/scene.js';
import type { BoxFragment } from '../layout/fragment.js';
import type { DisplayList } from './display-list.js';

/** What painting a feature may ask of the walk that it is part of. */
export interface PaintContext {
  readonly scene: Scene;
  /** Says that what is being painted can change while the document and its fragments stay the same. */
  markVolatile(): void;
  /** `area` is in the frame's own viewport. */
  paintFrame(frame: Scene, area: Rect): DisplayList;
}

/** A border box with its corner at (x, y) LayoutUnits. */
export interface PaintedBox {
  readonly fragment: BoxFragment;
  readonly x: number;
  readonly y: number;
}

/** Where a box's background, border and shadows go: without a table's captions or the top of a fieldset's legend. */
export function decoratedBox({ fragment, paintX: x, paintY: y }: Located<BoxFragment>): PaintedBox {
  const { table, legend, style } = fragment;
  if (table) {
    const { bounds } = table;
    return { fragment: { ...fragment, width: bounds.width, height: bounds.height }, x: x + bounds.x, y: y + bounds.y };
  }
  if (!legend) return { fragment, x, y };
  const top = fromPixels(style.borderTopWidth);
  const drop = Math.max(0, legend.y + (legend.height - top) / 2);
  return {
    fragment: { ...fragment, height: fragment.height - drop, border: { ...fragment.border, top } },
    x,
    y: y + drop,
  };
}
