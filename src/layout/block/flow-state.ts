// What passes between the blocks of one formatting context. Offsets are from its root's line-left, block-start corner.
import { type LayoutUnit, MIN_UNIT } from '../../geometry/layout-unit.js';
import { type Clear, Floats } from './floats.js';
import { MarginStrut } from './margin-strut.js';

/** Bits for the sides of floats. */
export const SIDE_BITS: Record<Clear, number> = { none: 0, left: 1, right: 2, both: 3 };

export interface FlowInput {
  readonly floats: Floats;
  /** Of the block's border box. */
  readonly lineLeft: LayoutUnit;
  /** Where the margins before the block begin. */
  readonly cursor: LayoutUnit;
  /** Those margins, its own included. */
  readonly strut: MarginStrut;
  /** The earliest block start that `clear` allows it. */
  readonly clearance: LayoutUnit;
  /** Floats that come before the block start is known are placed as if it were here. */
  readonly guessedBlockStart: LayoutUnit;
  /** The guess is the outcome of an earlier pass, and stands. */
  readonly isGuessForced: boolean;
  /** The sides of the floats that have been placed by that guess. */
  readonly adjoiningSides: number;
  /** Until `line-clamp` cuts off. */
  readonly linesLeft: number;
}

export interface FlowOutput {
  /** Undefined where margins collapse through the block. */
  readonly blockStart: LayoutUnit | undefined;
  /** The margins that had met when the block start was settled. */
  readonly startStrut: MarginStrut;
  readonly endStrut: MarginStrut;
  readonly floats: Floats;
  readonly adjoiningSides: number;
  readonly isPushedByFloats: boolean;
  /** Floats were placed by a wrong guess, so layout stopped and has to start again from `blockStart`. */
  readonly isMisplaced: boolean;
  readonly lineCount: number;
  /** The end of the last line that `line-clamp` keeps, from the block's own start. */
  readonly clampedAt: LayoutUnit | undefined;
}

/** For a root, and for a block that no float can touch: its result then holds wherever it is put. */
export const ISOLATED: FlowInput = {
  floats: Floats.NONE,
  lineLeft: 0,
  cursor: 0,
  strut: MarginStrut.EMPTY,
  clearance: MIN_UNIT,
  guessedBlockStart: 0,
  isGuessForced: false,
  adjoiningSides: 0,
  linesLeft: Infinity,
};
