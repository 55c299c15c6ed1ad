// https://drafts.csswg.org/css-grid-1/#algo-track-sizing
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { resolveIntrinsicSizes } from './intrinsic-tracks.js';
import { type Contributor, isFlexible, shareEqually, totalBaseSize, type Track } from './track.js';

/** Lets shares that should be whole survive truncation. */
const ROUNDING_SLACK = 1e-6;

export interface SizingInput {
  readonly tracks: readonly Track[];
  readonly items: readonly Contributor[];
  readonly gap: LayoutUnit;
  /** Infinite under a max-content constraint, and zero under a min-content one. */
  readonly available: LayoutUnit;
  /** What `auto` tracks stretch to fill. */
  readonly stretchTo: LayoutUnit;
}

export function sizeTracks(input: SizingInput): void {
  const { tracks, items, gap, available, stretchTo } = input;
  const grow = (track: Track, share: LayoutUnit): void => track.growBaseTo(track.baseSize + share);
  resolveIntrinsicSizes(tracks, items, gap);

  // https://drafts.csswg.org/css-grid-1/#algo-grow-tracks
  let freeSpace = available - totalBaseSize(tracks, gap);
  if (freeSpace === Infinity) for (const track of tracks) track.growBaseTo(track.growthLimit);
  else if (freeSpace > 0)
    freeSpace = shareEqually(tracks, freeSpace, (track) => track.growthLimit - track.baseSize, grow);

  if (freeSpace > 0 && tracks.some(isFlexible)) expandFlexibleTracks(input);

  // https://drafts.csswg.org/css-grid-1/#algo-stretch
  const unfilled = stretchTo - totalBaseSize(tracks, gap);
  if (unfilled > 0) shareEqually(tracks, unfilled, (track) => (track.max === 'auto' ? Infinity : 0), grow);
}

/** https://drafts.csswg.org/css-grid-1/#algo-flex-tracks */
function expandFlexibleTracks({ tracks, items, gap, available }: SizingInput): void {
  const flexible = tracks.filter(isFlexible);
  let frSize = 0;
  if (available === Infinity) {
    for (const track of flexible) frSize = Math.max(frSize, track.baseSize / Math.max(1, track.flexFactor));
    for (const item of items)
      if (item.tracks.some(isFlexible)) frSize = Math.max(frSize, findFrSize(item.tracks, gap, item.maxContent()));
  } else frSize = findFrSize(tracks, gap, available);
  // What one track loses to rounding goes to the next.
  let carried = 0;
  for (const track of flexible) {
    const share = frSize * track.flexFactor + carried;
    const size = saturate(share + ROUNDING_SLACK);
    if (size < track.baseSize) continue;
    track.growBaseTo(size);
    carried = Math.max(0, share - size) % 1;
  }
}

/** https://drafts.csswg.org/css-grid-1/#algo-find-fr-size */
function findFrSize(tracks: readonly Track[], gap: LayoutUnit, space: LayoutUnit): number {
  const flexible = tracks.filter((track) => track.flexFactor > 0);
  let leftover = space - totalBaseSize(tracks, gap) + totalBaseSize(flexible, 0);
  let factors = flexible.reduce((sum, track) => sum + track.flexFactor, 0);
  flexible.sort((a, b) => b.baseSize / b.flexFactor - a.baseSize / a.flexFactor);
  for (const track of flexible) {
    const frSize = leftover / Math.max(1, factors);
    if (frSize * track.flexFactor >= track.baseSize) return frSize;
    leftover -= track.baseSize;
    factors -= track.flexFactor;
  }
  return 0;
}
