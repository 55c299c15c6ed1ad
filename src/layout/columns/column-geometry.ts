import { fromPixels, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import { type Box, isBox } from '../boxes/box.js';
import { resolveGap } from '../content-distribution.js';
import type { LayoutContext } from '../context.js';
import { type BlockGeometry, measuringSpaceWithin } from '../sizing/geometry.js';
import type { SizeRange } from '../space.js';

// https://drafts.csswg.org/css-multicol-1/#pseudo-algorithm

export interface ColumnGeometry {
  readonly count: number;
  readonly inlineSize: LayoutUnit;
  readonly gap: LayoutUnit;
}

function gapOf({ columnGap, fontSize }: ComputedStyle, basis: LayoutUnit | undefined): LayoutUnit {
  return columnGap === 'normal' ? fromPixels(fontSize) : resolveGap(columnGap, basis);
}

export function columnGeometryOf(style: ComputedStyle, available: LayoutUnit): ColumnGeometry {
  const { columnCount, columnWidth } = style;
  const gap = gapOf(style, available);
  const fitting =
    columnWidth === 'auto' ? Infinity : Math.floor((available + gap) / (fromPixels(Math.max(1, columnWidth)) + gap));
  const count = Math.max(1, Math.min(fitting, columnCount === 'auto' ? Infinity : columnCount));
  return { count, gap, inlineSize: Math.max(0, saturate(saturate((available + gap) / count) - gap)) };
}

function spannersIn(box: Box): Box[] {
  return box.children
    .filter(isBox)
    .flatMap((child) => (child.spansColumns ? child : child.isFlowRoot ? [] : spannersIn(child)));
}

export function measureColumnContainer(box: Box, geometry: BlockGeometry, context: LayoutContext): SizeRange {
  const { columnCount, columnWidth } = box.style;
  const content = box.children[0] as Box;
  const space = measuringSpaceWithin(geometry);
  const column = context.sizer(content, space).contribution();
  const count = columnCount === 'auto' ? 1 : columnCount;
  const inAll = (size: LayoutUnit): LayoutUnit => saturate(size * count + gapOf(box.style, undefined) * (count - 1));
  let min = columnWidth === 'auto' ? inAll(column.min) : Math.min(column.min, fromPixels(columnWidth));
  let max = inAll(Math.max(column.max, columnWidth === 'auto' ? 0 : fromPixels(columnWidth)));
  for (const spanner of spannersIn(content)) {
    const sizes = context.sizer(spanner, space).outerContribution();
    [min, max] = [Math.max(min, sizes.min), Math.max(max, sizes.max)];
  }
  return { min, max };
}
