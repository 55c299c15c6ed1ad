import { roundedBox } from '../../layout/box-edges.js';
import type { PaintedBox } from '../context.js';
import { BLACK, type DisplayItem, fill, type Rgba, WHITE } from '../display-list.js';

const LIGHT: Rgba = { ...WHITE, a: 0.6 };
const DARK: Rgba = { ...BLACK, a: 0.6 };

/** The grip in the corner of a box that can be resized: two diagonals, each with a light one under it. */
export function paintResizer({ fragment, x, y }: PaintedBox): DisplayItem[] {
  const { direction, effectiveZoom: zoom } = fragment.style;
  const box = roundedBox(fragment, x, y, 'padding-box');
  const dot = (fromSide: number, fromBottom: number, color: Rgba): DisplayItem => {
    const left = direction === 'rtl' ? box.x + (fromSide - 1) * zoom : box.x + box.width - fromSide * zoom;
    return fill({ x: left, y: box.y + box.height - fromBottom * zoom, width: zoom, height: zoom }, color);
  };
  return [7, 3].flatMap((length) =>
    Array.from({ length }, (_, i) => [dot(3 + i, 1 + length - i, LIGHT), dot(3 + i, 2 + length - i, DARK)]).flat(),
  );
}
