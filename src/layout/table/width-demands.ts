import { fromPixels, type LayoutUnit } from '../../geometry/layout-unit.js';
import type { ComputedStyle, MaxSize, Size } from '../../style/computed-style.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import type { ConstraintSpace } from '../space.js';
import { percentOf } from './shares.js';

/** What a cell or a column asks for. */
export interface WidthDemand {
  min: LayoutUnit;
  max: LayoutUnit;
  percent: number | undefined;
  /** What comes on top of the percentage: in fixed layout, a `content-box` cell's border and padding. */
  percentInsets: LayoutUnit;
  /** Its width is given as a length. */
  isConstrained: boolean;
}

const MEASURING_SPACE: ConstraintSpace = {
  availableInline: undefined,
  availableBlock: undefined,
  percentInline: undefined,
  percentBlock: undefined,
  isBlockIndefinite: true,
};

export function borderBoxLength(
  length: Size | MaxSize,
  style: ComputedStyle,
  insets: LayoutUnit,
): LayoutUnit | undefined {
  if (typeof length !== 'number') return undefined;
  return style.boxSizing === 'border-box' ? Math.max(insets, fromPixels(length)) : fromPixels(length) + insets;
}

export function percentWidthOf({ width, maxWidth }: ComputedStyle): number | undefined {
  const percent = percentOf(width);
  return percent === undefined ? undefined : Math.min(percent, percentOf(maxWidth) ?? Infinity);
}

/** https://drafts.csswg.org/css-tables-3/#computing-cell-measures */
export function demandOf(cell: Box, isFixed: boolean, context: LayoutContext): WidthDemand {
  const { style } = cell;
  const sizer = context.sizer(cell, MEASURING_SPACE);
  const insets = sizer.edges.inlineInsets;
  const width = borderBoxLength(style.width, style, insets);
  const lower = borderBoxLength(style.minWidth, style, insets) ?? 0;
  const upper = borderBoxLength(style.maxWidth, style, insets) ?? Infinity;
  const content = isFixed && width !== undefined ? undefined : sizer.intrinsicSizes();
  // https://quirks.spec.whatwg.org/#the-table-cell-nowrap-minimum-width-calculation-quirk
  const quirkyMin = context.mode === 'quirks' && cell.tableAttributes?.hasNoWrap ? (width ?? 0) : 0;
  const min = isFixed ? 0 : Math.max(lower, Math.min(Math.max(content!.min, quirkyMin), upper));
  return {
    min,
    max: Math.max(min, lower, Math.min(width ?? content!.max, upper)),
    percent: percentWidthOf(style),
    percentInsets: isFixed && style.boxSizing === 'content-box' ? insets : 0,
    isConstrained: width !== undefined,
  };
}

/** Beside a cell with a length, one without counts only by its minimum. */
export function joinCells(known: WidthDemand, cell: WidthDemand): void {
  if (cell.isConstrained && !known.isConstrained) known.max = known.min;
  joinDemands(known, cell);
}

export function joinDemands(known: WidthDemand, other: WidthDemand): void {
  known.min = Math.max(known.min, other.min);
  known.max = Math.max(known.max, known.isConstrained && !other.isConstrained ? other.min : other.max);
  known.isConstrained ||= other.isConstrained;
  if ((other.percent ?? -1) <= (known.percent ?? -1)) return;
  known.percent = other.percent;
  known.percentInsets = other.percentInsets;
}
