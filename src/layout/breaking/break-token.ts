import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import { NOTHING } from '../lean-lists.js';
import type { LayoutResult } from '../space.js';
import type { Appeal, BreakValue } from './break-rules.js';
import type { PendingOutOfFlow } from './pending-out-of-flow.js';

// What goes into a layout that may break, and what comes out of it. https://drafts.csswg.org/css-break-4/

/** A page or a column. Offsets are from its block start. */
export interface Fragmentainer {
  readonly kind: 'page' | 'column';
  /** It is a page, or lies on one. */
  readonly isOnPages: boolean;
  /** A break at or before this offset would leave it without content. */
  readonly start: LayoutUnit;
  /** Undefined while content is measured for balancing: then only forced breaks count. */
  readonly end: LayoutUnit | undefined;
  /** Above the last resort, content may leave a column empty for a better break in the next outer fragmentainer. */
  readonly leastAppeal: Appeal;
}

/** Where a box goes on in the next fragmentainer. */
export interface BreakToken {
  readonly box: Box;
  /** The box has no fragment yet. */
  readonly isBefore: boolean;
  /** The value that has forced the break before the box, or before one of its rows. */
  readonly forcedBy: BreakValue | undefined;
  /** The block size of its fragments so far. */
  readonly consumed: LayoutUnit;
  /** The box itself has ended. What goes on is its overflow, beside what follows the box. */
  readonly isAtEnd: boolean;
  /** Floats and overflow first, then the child in the flow that broke. */
  readonly children: readonly BreakToken[];
  /** How far the box's own algorithm has come, in its own terms. */
  readonly progress: unknown;
}

export function tokenBefore(box: Box, forcedBy?: BreakValue): BreakToken {
  return { box, isBefore: true, forcedBy, consumed: 0, isAtEnd: false, children: NOTHING, progress: undefined };
}

/** The best place for a break that a layout has passed. */
export interface EarlyBreak {
  /** A child, or the number of a line or a row. */
  readonly at: Box | number;
  readonly appeal: Appeal;
  /** Undefined where the break is before it. */
  readonly inside: EarlyBreak | undefined;
}

export interface BreakInput {
  readonly fragmentainer: Fragmentainer;
  /** Of the border box; for a block that shares its parent's formatting context, of the root of that. */
  readonly offset: LayoutUnit;
  readonly token: BreakToken | undefined;
  /** Where an earlier try has found that the break should be. */
  readonly earlyBreak?: EarlyBreak | undefined;
  /** What that try lacked. */
  readonly shortage?: LayoutUnit;
  /** The box is the fragmentainer itself, and has its size. */
  readonly isFragmentainer?: boolean;
  /** For a page: how much of its start is taken by what has overflowed the page before. */
  readonly lead?: LayoutUnit;
  /** The least block size of all its fragments together, as when it is stretched. */
  readonly leastSize?: LayoutUnit;
  /** It gets larger than its geometry says by as much as breaks push its content on. */
  readonly mayGrow?: boolean;
}

export interface BreakOutput {
  /** Undefined where nothing is left. */
  readonly token: BreakToken | undefined;
  /** Of the worst break inside. */
  readonly appeal: Appeal;
  readonly hasForcedBreak: boolean;
  readonly earlyBreak: EarlyBreak | undefined;
  /** The layout is void, and has to be done again: up to the early break, or with no breaks. */
  readonly retry: 'earlier' | 'unbroken' | undefined;
  /** With those of the first and last children. */
  readonly before: BreakValue;
  readonly after: BreakValue;
  /** The block size with what overflows it. */
  readonly reach: LayoutUnit;
  /** The least that the fragmentainer would have to grow to hold more. Infinite where nothing lacks room. */
  readonly shortage: LayoutUnit;
  readonly tallestUnbreakable: LayoutUnit;
  /** The box with `column-span: all` at which the layout has stopped. */
  readonly spanner: Box | undefined;
  readonly outOfFlow: readonly PendingOutOfFlow[];
}

/** Whether the box itself goes on in the next fragmentainer, and not just its overflow. */
export function continuesInFlow({ breaks }: LayoutResult): boolean {
  return breaks?.token !== undefined && !breaks.token.isAtEnd;
}

export function reachOf({ breaks, blockSize }: LayoutResult): LayoutUnit {
  return breaks?.reach ?? blockSize;
}
