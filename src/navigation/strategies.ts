// How good a candidate is for a move.
import { encloses, type Facing, overlaps, sharedAcross, touches } from './bounds.js';
import { checkChoice } from './keys.js';

export type StrategyName = 'chromium' | 'aligned' | 'css-nav-1';

/** The lower rank wins whatever the distance. Within a rank, the lower distance wins. */
export interface Merit {
  readonly rank: number;
  readonly distance: number;
}

export interface Score extends Merit {
  /** What the rank stands for. */
  readonly relation: 'inside' | 'touching' | 'apart' | 'fully-aligned' | 'partly-aligned' | 'unaligned';
  /** They add up to the distance. */
  readonly terms: Readonly<Record<string, number>>;
}

export type Misfit = 'wrong-direction' | 'contains-focus';

export interface Strategy {
  score(from: Facing, to: Facing, isSideways: boolean): Score | Misfit;
  /** Nothing within an area that lies apart from `from`, at these gaps along and across the move, does better. */
  bound(along: number, across: number, isSideways: boolean): Merit;
  /** Whether a group competes by its own bounds, and not by those of its best item. */
  readonly ranksGroups: boolean;
  /** Whether, on a page, focus can enter a scroller along the axis that it scrolls on. */
  readonly entersScrollers: boolean;
}

export const compareMerits = (a: Merit, b: Merit): number => a.rank - b.rank || a.distance - b.distance;

/** What a candidate gains by sharing the whole breadth of the focus. */
const ALIGNMENT_WEIGHT = 5;
/** Rects that overlap lose this many pixels on each side, so that a slight overlap counts as none. */
const OVERLAP_SHRINK = 2;
/** The rank after that of candidates which touch the focus or lie in it. */
const APART = 1;

/** What each pixel across the move costs: rows are kept more strictly than columns. */
const driftWeight = (isSideways: boolean): number => (isSideways ? 30 : 2);
const lengthOf = (along: number, across: number): number => Math.sqrt(along * along + across * across);

/** The terms that Chromium and the W3C draft share. They differ in when half the focus's breadth counts as drift. */
function weigh(
  from: Facing,
  to: Facing,
  along: number,
  isSideways: boolean,
  bias: 'always' | 'if-unaligned',
): Record<'straight' | 'drift' | 'alignment', number> {
  const shared = sharedAcross(from, to);
  const across = Math.max(0, -shared);
  const breadth = from.high - from.low;
  return {
    straight: lengthOf(along, across),
    drift: driftWeight(isSideways) * (across + (bias === 'always' || shared <= 0 ? breadth / 2 : 0)),
    alignment: shared > 0 ? (-ALIGNMENT_WEIGHT * shared) / breadth : 0,
  };
}

function relationOf(from: Facing, to: Facing): 'inside' | 'touching' | 'apart' {
  if (encloses(from, to)) return 'inside';
  return touches(from, to) ? 'touching' : 'apart';
}

const chromium: Strategy = {
  score(from, to, isSideways) {
    if (encloses(to, from)) return 'contains-focus';
    const relation = relationOf(from, to);
    const isAhead = relation === 'inside' || to.rear >= from.front || (relation === 'touching' && to.rear > from.rear);
    if (!isAhead) return 'wrong-direction';
    const rank = relation === 'apart' ? APART : 0;
    const along = to.rear - (rank === APART ? from.front : from.rear);
    const { straight, drift, alignment } = weigh(from, to, along, isSideways, 'if-unaligned');
    return {
      rank,
      distance: straight + along + drift + alignment,
      relation,
      terms: { straight, along, drift, alignment },
    };
  },
  bound: (along, across, isSideways) => ({
    rank: APART,
    distance: lengthOf(along, across) + along + driftWeight(isSideways) * across - ALIGNMENT_WEIGHT,
  }),
  ranksGroups: false,
  entersScrollers: false,
};

/** https://drafts.csswg.org/css-nav-1/#select-the-best-candidate */
const cssNav: Strategy = {
  score(from, to, isSideways) {
    if (encloses(to, from)) return 'contains-focus';
    const along = to.rear - from.rear;
    if (encloses(from, to) || (overlaps(from, to) && along > 0))
      return { rank: 0, distance: along, relation: 'inside', terms: { along } };
    if (to.rear < from.front) return 'wrong-direction';
    const terms = weigh(from, to, to.rear - from.front, isSideways, 'always');
    return { rank: APART, distance: terms.straight + terms.drift + terms.alignment, relation: 'apart', terms };
  },
  bound: (along, across, isSideways) => ({
    rank: APART,
    distance: lengthOf(along, across) + driftWeight(isSideways) * across - ALIGNMENT_WEIGHT,
  }),
  ranksGroups: false,
  entersScrollers: true,
};

function shrunk({ rear, front, low, high }: Facing): Facing {
  const [along, across] = [Math.min(OVERLAP_SHRINK, (front - rear) / 2), Math.min(OVERLAP_SHRINK, (high - low) / 2)];
  return { rear: rear + along, front: front - along, low: low + across, high: high - across };
}

function holdsMiddleOf(span: Facing, other: Facing): boolean {
  const middle = (other.low + other.high) / 2;
  return middle >= span.low && middle <= span.high;
}

const ALIGNMENT_RANKS = { 'fully-aligned': 0, 'partly-aligned': 1, unaligned: 2 } as const;

function alignmentOf(from: Facing, to: Facing): keyof typeof ALIGNMENT_RANKS {
  if (holdsMiddleOf(from, to) || holdsMiddleOf(to, from)) return 'fully-aligned';
  return sharedAcross(from, to) > 0 ? 'partly-aligned' : 'unaligned';
}

const aligned: Strategy = {
  score(from, to) {
    if (encloses(to, from)) return 'contains-focus';
    const isInside = encloses(from, to);
    if (overlaps(from, to)) [from, to] = [shrunk(from), shrunk(to)];
    const along = to.rear - from.front;
    const leadsOn = overlaps(from, to) && to.rear > from.rear && to.front > from.front;
    if (along < 0 && !leadsOn && !isInside) return 'wrong-direction';
    const shared = sharedAcross(from, to);
    const relation = alignmentOf(from, to);
    const straight = along < 0 ? along : lengthOf(along, Math.max(0, -shared));
    return { rank: ALIGNMENT_RANKS[relation], distance: straight, relation, terms: { straight } };
  },
  bound: (along, across) => ({
    rank: ALIGNMENT_RANKS[across > 0 ? 'unaligned' : 'fully-aligned'],
    distance: lengthOf(along, across),
  }),
  ranksGroups: true,
  entersScrollers: true,
};

const STRATEGIES: Record<StrategyName, Strategy> = { chromium, aligned, 'css-nav-1': cssNav };
export const STRATEGY_NAMES = Object.keys(STRATEGIES) as StrategyName[];

export function strategyNamed(name: StrategyName = 'chromium'): Strategy {
  return STRATEGIES[checkChoice('strategy', name, STRATEGY_NAMES)];
}
