import type { LayoutUnit } from '../../geometry/layout-unit.js';
import { isBox } from '../boxes/box.js';
import { isContentKeyword } from '../sizing/lengths.js';
import type { LayoutResult, PlacedResult } from '../space.js';
import type { LogicalOffset } from '../writing-modes/logical.js';
import { type BreakValue, breakValueAt, strongerOf } from './break-rules.js';

// Flex, grid and table layout first lay out unbroken. What they have found is then a plan of rows with items in them.

/** An item as it lies in the unbroken container. */
export interface PlannedItem extends PlacedResult {
  /** Its place in paint order. */
  readonly order: number;
  /** The index of the last row that it spans. */
  readonly lastRow: number;
  /** Its end follows that of its last row. */
  readonly stretches: boolean;
  /** Where breaks push its content on, it gets larger, and so does its last row. */
  readonly mayGrow: boolean;
  readonly relative?: LogicalOffset;
}

/** A flex line, a row of a grid or a table, a caption, or one item of a flex column. */
export interface PlannedRow {
  readonly blockOffset: LayoutUnit;
  readonly blockSize: LayoutUnit;
  /** Those that start in it. */
  readonly items: readonly PlannedItem[];
  /** What lies before it and vanishes at a break. */
  readonly gap: LayoutUnit;
  /** The part of that gap that stays after a forced break. */
  readonly margin?: LayoutUnit;
  /** What lies before it and goes with it, whatever the break. */
  readonly lead?: LayoutUnit;
  readonly before: BreakValue;
  readonly after: BreakValue;
  readonly inside?: BreakValue;
  /** A break is allowed between the start of the row and an item that starts later, as in a flex line. */
  readonly breaksBeforeItems?: boolean;
}

export function plannedRow(
  blockOffset: LayoutUnit,
  blockSize: LayoutUnit,
  gap: LayoutUnit,
  items: readonly PlannedItem[],
): PlannedRow {
  const valueAt = (edge: 'start' | 'end'): BreakValue =>
    items.reduce<BreakValue>((value, { result }) => strongerOf(value, breakValueAt(edge, result.fragment.box)), 'auto');
  return { blockOffset, blockSize, gap, items, before: valueAt('start'), after: valueAt('end') };
}

/** Not so where content overflows the item anyway, or would grow along with it. */
export function holdsItsContent({ fragment: { box }, blockSize, intrinsicBlockSize }: LayoutResult): boolean {
  return (
    intrinsicBlockSize <= blockSize &&
    !box.children.some(
      (child) => isBox(child) && child.placement !== 'out-of-flow' && child.logical.hasRelativeBlockSize,
    )
  );
}

/** Whether nothing but its content gives an item its block size. */
export function isSizedByContent({ fragment: { box }, own }: LayoutResult): boolean {
  const { blockSize } = box.logical;
  return !own && (blockSize === 'auto' || isContentKeyword(blockSize));
}
