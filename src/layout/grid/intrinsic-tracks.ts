// https://drafts.csswg.org/css-grid-1/#algo-content
import { addTo } from '../../base/maps.js';
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import { accommodate, type Step } from './extra-space.js';
import { type Contributor, isFlexible, type Track } from './track.js';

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

/** https://drafts.csswg.org/css-grid-1/#algo-spanning-flex-items */
const FLEXIBLE_STEPS = STEPS.map((step): Step => ({
  ...step,
  affects: (track) => isFlexible(track) && step.affects(track),
}));

export function resolveIntrinsicSizes(tracks: readonly Track[], items: readonly Contributor[], gap: LayoutUnit): void {
  const bySpan = new Map<number, Contributor[]>();
  const flexible: Contributor[] = [];
  for (const item of items) {
    const span = item.tracks.length;
    if (item.isEdge) item.tracks[0].growBaseTo(item.tracks[0].hasIntrinsicMin ? item.minimum() : 0);
    else if (item.tracks.some(isFlexible)) flexible.push(item);
    else if (span === 1) fitSingleTrack(item.tracks[0], item);
    else addTo(bySpan, span, item);
  }
  for (const [, group] of [...bySpan].sort(([a], [b]) => a - b))
    for (const step of STEPS) accommodate(group, step, gap);
  if (flexible.length > 0) for (const step of FLEXIBLE_STEPS) accommodate(flexible, step, gap);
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
