import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle, TrackSize } from '../../style/computed-style.js';
import { anchorOf, blockAxis, inlineAxis } from '../alignment.js';
import { resolveGap, spaceBefore } from '../content-distribution.js';
import { WritingMode } from '../writing-modes/writing-mode.js';
import type { AxisPlacement } from './auto-placement.js';
import { type Axis, gapOf, type Span } from './axis.js';
import type { InheritedTracks } from './subgrid.js';
import { sizeTracks } from './track-sizing.js';
import { type Contributor, isFlexible, totalBaseSize, Track } from './track.js';

/** The columns or the rows. Collapsed tracks are left out, and take their gaps with them. */
export class GridAxis {
  tracks: Track[] = [];
  gap: LayoutUnit = 0;
  /** Of each item, among the tracks that remain. */
  readonly spans: readonly Span[];
  private readonly sizes: TrackSize[] = [];
  /** For each line of the implicit grid, how many tracks remain before it. */
  private readonly tracksBefore = [0];
  private readonly alignment: ComputedStyle['alignContent'];
  isSized = false;
  /** Where the tracks start, even if there are none. */
  private origin: LayoutUnit = 0;

  constructor(
    readonly axis: Axis,
    readonly placement: AxisPlacement,
    private readonly style: ComputedStyle,
    /** The margin, border and padding at each end, which a subgrid takes from its first and last tracks. */
    readonly edges: readonly [start: LayoutUnit, end: LayoutUnit],
  ) {
    const { explicit, leadingTracks, trackCount, spans } = placement;
    const { autoFit } = explicit;
    const collapses = autoFit.end > 0;
    const isUsed = collapses ? new Uint8Array(trackCount) : undefined;
    if (isUsed) for (const { start, end } of spans) isUsed.fill(1, start, end);
    for (let track = 0; track < trackCount; track++) {
      const index = track - leadingTracks;
      const isCollapsed = index >= autoFit.start && index < autoFit.end && !isUsed![track];
      if (!isCollapsed) this.sizes.push(explicit.sizeAt(index));
      this.tracksBefore.push(this.sizes.length);
    }
    this.spans = collapses
      ? spans.map(({ start, end }) => ({ start: this.tracksBefore[start], end: this.tracksBefore[end] }))
      : spans;
    this.alignment = axis === 'columns' ? style.justifyContent : style.alignContent;
  }

  get inherited(): InheritedTracks | undefined {
    return this.placement.explicit.inherited;
  }

  /** What a subgrid's own gap takes from the tracks on each side of it. */
  get gapExcess(): LayoutUnit {
    return this.inherited ? saturate((this.gap - this.inherited.gap) / 2) : 0;
  }

  get totalSize(): LayoutUnit {
    if (this.inherited?.extents) return this.endOf(this.tracks.length);
    return saturate(totalBaseSize(this.tracks, this.gap));
  }

  /** Whether the tracks may come out otherwise once the container's size is known. */
  get dependsOnContainer(): boolean {
    return (
      typeof gapOf(this.style, this.axis) === 'object' ||
      this.sizes.some(({ min, max, fitContent }) =>
        [min, max, fitContent ?? 0].some((size) => typeof size === 'object'),
      )
    );
  }

  /** Starts over with the tracks unsized. `basis` is the content box's size. */
  reset(basis: LayoutUnit | undefined): void {
    const { inherited } = this;
    const gap = gapOf(this.style, this.axis);
    this.gap = inherited && gap === 'normal' ? inherited.gap : resolveGap(gap, basis);
    this.tracks = this.sizes.map((size) => new Track(size, basis));
    this.isSized = inherited?.extents !== undefined;
    inherited?.extents?.forEach(({ start, end }, index, { length }) => {
      const track = this.tracks[index];
      track.offset = index === 0 ? 0 : saturate(start + this.gapExcess - this.edges[0]);
      track.baseSize = saturate(
        end - (index === length - 1 ? this.edges[1] : this.gapExcess) - this.edges[0] - track.offset,
      );
    });
  }

  /** Sizes and aligns the tracks. In infinite room, `auto` tracks stretch to fill `least`. */
  size(items: readonly Contributor[], available: LayoutUnit, least: LayoutUnit): void {
    if (this.inherited?.extents) return;
    const { keyword } = this.alignment;
    const room = available === MAX_UNIT ? least : available;
    const stretchTo = keyword === 'normal' || keyword === 'stretch' ? room : 0;
    sizeTracks({ tracks: this.tracks, items, gap: this.gap, available, stretchTo });
    this.isSized = true;
    this.align(available === MAX_UNIT ? this.totalSize : available);
  }

  /** https://drafts.csswg.org/css-grid-1/#grid-align */
  align(containerSize: LayoutUnit): void {
    if (this.inherited?.extents) return;
    const { style, tracks, gap } = this;
    const { keyword, overflow } = this.alignment;
    const sense = (this.axis === 'columns' ? inlineAxis : blockAxis)(WritingMode.of(style));
    const anchor = keyword === 'last baseline' ? 0 : anchorOf(keyword, sense);
    const distribution = { keyword, anchor, isSafe: overflow === 'safe' };
    const freeSpace = saturate(containerSize - this.totalSize);
    this.origin = spaceBefore(distribution, freeSpace, 0, tracks.length);
    let offset = 0;
    tracks.forEach((track, index) => {
      track.offset = saturate(offset + spaceBefore(distribution, freeSpace, index, tracks.length));
      offset += track.baseSize + gap;
    });
  }

  tracksOf({ start, end }: Span): Track[] {
    return this.tracks.slice(start, end);
  }

  /** Whether an item in these tracks has a say in their sizes. */
  isContentSized({ start, end }: Span): boolean {
    if (this.inherited?.extents) return false;
    for (let index = start; index < end; index++) {
      const track = this.tracks[index];
      if (track.hasIntrinsicMin || track.hasIntrinsicMax || isFlexible(track)) return true;
    }
    return false;
  }

  /** Before the tracks are sized, only fixed ones give an area a size. */
  areaSize(span: Span): LayoutUnit | undefined {
    if (this.isSized) return Math.max(0, saturate(this.endOf(span.end) - this.tracks[span.start].offset));
    const tracks = this.tracksOf(span);
    const isFixed = tracks.every((track) => !track.hasIntrinsicMin && track.baseSize === track.growthLimit);
    return isFixed ? saturate(totalBaseSize(tracks, this.gap)) : undefined;
  }

  /** Where an area that starts or ends at a line of the explicit grid has its edge, if there is such a line. */
  edgeAt(line: number, side: keyof Span): LayoutUnit | undefined {
    const before: number | undefined = this.tracksBefore[line + this.placement.leadingTracks];
    if (before === undefined) return undefined;
    return side === 'start' && before < this.tracks.length ? this.tracks[before].offset : this.endOf(before);
  }

  /** The end of the first `count` tracks. */
  endOf(count: number): LayoutUnit {
    return count === 0 ? this.origin : saturate(this.tracks[count - 1].offset + this.tracks[count - 1].baseSize);
  }
}
