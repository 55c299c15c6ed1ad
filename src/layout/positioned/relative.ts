import type { LayoutUnit } from '../../geometry/layout-unit.js';
import { ORIGIN, type Point } from '../../geometry/rect.js';
import type { ComputedStyle, LengthOrAuto } from '../../style/computed-style.js';
import { type Direction, toUnits } from '../sizing/edges.js';

/** Undefined for `auto`, and for a percentage of an indefinite size. */
export function resolveInset(inset: LengthOrAuto, basis: LayoutUnit | undefined): LayoutUnit | undefined {
  return inset === 'auto' || (typeof inset === 'object' && basis === undefined) ? undefined : toUnits(inset, basis);
}

/** https://drafts.csswg.org/css-position-3/#relpos-insets. The other arguments describe the containing block. */
export function relativeOffset(
  style: ComputedStyle,
  direction: Direction,
  width: LayoutUnit,
  height: LayoutUnit | undefined,
): Point {
  if (style.position !== 'relative') return ORIGIN;
  const left = resolveInset(style.left, width);
  const right = resolveInset(style.right, width);
  const x = right !== undefined && (left === undefined || direction === 'rtl') ? 0 - right : (left ?? 0);
  return { x, y: resolveInset(style.top, height) ?? 0 - (resolveInset(style.bottom, height) ?? 0) };
}
