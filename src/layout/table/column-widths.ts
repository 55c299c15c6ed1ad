// Shares a width among columns. https://drafts.csswg.org/css-tables-3/#width-distribution-algorithm
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { grow, sumOf } from './shares.js';
import type { WidthDemand } from './width-demands.js';

interface Slot {
  readonly column: WidthDemand;
  size: LayoutUnit;
}

const hasPercent = ({ column }: Slot): boolean => column.percent !== undefined;
const maxOf = ({ column }: Slot): LayoutUnit => column.max;
const sizeOf = ({ size }: Slot): LayoutUnit => size;

function percentWidth({ min, percent, percentInsets }: WidthDemand, target: LayoutUnit): LayoutUnit {
  return Math.max(min, saturate((percent! * target) / 100) + percentInsets);
}

/** Without `growsConstrained`, columns with a length do not grow past it. */
export function distributeAuto(
  columns: readonly WidthDemand[],
  target: LayoutUnit,
  growsConstrained = true,
): LayoutUnit[] {
  const slots = columns.map((column): Slot => ({ column, size: column.min }));
  const percents = slots.filter(hasPercent);
  const constrained = slots.filter((slot) => !hasPercent(slot) && slot.column.isConstrained);
  const autos = slots.filter((slot) => !hasPercent(slot) && !slot.column.isConstrained);
  let left = target - sumOf(slots, sizeOf);
  // Each step goes from one of the specification's sizing guesses to the next, or as far as the width lasts.
  const growTowards = (group: Slot[], goalOf: (slot: Slot) => LayoutUnit): void => {
    const lackOf = (slot: Slot): LayoutUnit => Math.max(0, goalOf(slot) - slot.size);
    const amount = Math.min(left, sumOf(group, lackOf));
    if (amount <= 0) return;
    grow(group, amount, lackOf);
    left -= amount;
  };
  growTowards(percents, ({ column }) => percentWidth(column, target));
  growTowards(constrained, maxOf);
  growTowards(autos, maxOf);
  if (left > 0) {
    if (autos.length > 0) grow(autos, left, maxOf);
    else if (constrained.length > 0 && growsConstrained) grow(constrained, left, maxOf);
    else grow(percents, left, ({ column }) => column.percent!);
  }
  return slots.map(sizeOf);
}

/** https://drafts.csswg.org/css-tables-3/#width-distribution-in-fixed-mode */
export function distributeFixed(columns: readonly WidthDemand[], target: LayoutUnit): LayoutUnit[] {
  const slots = columns.map((column): Slot => ({ column, size: 0 }));
  const percents = slots.filter(hasPercent);
  const lengths = slots.filter((slot) => !hasPercent(slot) && slot.column.isConstrained && slot.column.max > 0);
  const autos = slots.filter((slot) => !hasPercent(slot) && !slot.column.isConstrained);
  const wanted = ({ column }: Slot): LayoutUnit => percentWidth(column, target);
  const [lengthSum, percentSum] = [sumOf(lengths, maxOf), sumOf(percents, wanted)];

  const roomForLengths = Math.max(0, target - percentSum);
  const scalesLengths = lengthSum > target || (autos.length === 0 && lengthSum < roomForLengths);
  grow(lengths, scalesLengths ? roomForLengths : lengthSum, maxOf);
  const room = Math.max(0, target - sumOf(lengths, sizeOf));
  grow(percents, autos.length === 0 ? room : Math.min(room, percentSum), wanted);
  // Columns of width zero grow only if there are no others.
  grow(autos.length > 0 ? autos : slots, Math.max(0, target - sumOf(slots, sizeOf)));
  return slots.map(sizeOf);
}
