// https://drafts.csswg.org/css-grid-1/#algo-track-sizing
import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import { resolveIntrinsicSizes } from './intrinsic-tracks.js';
import { type Contributor, isFlexible, shareEqually, totalBaseSize, type Track } from './track.js';

/** Lets shares that should be whole survive truncation. */
const ROUNDING_SLACK = 1e-6;

interface SizingInput {
  readonly tracks: readonly Track[];
  readonly items: readonly Contributor[];
  readonly gap: LayoutUnit;
  /** `MAX_UNIT` under a max-content constraint, and zero under a min-content one. */
  readonly available: LayoutUnit;
  /** What `auto` tracks stretch to fill. */
  readonly stretchTo: LayoutUnit;
}

const grow = (track: Track, share: LayoutUnit): void => track.growBaseTo(saturate(track.baseSize + share));

export function sizeTracks(input: SizingInput): void {
  resolveIntrinsicSizes(input.tracks, input.items, input.gap);
  const freeSpace = maximizeTracks(input);
  if (freeSpace > 0 && input.tracks.some(isFlexible)) expandFlexibleTracks(input);
  stretchAutoTracks(input);
}

/** Returns the free space that is left. https://drafts.csswg.org/css-grid-1/#algo-grow-tracks */
function maximizeTracks({ tracks, gap, available }: SizingInput): LayoutUnit {
  const freeSpace = saturate(available - totalBaseSize(tracks, gap));
  if (freeSpace <= 0) return 0;
  if (available < MAX_UNIT)
    return shareEqually(tracks, freeSpace, (track) => saturate(track.growthLimit - track.baseSize), grow);
  for (const track of tracks) track.growBaseTo(track.growthLimit);
  return MAX_UNIT;
}

/** https://drafts.csswg.org/css-grid-1/#algo-flex-tracks */
function expandFlexibleTracks({ tracks, items, gap, available }: SizingInput): void {
  const flexible = tracks.filter(isFlexible);
  const frSize = available === MAX_UNIT ? frSizeByContent(flexible, items, gap) : findFrSize(tracks, gap, available);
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

/** The least at which every flexible track, and every item in one, has its max-content size. */
function frSizeByContent(flexible: readonly Track[], items: readonly Contributor[], gap: LayoutUnit): number {
  let frSize = 0;
  for (const track of flexible) frSize = Math.max(frSize, track.baseSize / Math.max(1, track.flexFactor));
  for (const item of items)
    if (item.tracks.some(isFlexible)) frSize = Math.max(frSize, findFrSize(item.tracks, gap, item.maxContent()));
  return frSize;
}

/** https://drafts.csswg.org/css-grid-1/#algo-find-fr-size */
function findFrSize(tracks: readonly Track[], gap: LayoutUnit, space: LayoutUnit): number {
  const flexible = tracks.filter((track) => track.flexFactor > 0);
  let leftover = space - totalBaseSize(tracks, gap) + totalBaseSize(flexible, 0);
  let factors = flexible.reduce((sum, track) => sum + track.flexFactor, 0);
  // In this order the tracks that have to be treated as inflexible come first, so nothing starts over.
  flexible.sort((a, b) => b.baseSize / b.flexFactor - a.baseSize / a.flexFactor);
  for (const track of flexible) {
    const frSize = leftover / Math.max(1, factors);
    if (frSize * track.flexFactor >= track.baseSize) return frSize;
    leftover -= track.baseSize;
    factors -= track.flexFactor;
  }
  return 0;
}

/** https://drafts.csswg.org/css-grid-1/#algo-stretch */
function stretchAutoTracks({ tracks, gap, stretchTo }: SizingInput): void {
  const unfilled = saturate(stretchTo - totalBaseSize(tracks, gap));
  if (unfilled > 0) shareEqually(tracks, unfilled, (track) => (track.max === 'auto' ? MAX_UNIT : 0), grow);
}
