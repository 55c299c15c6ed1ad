// Shares heights among rows. https://drafts.csswg.org/css-tables-3/#height-distribution leaves most of this open,
// so the order of preference is Chromium's.
import { sumOf } from '../../base/sum.js';
import { type LayoutUnit, saturate, totalOf } from '../../geometry/layout-unit.js';
import { grow } from './shares.js';

/** Of a row or a section. */
export interface TrackSize {
  size: LayoutUnit;
  percent: number | undefined;
  /** Its height, or that of a cell in it, is given. */
  isConstrained: boolean;
}

export interface RowSize extends TrackSize {
  /** That of its baseline-aligned cells, if it has any. */
  ascent: LayoutUnit | undefined;
  /** Otherwise its baseline is this far above its end. */
  fallbackDescent: LayoutUnit | undefined;
  startsRowSpan: boolean;
}

export interface SectionSize extends TrackSize {
  readonly rows: readonly RowSize[];
  readonly isBody: boolean;
}

const sizeOf = ({ size }: TrackSize): LayoutUnit => size;

export function sizeOfRows(rows: readonly TrackSize[], spacing: LayoutUnit): LayoutUnit {
  return saturate(sumOf(rows, sizeOf) + spacing * Math.max(0, rows.length - 1));
}

/** With the spacing around those that have rows. */
export function sizeOfSections(sections: readonly SectionSize[], spacing: LayoutUnit): LayoutUnit {
  const filled = sections.filter(({ rows }) => rows.length > 0).length;
  return saturate(sumOf(sections, ({ size }) => size) + (filled && (filled + 1) * spacing));
}

/** The first of the groups that is not empty. */
function firstFilled<Item>(...groups: (readonly Item[])[]): readonly Item[] {
  return groups.find((group) => group.length > 0) ?? [];
}

/** Returns what is left of `excess`. */
function growToPercentages(sizes: readonly TrackSize[], excess: LayoutUnit, basis: LayoutUnit): LayoutUnit {
  const lackOf = ({ percent, size }: TrackSize): LayoutUnit =>
    Math.max(0, saturate(Math.trunc(((percent ?? 0) * basis) / 100) - size));
  const amount = Math.min(excess, totalOf(sizes, lackOf));
  grow(sizes.filter(lackOf), amount, lackOf);
  return saturate(excess - amount);
}

/** Makes room for a cell that spans the rows. */
export function growSpannedRows(rows: readonly RowSize[], blockSize: LayoutUnit, spacing: LayoutUnit): void {
  const excess = saturate(blockSize - sizeOfRows(rows, spacing));
  if (excess <= 0) return;
  const startingSpans = rows.filter((row, index) => index > 0 && row.startsRowSpan);
  if (startingSpans.length > 0) return grow(startingSpans, excess);
  const filled = rows.filter(sizeOf);
  const free = filled.filter((row) => !row.isConstrained || row.percent !== undefined);
  grow(firstFilled(free, filled, rows.slice(-1)), excess, sizeOf);
}

export function growSectionRows(rows: readonly RowSize[], blockSize: LayoutUnit, spacing: LayoutUnit): void {
  let excess = saturate(blockSize - sizeOfRows(rows, spacing));
  if (excess > 0) excess = growToPercentages(rows, excess, blockSize);
  if (excess <= 0) return;
  const free = rows.filter((row) => !row.isConstrained);
  const empty = rows.filter((row) => row.size === 0);
  grow(firstFilled(free.filter(sizeOf), free, empty, rows), excess, sizeOf);
}

/** `height` is that of the table's content box. */
export function growSections(sections: readonly SectionSize[], blockSize: LayoutUnit, spacing: LayoutUnit): void {
  const room = saturate(blockSize - spacing * (sections.length + 1));
  let excess = saturate(room - sumOf(sections, sizeOf));
  if (excess <= 0) return;
  excess = growToPercentages(sections, excess, room);
  const bodies = sections.filter(({ isBody }) => isBody);
  const takers = firstFilled(bodies, sections);
  const free = takers.filter(({ isConstrained }) => !isConstrained);
  const withoutPercentage = takers.filter(({ percent }) => percent === undefined);
  grow(firstFilled(free, withoutPercentage, takers), excess, sizeOf);
  for (const { rows, size } of sections) growSectionRows(rows, size, spacing);
}
