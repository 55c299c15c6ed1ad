// https://drafts.csswg.org/css-grid-1/#auto-placement-algo
// Items fill the minor axis, and the major one grows: with `grid-auto-flow: row`, those are columns and rows.
import { checkLimit, type Limits } from '../../base/limits.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { Box } from '../boxes/box.js';
import { type Axis, type Span, templateOf } from './axis.js';
import type { ExplicitGrid } from './explicit-grid.js';
import { resolveSpan } from './line-placement.js';
import { Occupancy } from './occupancy.js';
import { ownLineNames, subgriddedAxisOf } from './subgrid.js';

/** One axis of the implicit grid, whose first line is 0. */
export interface AxisPlacement {
  readonly explicit: ExplicitGrid;
  /** The implicit tracks before the explicit grid. */
  readonly leadingTracks: number;
  readonly trackCount: number;
  /** Of each item. */
  readonly spans: readonly Span[];
}

/** A subgrid that says nothing of its span has a track between each two of its lists of names. */
function spanOf(box: Box, axis: Axis, explicit: ExplicitGrid, limits: Limits): Span | number {
  const own = subgriddedAxisOf(box, box.parent!, axis);
  return resolveSpan(
    box.style,
    axis,
    explicit,
    own && Math.max(1, ownLineNames(templateOf(box.style, own), limits).length - 1),
  );
}

class PendingAxis {
  /** A number is the size of a span that has no place yet. */
  readonly spans: (Span | number)[];
  readonly leadingTracks: number = 0;
  trackCount: number;

  constructor(
    boxes: readonly Box[],
    axis: Axis,
    readonly explicit: ExplicitGrid,
    private readonly limits: Limits,
    isMajor: boolean,
  ) {
    this.spans = boxes
      .map((box) => spanOf(box, axis, explicit, limits))
      .map((span) => (isMajor ? span : this.clamped(span)));
    for (const span of this.spans)
      if (typeof span === 'object') this.leadingTracks = Math.max(this.leadingTracks, -span.start);
    this.trackCount = this.leadingTracks + explicit.trackCount;
    for (const span of this.spans) {
      if (typeof span === 'object') {
        span.start += this.leadingTracks;
        span.end += this.leadingTracks;
      }
      this.reach(typeof span === 'object' ? span.end : span);
    }
  }

  settle(item: number, start: number, size: number): Span {
    this.reach(start + size);
    return (this.spans[item] = { start, end: start + size });
  }

  /** A subgrid has no implicit tracks, though along the major axis it places its items as if it had. */
  clamped<Place extends Span | number>(span: Place): Place {
    const count = this.explicit.inherited?.count;
    if (count === undefined) return span;
    if (typeof span === 'number') return Math.min(span, count) as Place;
    return {
      start: Math.max(0, Math.min(span.start - this.leadingTracks, count - 1)),
      end: Math.max(1, Math.min(span.end - this.leadingTracks, count)),
    } as Place;
  }

  finish(): AxisPlacement {
    const { explicit, spans } = this;
    if (!explicit.inherited) return this as AxisPlacement;
    return {
      explicit,
      leadingTracks: 0,
      trackCount: explicit.trackCount,
      spans: (spans as Span[]).map((span) => this.clamped(span)),
    };
  }

  private reach(line: number): void {
    this.trackCount = Math.max(this.trackCount, line);
    checkLimit(this.limits, 'gridTracks', this.trackCount);
  }
}

export function placeItems(
  boxes: readonly Box[],
  style: ComputedStyle,
  explicit: Record<Axis, ExplicitGrid>,
  limits: Limits,
): Record<Axis, AxisPlacement> {
  const fillsRows = style.gridAutoFlow.startsWith('row');
  const columns = new PendingAxis(boxes, 'columns', explicit.columns, limits, !fillsRows);
  const rows = new PendingAxis(boxes, 'rows', explicit.rows, limits, fillsRows);
  const [major, minor] = fillsRows ? [rows, columns] : [columns, rows];
  const isDense = style.gridAutoFlow.endsWith('dense');
  const occupancy = new Occupancy();
  placeDefiniteItems(major, minor, occupancy);
  placeLockedItems(major, minor, occupancy, isDense);
  placeRemainingItems(major, minor, occupancy, isDense);
  return { columns: columns.finish(), rows: rows.finish() };
}

function placeDefiniteItems(major: PendingAxis, minor: PendingAxis, occupancy: Occupancy): void {
  major.spans.forEach((span, item) => {
    const other = minor.spans[item];
    if (typeof span === 'object' && typeof other === 'object') occupancy.take(span, other);
  });
}

/** Those that have a place in the major axis alone. */
function placeLockedItems(major: PendingAxis, minor: PendingAxis, occupancy: Occupancy, isDense: boolean): void {
  const cursors: number[] = [];
  major.spans.forEach((span, item) => {
    const size = minor.spans[item];
    if (typeof span === 'number' || typeof size === 'object') return;
    const start = occupancy.firstFree(span.start, span.end - span.start, cursors[span.start] ?? 0, size);
    occupancy.take(span, minor.settle(item, start, size));
    if (!isDense) cursors[span.start] = start + size;
  });
}

function shapeOf(majorSize: number, minor: Span | number): string {
  return typeof minor === 'number' ? `${majorSize} ${minor}` : `${majorSize} ${minor.start} ${minor.end}`;
}

function placeRemainingItems(major: PendingAxis, minor: PendingAxis, occupancy: Occupancy, isDense: boolean): void {
  // Dense packing need not search again the tracks where an item of the same shape found no room.
  const searched = new Map<string, number>();
  // The auto-placement cursor: a track of the major axis, and a line of the minor one.
  let [track, position] = [0, 0];
  major.spans.forEach((size, item) => {
    if (typeof size === 'object') return;
    let span = minor.spans[item];
    const shape = isDense ? shapeOf(size, span) : '';
    if (isDense) [track, position] = [searched.get(shape) ?? 0, 0];
    if (typeof span === 'object') {
      if (span.start < position) track++;
      while (occupancy.firstFree(track, size, span.start, span.end - span.start) !== span.start) track++;
    } else {
      position = occupancy.firstFree(track, size, position, span);
      while (position + span > minor.trackCount) position = occupancy.firstFree(++track, size, 0, span);
      span = minor.settle(item, position, span);
    }
    position = span.end;
    occupancy.take(major.settle(item, track, size), span);
    if (isDense) searched.set(shape, track);
  });
}
