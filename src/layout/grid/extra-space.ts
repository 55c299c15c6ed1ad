// https://drafts.csswg.org/css-grid-1/#extra-space
import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import { type Contributor, shareEqually, type Track } from './track.js';

/** One round of https://drafts.csswg.org/css-grid-1/#algo-spanning-items */
export interface Step {
  readonly size: 'baseSize' | 'finiteGrowthLimit';
  readonly contribution: 'minimum' | 'minContent' | 'maxContent';
  affects(track: Track): boolean;
  growsBeyondLimit(track: Track): boolean;
}

/** Grows the tracks that the items span until each item fits. */
export function accommodate(items: readonly Contributor[], step: Step, gap: LayoutUnit): void {
  const planned = new Map<Track, LayoutUnit>();
  for (const item of items) {
    const affected = item.tracks.filter(step.affects);
    if (affected.length === 0) continue;
    const taken = item.tracks.reduce((sum, track) => sum + track[step.size] + gap, -gap);
    const space = Math.max(0, saturate(item[step.contribution]() - taken));
    const increases = affected.some((track) => track.flexFactor > 0)
      ? shareByFlexFactor(affected, space)
      : shareUpToLimits(affected, space, step);
    for (const track of affected) planned.set(track, Math.max(planned.get(track) ?? 0, increases.get(track) ?? 0));
  }
  for (const [track, increase] of planned) {
    if (step.size === 'baseSize') track.growBaseTo(saturate(track.baseSize + increase));
    else {
      track.isInfinitelyGrowable = step.contribution === 'minContent' && track.growthLimit === MAX_UNIT;
      track.growthLimit = saturate(track.finiteGrowthLimit + increase);
    }
  }
}

function shareByFlexFactor(tracks: readonly Track[], space: LayoutUnit): Map<Track, LayoutUnit> {
  const increases = new Map<Track, LayoutUnit>();
  let factors = tracks.reduce((sum, track) => sum + track.flexFactor, 0);
  for (const track of tracks) {
    if (track.flexFactor === 0) continue;
    const share = track.flexFactor >= factors ? space : saturate(Math.floor((space * track.flexFactor) / factors));
    increases.set(track, share);
    space = saturate(space - share);
    factors -= track.flexFactor;
  }
  return increases;
}

function shareUpToLimits(tracks: readonly Track[], space: LayoutUnit, step: Step): Map<Track, LayoutUnit> {
  const increases = new Map<Track, LayoutUnit>();
  if (space === 0) return increases;
  const give = (track: Track, share: LayoutUnit): void =>
    void increases.set(track, saturate((increases.get(track) ?? 0) + share));
  const roomBeyondLimit = (track: Track): LayoutUnit =>
    step.size === 'baseSize'
      ? MAX_UNIT
      : saturate(track.fitContentLimit - track.finiteGrowthLimit - (increases.get(track) ?? 0));
  const room = (track: Track): LayoutUnit => {
    if (step.size === 'baseSize') return saturate(track.growthLimit - track.baseSize);
    return track.growthLimit === MAX_UNIT || track.isInfinitelyGrowable ? roomBeyondLimit(track) : 0;
  };
  const left = shareEqually(tracks, space, room, give);
  if (left === 0) return increases;
  const preferred = tracks.filter(step.growsBeyondLimit);
  shareEqually(preferred.length > 0 ? preferred : tracks, left, roomBeyondLimit, give);
  return increases;
}
