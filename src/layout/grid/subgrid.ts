import { checkLimit, type Limits } from '../../base/limits.js';
import { sumOf } from '../../base/sum.js';
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import { isSubgridded, type TrackList } from '../../style/values.js';
import type { Box } from '../boxes/box.js';
import { type Axis, type NamedSpan, otherAxis, type Span, templateOf } from './axis.js';
import type { SharedBaselines } from './baselines.js';
import type { GridAxis } from './grid-axis.js';
import type { Track } from './track.js';

// What a subgrid takes over from its parent. https://drafts.csswg.org/css-grid-2/#subgrids

/** One axis, in the subgrid's own direction. */
export interface InheritedTracks {
  readonly count: number;
  readonly names: readonly (readonly [name: string, line: number])[];
  readonly areas: readonly NamedSpan[];
  /** The parent's. */
  readonly gap: LayoutUnit;
  /** From the start of the subgrid's grid area. Undefined until the parent has sized them. */
  readonly extents: readonly Span[] | undefined;
  /** For each track, the baselines that its items share with the parent's: from its start, and from its end. */
  readonly baselines: readonly (readonly [LayoutUnit | undefined, LayoutUnit | undefined])[] | undefined;
}

export type Subgrid = Partial<Record<Axis, InheritedTracks>>;

/** The item's own axis that runs along one of its container's, if it is subgridded. */
export function subgriddedAxisOf(item: Box, container: Box, axis: Axis): Axis | undefined {
  if (item.kind !== 'grid' || item.placement !== 'item') return undefined;
  const { contain, containerType } = item.style;
  const own = item.writingMode.isOrthogonalTo(container.writingMode) ? otherAxis(axis) : axis;
  return isSubgridded(templateOf(item.style, own)) && !contain.layout && !contain.paint && containerType === 'normal'
    ? own
    : undefined;
}

/** Whether the item runs against one of its container's axes. */
export function runsAgainst(item: Box, { writingMode: { sides } }: Box, axis: Axis): boolean {
  return !item.writingMode.startsAt(axis === 'columns' ? sides.inlineStart : sides.blockStart);
}

/** The names of each line of a subgrid with this many. Without a count, `auto-fill` repeats nothing. */
export function ownLineNames(template: TrackList, limits: Limits, lineCount = 0): (readonly string[])[] {
  const fixed = sumOf(template, (item) =>
    item.type === 'repeat'
      ? typeof item.count === 'number'
        ? item.count * item.items.length
        : 0
      : Number(item.type === 'names'),
  );
  checkLimit(limits, 'gridTracks', fixed);
  return template.flatMap((item) => {
    if (item.type !== 'repeat') return item.type === 'names' ? [item.names] : [];
    const count = typeof item.count === 'number' ? item.count : Math.floor((lineCount - fixed) / item.items.length);
    return Array.from({ length: count }, () =>
      item.items.map((line) => (line.type === 'names' ? line.names : [])),
    ).flat();
  });
}

/** `index` is that of the subgrid among the items. */
export function inheritedTracks(
  tracks: GridAxis,
  index: number,
  isReversed: boolean,
  baselines: SharedBaselines | undefined,
): InheritedTracks {
  const { explicit, leadingTracks, spans } = tracks.placement;
  const span = tracks.spans[index];
  const count = span.end - span.start;
  const first = spans[index].start - leadingTracks;
  const own = (line: number): number => (isReversed ? count - (line - first) : line - first);
  const inOwnOrder = <Item>(items: Item[]): Item[] => (isReversed ? items.reverse() : items);
  const [start, end] = [tracks.tracks[span.start]?.offset, tracks.isSized ? tracks.endOf(span.end) : 0];
  const extentOf = ({ offset, baseSize }: Track): Span =>
    isReversed
      ? { start: end - offset - baseSize, end: end - offset }
      : { start: offset - start, end: offset + baseSize - start };
  return {
    count,
    names: explicit.writtenNames
      .filter(([, line]) => line >= first && line <= first + count)
      .map(([name, line]) => [name, own(line)]),
    areas: explicit.areas
      .filter((area) => area.start < first + count && area.end > first)
      .map(({ name, start, end }) => {
        const [from, to] = inOwnOrder([own(Math.max(start, first)), own(Math.min(end, first + count))]);
        return { name, start: from, end: to };
      }),
    gap: tracks.gap,
    extents: tracks.isSized ? inOwnOrder(tracks.tracksOf(span).map(extentOf)) : undefined,
    baselines:
      baselines &&
      inOwnOrder(
        tracks
          .tracksOf(span)
          .map(
            (_, at) =>
              inOwnOrder([baselines.fromStart[span.start + at], baselines.fromEnd[span.start + at]]) as [
                LayoutUnit,
                LayoutUnit,
              ],
          ),
      ),
  };
}
