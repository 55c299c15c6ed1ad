// https://drafts.csswg.org/css-grid-1/#algo-content
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import { type Contributor, isFlexible, shareEqually, type Track } from './track.js';

/** One round of https://drafts.csswg.org/css-grid-1/#algo-spanning-items */
interface Step {
  readonly size: 'baseSize' | 'finiteGrowthLimit';
  readonly contribution: 'minimum' | 'minContent' | 'maxContent';
  affects(track: Track): boolean;
  growsBeyondLimit(track: Track): boolean;
}

const hasIntrinsicMax = (track: Track): boolean => track.hasIntrinsicMax;
const hasMaxContentMax = (track: Track): boolean => track.hasMaxContentMax;

// Chromium takes `auto` minimums from the minimum contribution even under a min- or max-content constraint.
const STEPS: readonly Step[] = [
  {
    size: 'baseSize',
    contribution: 'minimum',
    affects: (track) => track.hasIntrinsicMin,
    growsBeyondLimit: hasIntrinsicMax,
  },
  {
    size: 'baseSize',
    contribution: 'minContent',
    affects: ({ min }) => min === 'min-content' || min === 'max-content',
    growsBeyondLimit: hasIntrinsicMax,
  },
  {
    size: 'baseSize',
    contribution: 'maxContent',
    affects: ({ min }) => min === 'max-content',
    growsBeyondLimit: hasMaxContentMax,
  },
  { size: 'finiteGrowthLimit', contribution: 'minContent', affects: hasIntrinsicMax, growsBeyondLimit: () => true },
  { size: 'finiteGrowthLimit', contribution: 'maxContent', affects: hasMaxContentMax, growsBeyondLimit: () => true },
];

export function resolveIntrinsicSizes(tracks: readonly Track[], items: readonly Contributor[], gap: LayoutUnit): void {
  const bySpan = new Map<number, Contributor[]>();
  const flexible: Contributor[] = [];
  for (const item of items) {
    const span = item.tracks.length;
    if (item.tracks.some(isFlexible)) flexible.push(item);
    else if (span === 1) fitSingleTrack(item.tracks[0], item);
    else if (!bySpan.get(span)?.push(item)) bySpan.set(span, [item]);
  }
  for (const [, group] of [...bySpan].sort(([a], [b]) => a - b))
    for (const step of STEPS) accommodate(group, step, gap, false);
  if (flexible.length > 0) for (const step of STEPS) accommodate(flexible, step, gap, true);
  for (const track of tracks) track.growthLimit = track.finiteGrowthLimit;
}

/** https://drafts.csswg.org/css-grid-1/#algo-single-span-items */
function fitSingleTrack(track: Track, item: Contributor): void {
  const { min, max } = track;
  if (min === 'auto') track.growBaseTo(item.minimum());
  else if (typeof min === 'string') track.growBaseTo(min === 'min-content' ? item.minContent() : item.maxContent());
  if (typeof max === 'number') return;
  const size = max === 'min-content' ? item.minContent() : Math.min(item.maxContent(), track.fitContentLimit);
  track.growthLimit = Math.max(track.finiteGrowthLimit, size);
}

/** https://drafts.csswg.org/css-grid-1/#extra-space */
function accommodate(items: readonly Contributor[], step: Step, gap: LayoutUnit, onlyFlexible: boolean): void {
  const planned = new Map<Track, LayoutUnit>();
  for (const item of items) {
    const affected = item.tracks.filter((track) => step.affects(track) && (!onlyFlexible || isFlexible(track)));
    if (affected.length === 0) continue;
    const taken = item.tracks.reduce((sum, track) => sum + track[step.size] + gap, -gap);
    const space = Math.max(0, item[step.contribution]() - taken);
    const increases = affected.some((track) => track.flexFactor > 0)
      ? shareByFlexFactor(affected, space)
      : shareUpToLimits(affected, space, step);
    for (const track of affected) planned.set(track, Math.max(planned.get(track) ?? 0, increases.get(track) ?? 0));
  }
  for (const [track, increase] of planned) {
    if (step.size === 'baseSize') track.growBaseTo(track.baseSize + increase);
    else {
      track.isInfinitelyGrowable = step.contribution === 'minContent' && track.growthLimit === Infinity;
      track.growthLimit = track.finiteGrowthLimit + increase;
    }
  }
}

function shareByFlexFactor(tracks: readonly Track[], space: LayoutUnit): Map<Track, LayoutUnit> {
  const increases = new Map<Track, LayoutUnit>();
  let factors = tracks.reduce((sum, track) => sum + track.flexFactor, 0);
  for (const track of tracks) {
    if (track.flexFactor === 0) continue;
    const share = track.flexFactor >= factors ? space : Math.floor((space * track.flexFactor) / factors);
    increases.set(track, share);
    space -= share;
    factors -= track.flexFactor;
  }
  return increases;
}

function shareUpToLimits(tracks: readonly Track[], space: LayoutUnit, step: Step): Map<Track, LayoutUnit> {
  const increases = new Map<Track, LayoutUnit>();
  if (space === 0) return increases;
  const give = (track: Track, share: LayoutUnit): void =>
    void increases.set(track, (increases.get(track) ?? 0) + share);
  const roomBeyondLimit = (track: Track): LayoutUnit =>
    step.size === 'baseSize' ? Infinity : track.fitContentLimit - track.finiteGrowthLimit - (increases.get(track) ?? 0);
  const room = (track: Track): LayoutUnit => {
    if (step.size === 'baseSize') return track.growthLimit - track.baseSize;
    return track.growthLimit === Infinity || track.isInfinitelyGrowable ? roomBeyondLimit(track) : 0;
  };
  const left = shareEqually(tracks, space, room, give);
  if (left === 0) return increases;
  const preferred = tracks.filter(step.growsBeyondLimit);
  shareEqually(preferred.length > 0 ? preferred : tracks, left, roomBeyondLimit, give);
  return increases;
}
