// Shares a width among columns. https://drafts.csswg.org/css-tables-3/#width-distribution-algorithm
import { type LayoutUnit, saturate, totalOf } from '../../geometry/layout-unit.js';
import type { InlineDemand } from './inline-demands.js';
import { grow } from './shares.js';

interface Slot {
  readonly column: InlineDemand;
  size: LayoutUnit;
}

const hasPercent = ({ column }: Slot): boolean => column.percent !== undefined;
const maxOf = ({ column }: Slot): LayoutUnit => column.max;
const sizeOf = ({ size }: Slot): LayoutUnit => size;

function percentSize({ min, percent, percentInsets }: InlineDemand, target: LayoutUnit): LayoutUnit {
  return Math.max(min, saturate(saturate((percent! * target) / 100) + percentInsets));
}

/** Without `growsConstrained`, columns with a length do not grow past it. */
export function distributeAuto(
  columns: readonly InlineDemand[],
  target: LayoutUnit,
  growsConstrained = true,
): LayoutUnit[] {
  const slots = columns.map((column): Slot => ({ column, size: column.min }));
  const percents = slots.filter(hasPercent);
  const constrained = slots.filter((slot) => !hasPercent(slot) && slot.column.isConstrained);
  const autos = slots.filter((slot) => !hasPercent(slot) && !slot.column.isConstrained);
  let remaining = saturate(target - totalOf(slots, sizeOf));
  // Each step goes from one of the specification's sizing guesses to the next, or as far as the width lasts.
  const growTowards = (group: Slot[], goalOf: (slot: Slot) => LayoutUnit): void => {
    const lackOf = (slot: Slot): LayoutUnit => Math.max(0, saturate(goalOf(slot) - slot.size));
    const amount = Math.min(remaining, totalOf(group, lackOf));
    if (amount <= 0) return;
    grow(group, amount, lackOf);
    remaining = saturate(remaining - amount);
  };
  growTowards(percents, ({ column }) => percentSize(column, target));
  growTowards(constrained, maxOf);
  growTowards(autos, maxOf);
  if (remaining > 0) {
    if (autos.length > 0) grow(autos, remaining, maxOf);
    else if (constrained.length > 0 && growsConstrained) grow(constrained, remaining, maxOf);
    else grow(percents, remaining, ({ column }) => column.percent!);
  }
  return slots.map(sizeOf);
}

/** https://drafts.csswg.org/css-tables-3/#width-distribution-in-fixed-mode */
export function distributeFixed(columns: readonly InlineDemand[], target: LayoutUnit): LayoutUnit[] {
  const slots = columns.map((column): Slot => ({ column, size: 0 }));
  const percents = slots.filter(hasPercent);
  const lengths = slots.filter((slot) => !hasPercent(slot) && slot.column.isConstrained && slot.column.max > 0);
  const autos = slots.filter((slot) => !hasPercent(slot) && !slot.column.isConstrained);
  const wanted = ({ column }: Slot): LayoutUnit => percentSize(column, target);
  const [lengthSum, percentSum] = [totalOf(lengths, maxOf), totalOf(percents, wanted)];

  const roomForLengths = Math.max(0, saturate(target - percentSum));
  const scalesLengths = lengthSum > target || (autos.length === 0 && lengthSum < roomForLengths);
  grow(lengths, scalesLengths ? roomForLengths : lengthSum, maxOf);
  const room = Math.max(0, saturate(target - totalOf(lengths, sizeOf)));
  grow(percents, autos.length === 0 ? room : Math.min(room, percentSum), wanted);
  // Columns of width zero grow only if there are no others.
  grow(autos.length > 0 ? autos : slots, Math.max(0, saturate(target - totalOf(slots, sizeOf))));
  return slots.map(sizeOf);
}
