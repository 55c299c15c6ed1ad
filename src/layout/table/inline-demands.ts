import { fromPixels, type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle, MaxSize, Size } from '../../style/computed-style.js';
import type { LayoutContext } from '../context.js';
import { constraintSpace } from '../space.js';
import type { LogicalStyle } from '../writing-modes/to-logical.js';
import { percentOf } from './shares.js';
import type { Cell, TableStructure } from './structure.js';

/** What a cell or a column asks for. */
export interface InlineDemand {
  min: LayoutUnit;
  max: LayoutUnit;
  percent: number | undefined;
  /** What comes on top of the percentage: in fixed layout, a `content-box` cell's border and padding. */
  percentInsets: LayoutUnit;
  /** Its width is given as a length. */
  isConstrained: boolean;
}

export function borderBoxLength(
  length: Size | MaxSize,
  style: ComputedStyle,
  insets: LayoutUnit,
): LayoutUnit | undefined {
  if (typeof length !== 'number') return undefined;
  return style.boxSizing === 'border-box'
    ? Math.max(insets, fromPixels(length))
    : saturate(fromPixels(length) + insets);
}

export function percentSizeOf({ inlineSize, maxInlineSize }: LogicalStyle): number | undefined {
  const percent = percentOf(inlineSize);
  return percent === undefined ? undefined : Math.min(percent, percentOf(maxInlineSize) ?? Infinity);
}

/** https://drafts.csswg.org/css-tables-3/#computing-cell-measures */
export function demandOf(
  { box: cell, collapsedBorder }: Cell,
  table: TableStructure,
  context: LayoutContext,
): InlineDemand {
  const { style } = cell;
  const { isFixed, writingMode } = table;
  const logical = cell.logical.in(writingMode);
  const sizer = context.sizer(
    cell,
    constraintSpace({
      writingMode,
      availableInline: undefined,
      availableBlock: undefined,
      percentInline: undefined,
      percentBlock: undefined,
      isBlockIndefinite: true,
      collapsedBorder,
    }),
  );
  const insets = sizer.isOrthogonal ? sizer.edges.blockInsets : sizer.edges.inlineInsets;
  const inlineSize = borderBoxLength(logical.inlineSize, style, insets);
  const lower = borderBoxLength(logical.minInlineSize, style, insets) ?? 0;
  const upper = borderBoxLength(logical.maxInlineSize, style, insets) ?? MAX_UNIT;
  const content =
    isFixed && inlineSize !== undefined
      ? undefined
      : sizer.isOrthogonal
        ? sizer.blockContribution()
        : sizer.intrinsicSizes();
  // https://quirks.spec.whatwg.org/#the-table-cell-nowrap-minimum-width-calculation-quirk
  const quirkyMin = context.mode === 'quirks' && cell.tableAttributes?.hasNoWrap ? (inlineSize ?? 0) : 0;
  const min = isFixed ? 0 : Math.max(lower, Math.min(Math.max(content!.min, quirkyMin), upper));
  return {
    min,
    max: Math.max(min, lower, Math.min(inlineSize ?? content!.max, upper)),
    percent: percentSizeOf(logical),
    percentInsets: isFixed && style.boxSizing === 'content-box' ? insets : 0,
    isConstrained: inlineSize !== undefined,
  };
}

/** Beside a cell with a length, one without counts only by its minimum. */
export function joinCells(known: InlineDemand, cell: InlineDemand): void {
  if (cell.isConstrained && !known.isConstrained) known.max = known.min;
  joinDemands(known, cell);
}

export function joinDemands(known: InlineDemand, other: InlineDemand): void {
  known.min = Math.max(known.min, other.min);
  known.max = Math.max(known.max, known.isConstrained && !other.isConstrained ? other.min : other.max);
  known.isConstrained ||= other.isConstrained;
  if ((other.percent ?? -1) <= (known.percent ?? -1)) return;
  known.percent = other.percent;
  known.percentInsets = other.percentInsets;
}
