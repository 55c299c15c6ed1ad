import { roundToPixels, saturate, toPixels } from '../../geometry/layout-unit.js';
import { type Matrix, transformPoint } from '../../geometry/matrix.js';
import type { Point } from '../../geometry/rect.js';
import type { Located } from '../../layers/located.js';
import type { LogicalRect } from '../../layout/writing-modes/logical.js';
import { toLogicalRect } from '../../layout/writing-modes/to-logical.js';
import type { WritingMode } from '../../layout/writing-modes/writing-mode.js';
import type { GlyphRun } from '../../text/font.js';
import { type DisplayItem, transform } from '../display-list.js';

// Text is painted as if its line ran from left to right, and is then turned onto the page.

const CLOCKWISE: Matrix = { a: 0, b: 1, c: -1, d: 0, e: 0, f: 0 };
const ANTICLOCKWISE: Matrix = { a: 0, b: -1, c: 1, d: 0, e: 0, f: 0 };

export function lineBoundsOf(
  { paintX: x, paintY: y, fragment: { width, height } }: Located,
  mode: WritingMode,
): LogicalRect {
  return toLogicalRect({ x, y, width, height }, mode.lineRelative);
}

/** The line-over side of a fragment, in pixels. Chromium puts each line on the pixel grid, and keeps offsets within it. */
export function overSideOf(at: Located, mode: WritingMode): number {
  let line = at;
  while (line.fragment.kind !== 'line' && line.parent) line = line.parent;
  const { blockOffset } = lineBoundsOf(line, mode);
  return roundToPixels(blockOffset) + toPixels(saturate(lineBoundsOf(at, mode).blockOffset - blockOffset));
}

export function ontoPage(items: DisplayItem[], mode: WritingMode): DisplayItem[] {
  if (!mode.isVertical || items.length === 0) return items;
  return [transform(mode.name === 'sideways-lr' ? ANTICLOCKWISE : CLOCKWISE, items)];
}

/** Upright glyphs are not turned with their line: only their places are. */
export function uprightOnPage(run: GlyphRun, origin: Point): { run: GlyphRun; origin: Point } {
  return { run: { ...run, x: run.y.map((y) => -y), y: run.x }, origin: transformPoint(CLOCKWISE, origin) };
}
