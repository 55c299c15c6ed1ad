// https://drafts.csswg.org/css-writing-modes-4/#logical-to-physical
import type { Edges } from '../../geometry/rect.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { LogicalEdges } from './logical.js';

export type PhysicalSide = keyof Edges;
type Name = ComputedStyle['writingMode'];

export const OPPOSITE = { top: 'bottom', right: 'left', bottom: 'top', left: 'right' } as const;
const SIDES: Record<Name, readonly [blockStart: PhysicalSide, lineLeft: PhysicalSide, lineOver: PhysicalSide]> = {
  'horizontal-tb': ['top', 'left', 'top'],
  'vertical-rl': ['right', 'top', 'right'],
  'vertical-lr': ['left', 'top', 'right'],
  'sideways-rl': ['right', 'top', 'right'],
  'sideways-lr': ['left', 'bottom', 'left'],
};

/** `writing-mode` and `direction` together. There is one object for each pair, so they compare by identity. */
export class WritingMode {
  private static readonly all = new Map(
    (Object.keys(SIDES) as Name[]).map((name) => [name, [new WritingMode(name, false), new WritingMode(name, true)]]),
  );
  static readonly HORIZONTAL = WritingMode.named('horizontal-tb');

  readonly sides: LogicalEdges<PhysicalSide>;
  readonly isVertical: boolean;
  /** Blocks stack from right to left. */
  readonly hasFlippedBlocks: boolean;
  /** The line-over side is the block end, as in `vertical-lr`. */
  readonly hasFlippedLines: boolean;
  /** The inline axis runs leftward or upward. */
  readonly hasFlippedInlines: boolean;

  private constructor(
    readonly name: Name,
    readonly isRtl: boolean,
  ) {
    const [blockStart, lineLeft, lineOver] = SIDES[name];
    const inlineStart = isRtl ? OPPOSITE[lineLeft] : lineLeft;
    this.sides = {
      inlineStart,
      inlineEnd: OPPOSITE[inlineStart],
      blockStart,
      blockEnd: OPPOSITE[blockStart],
      lineLeft,
      lineRight: OPPOSITE[lineLeft],
      lineOver,
      lineUnder: OPPOSITE[lineOver],
    };
    this.isVertical = blockStart !== 'top';
    this.hasFlippedBlocks = blockStart === 'right';
    this.hasFlippedLines = lineOver !== blockStart;
    this.hasFlippedInlines = inlineStart === 'right' || inlineStart === 'bottom';
  }

  static named(name: Name, isRtl = false): WritingMode {
    return WritingMode.all.get(name)![Number(isRtl)];
  }

  static of({ writingMode, direction }: ComputedStyle): WritingMode {
    return WritingMode.named(writingMode, direction === 'rtl');
  }

  /** The mode that starts at the line-left and line-over sides, in which the contents of a line are placed. */
  get lineRelative(): WritingMode {
    if (!this.isVertical) return WritingMode.HORIZONTAL;
    return WritingMode.named(this.hasFlippedLines ? 'vertical-rl' : this.name);
  }

  isOrthogonalTo(other: WritingMode): boolean {
    return this.isVertical !== other.isVertical;
  }

  /** Whether one of its two axes starts at this side. */
  startsAt(side: PhysicalSide): boolean {
    return this.sides.inlineStart === side || this.sides.blockStart === side;
  }
}
