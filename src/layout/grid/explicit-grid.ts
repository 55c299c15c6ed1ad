// https://drafts.csswg.org/css-grid-1/#explicit-grids
import { checkLimit, type Limits } from '../../base/limits.js';
import { type LayoutUnit, MAX_UNIT, multiply, ONE_PIXEL, saturate, totalOf } from '../../geometry/layout-unit.js';
import type { ComputedStyle, LengthPercentage, TrackList, TrackRepeat, TrackSize } from '../../style/computed-style.js';
import { isSubgridded } from '../../style/values.js';
import { resolveGap } from '../content-distribution.js';
import { toUnits } from '../sizing/edges.js';
import { type Axis, gapOf, type NamedSpan, type Room, type Span, templateOf } from './axis.js';
import { type InheritedTracks, ownLineNames } from './subgrid.js';

function isLength(breadth: TrackSize['max']): breadth is LengthPercentage {
  return typeof breadth === 'number' || (typeof breadth === 'object' && 'percent' in breadth);
}

const AUTO_TRACKS: readonly TrackSize[] = [{ type: 'track', min: 'auto', max: 'auto', fitContent: null }];

/** One axis of the explicit grid, with every `repeat()` written out. */
export class ExplicitGrid {
  /** Areas may make this more than the template's tracks. */
  readonly trackCount: number;
  /** The tracks that collapse when empty. */
  autoFit: Span = { start: 0, end: 0 };
  private readonly sizes: TrackSize[] = [];
  private readonly autoSizes: readonly TrackSize[];
  private names: Map<string, number[]> | undefined = undefined;

  readonly areas: readonly NamedSpan[];
  /** Without those that the areas imply. */
  readonly writtenNames: InheritedTracks['names'];

  constructor(
    style: ComputedStyle,
    axis: Axis,
    room: Room,
    limits: Limits,
    readonly inherited: InheritedTracks | undefined,
  ) {
    const isColumns = axis === 'columns';
    const template = templateOf(style, axis);
    this.autoSizes = inherited ? AUTO_TRACKS : isColumns ? style.gridAutoColumns : style.gridAutoRows;
    for (const item of isSubgridded(template) ? [] : template) {
      if (item.type === 'track' || item.type === 'names') this.append(item);
      else if (item.type === 'repeat')
        this.appendRepeated(
          item,
          typeof item.count === 'number' ? item.count : autoRepetitions(template, item, gapOf(style, axis), room),
          limits,
        );
    }
    const trackCount = (this.trackCount =
      inherited?.count ?? Math.max(this.sizes.length, style.gridTemplateAreas?.[axis] ?? 0));
    const ownAreas = (style.gridTemplateAreas?.areas ?? []).map((area) => ({
      name: area.name,
      start: Math.min(isColumns ? area.columnStart : area.rowStart, trackCount),
      end: Math.min(isColumns ? area.columnEnd : area.rowEnd, trackCount),
    }));
    this.areas = [...ownAreas, ...(inherited?.areas ?? [])];
    if (inherited) {
      for (const [name, line] of inherited.names) this.addName(name, line);
      ownLineNames(template, limits, trackCount + 1)
        .slice(0, trackCount + 1)
        .forEach((names, line) => names.forEach((name) => this.addName(name, line)));
    }
    this.writtenNames = this.names
      ? [...this.names].flatMap(([name, lines]) => lines.map((line) => [name, line] as const))
      : [];
    for (const { name, start, end } of this.areas) {
      this.addName(`${name}-start`, start);
      this.addName(`${name}-end`, end);
    }
  }

  /** In rising order. */
  linesNamed(name: string): readonly number[] {
    return this.names?.get(name) ?? [];
  }

  /** Also of implicit tracks, which have negative indices before the explicit grid. */
  sizeAt(index: number): TrackSize {
    const { sizes, autoSizes } = this;
    if (index >= 0 && index < sizes.length) return sizes[index];
    return autoSizes.at((index < 0 ? index : index - sizes.length) % autoSizes.length)!;
  }

  private append(item: TrackRepeat['items'][number]): void {
    if (item.type === 'track') this.sizes.push(item);
    else for (const name of item.names) this.addName(name, this.sizes.length);
  }

  private appendRepeated(repeat: TrackRepeat, count: number, limits: Limits): void {
    const start = this.sizes.length;
    const end = start + count * repeat.items.filter(({ type }) => type === 'track').length;
    checkLimit(limits, 'gridTracks', end);
    for (let round = 0; round < count; round++) for (const item of repeat.items) this.append(item);
    if (repeat.count === 'auto-fit') this.autoFit = { start, end };
  }

  private addName(name: string, line: number): void {
    const lines = (this.names ??= new Map<string, number[]>()).get(name) ?? [];
    let index = lines.length;
    while (index > 0 && lines[index - 1] > line) index--;
    if (lines[index - 1] !== line) lines.splice(index, 0, line);
    this.names.set(name, lines);
  }
}

/** https://drafts.csswg.org/css-grid-1/#auto-repeat */
function autoRepetitions(
  template: TrackList,
  repeat: TrackRepeat,
  gapLength: ComputedStyle['rowGap'],
  room: Room,
): number {
  const limit = room.size ?? (room.max < MAX_UNIT ? room.max : undefined);
  const target = limit ?? room.min;
  const gap = resolveGap(gapLength, room.size);
  const lengthOf = (breadth: TrackSize['max']): LayoutUnit => (isLength(breadth) ? toUnits(breadth, target) : 0);
  const sizeOf = (items: TrackList, floor: LayoutUnit): LayoutUnit =>
    totalOf(items, (item) => {
      if (item.type === 'track') return saturate(Math.max(floor, lengthOf(item.min), lengthOf(item.max)) + gap);
      return item.type === 'repeat' && typeof item.count === 'number' ? multiply(sizeOf(item.items, 0), item.count) : 0;
    });
  const count = (target + gap - sizeOf(template, 0)) / sizeOf(repeat.items, ONE_PIXEL);
  return Math.max(1, limit === undefined ? Math.ceil(count) : Math.floor(count));
}
