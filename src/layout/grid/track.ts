// https://drafts.csswg.org/css-grid-1/#algo-init
import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { TrackBreadth, TrackSize } from '../../style/computed-style.js';
import { toUnits } from '../sizing/edges.js';

type Breadth = LayoutUnit | 'auto' | 'min-content' | 'max-content';

function resolveBreadth(breadth: TrackBreadth, basis: LayoutUnit | undefined): Breadth {
  if (typeof breadth === 'string') return breadth;
  return typeof breadth === 'object' && basis === undefined ? 'auto' : Math.max(0, toUnits(breadth, basis));
}

export class Track {
  readonly min: Breadth;
  readonly max: Breadth | 'flex';
  readonly flexFactor: number = 0;
  /** `MAX_UNIT` stands for infinity in both limits. This one is finite only under `fit-content()`. */
  readonly fitContentLimit: LayoutUnit;
  baseSize: LayoutUnit;
  growthLimit: LayoutUnit;
  isInfinitelyGrowable = false;
  /** From the content box's start. */
  offset: LayoutUnit = 0;

  /** Percentages count as `auto` without a `basis`. */
  constructor({ min, max, fitContent }: TrackSize, basis: LayoutUnit | undefined) {
    this.min = resolveBreadth(min, basis);
    if (typeof max === 'object' && 'fr' in max) {
      this.max = 'flex';
      this.flexFactor = max.fr;
    } else this.max = resolveBreadth(max, basis);
    const limit = resolveBreadth(fitContent ?? 'auto', basis);
    this.fitContentLimit = typeof limit === 'number' ? limit : MAX_UNIT;
    this.baseSize = typeof this.min === 'number' ? this.min : 0;
    this.growthLimit = typeof this.max === 'number' ? Math.max(this.max, this.baseSize) : MAX_UNIT;
  }

  get hasIntrinsicMin(): boolean {
    return typeof this.min === 'string';
  }

  get hasIntrinsicMax(): boolean {
    return this.max === 'min-content' || this.hasMaxContentMax;
  }

  get hasMaxContentMax(): boolean {
    return this.max === 'auto' || this.max === 'max-content';
  }

  get finiteGrowthLimit(): LayoutUnit {
    return this.growthLimit === MAX_UNIT ? this.baseSize : this.growthLimit;
  }

  growBaseTo(size: LayoutUnit): void {
    this.baseSize = Math.max(this.baseSize, size);
    this.growthLimit = Math.max(this.growthLimit, this.baseSize);
  }
}

/** With the gaps between them. */
export function totalBaseSize(tracks: readonly Track[], gap: LayoutUnit): LayoutUnit {
  return saturate(tracks.reduce((sum, track) => sum + track.baseSize, Math.max(0, tracks.length - 1) * gap));
}

/** What the track sizing algorithm asks of an item. Sizes are of the margin box. */
export interface Contributor {
  /** The edge of a subgrid, which raises a track's base size and leaves its growth limit open. */
  readonly isEdge?: boolean;
  readonly tracks: readonly Track[];
  minimum(): LayoutUnit;
  minContent(): LayoutUnit;
  maxContent(): LayoutUnit;
}

export function isFlexible(track: Track): boolean {
  return track.max === 'flex';
}

/** Shares `space` equally, each track stopping at its `room`. Returns what is left. */
export function shareEqually(
  tracks: readonly Track[],
  space: LayoutUnit,
  room: (track: Track) => LayoutUnit,
  give: (track: Track, share: LayoutUnit) => void,
): LayoutUnit {
  const growing = tracks.filter((track) => room(track) > 0);
  growing.sort((a, b) => room(a) - room(b));
  growing.forEach((track, index) => {
    const share = Math.min(room(track), saturate(Math.floor(space / (growing.length - index))));
    give(track, share);
    space = saturate(space - share);
  });
  return space;
}
