// What the columns and the rows are described in alike.
import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { TrackList } from '../../style/values.js';
import type { BlockGeometry } from '../sizing/geometry.js';

export type Axis = 'columns' | 'rows';

/** Lines count from 0, and the end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** The content box along one axis: its size where that is definite, and its limits. */
export interface Room {
  readonly size: LayoutUnit | undefined;
  readonly min: LayoutUnit;
  readonly max: LayoutUnit;
}

/** `min` and `max` are of the border box. */
export function roomWithin(size: LayoutUnit | undefined, min: LayoutUnit, max: LayoutUnit, insets: LayoutUnit): Room {
  return {
    size,
    min: Math.max(0, saturate(min - insets)),
    max: max >= MAX_UNIT ? MAX_UNIT : saturate(Math.max(min, max, insets) - insets),
  };
}

export function blockRoomOf({ contentBlock, minBlock, maxBlock, edges }: BlockGeometry): Room {
  return roomWithin(contentBlock, minBlock, maxBlock, edges.blockInsets);
}

export function gapOf(style: ComputedStyle, axis: Axis): ComputedStyle['rowGap'] {
  return axis === 'columns' ? style.columnGap : style.rowGap;
}

export interface NamedSpan extends Span {
  readonly name: string;
}

export const otherAxis = (axis: Axis): Axis => (axis === 'columns' ? 'rows' : 'columns');

export function templateOf(style: ComputedStyle, axis: Axis): TrackList {
  return axis === 'columns' ? style.gridTemplateColumns : style.gridTemplateRows;
}
