// https://www.w3.org/TR/CSS22/visuren.html#float-position, in the coordinates of the formatting context's root.
import { fromPixels, type LayoutUnit, MAX_UNIT, MIN_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { FloatShape } from './float-shapes.js';

export type Clear = ComputedStyle['clear'];

/** How many places a line tries beside the shape of a very long float. */
const MOST_TRIES = 4096;

/** A float's margin box. */
export interface FloatArea {
  readonly side: 'left' | 'right';
  readonly lineLeft: LayoutUnit;
  readonly lineRight: LayoutUnit;
  readonly blockStart: LayoutUnit;
  readonly blockEnd: LayoutUnit;
  /** The float goes on, or only begins, in the next fragmentainer. The area then ends just past this one. */
  readonly isBroken?: boolean;
  readonly shape?: FloatShape | undefined;
}

/** The room that floats leave over a stretch of the block axis. */
export interface Band {
  readonly blockStart: LayoutUnit;
  readonly lineLeft: LayoutUnit;
  readonly lineRight: LayoutUnit;
  /** Where there may be more room. Undefined if no float narrows the band. */
  readonly nextBlockStart: LayoutUnit | undefined;
}

/** The floats placed so far. It never changes, so going back to an earlier state is free. */
export class Floats {
  static readonly NONE = new Floats(undefined, [], MIN_UNIT, MIN_UNIT, MIN_UNIT, false);

  private constructor(
    private readonly earlier: Floats | undefined,
    /** The floats that end after `blockStart`, and last the newest one. */
    private readonly reaching: readonly FloatArea[],
    /** Of the newest float. No later one may start before it. */
    readonly blockStart: LayoutUnit,
    private readonly leftEnd: LayoutUnit,
    private readonly rightEnd: LayoutUnit,
    readonly hasBroken: boolean,
  ) {}

  with(area: FloatArea): Floats {
    // A float that the new one covers in both axes has no effect on what follows.
    const isHidden = (other: FloatArea): boolean =>
      !area.shape &&
      other.side === area.side &&
      other.blockEnd <= area.blockEnd &&
      (area.side === 'left' ? other.lineRight <= area.lineRight : other.lineLeft >= area.lineLeft);
    const reaching = this.reaching.filter((other) => other.blockEnd > area.blockStart && !isHidden(other));
    reaching.push(area);
    const leftEnd = area.side === 'left' ? Math.max(this.leftEnd, area.blockEnd) : this.leftEnd;
    const rightEnd = area.side === 'right' ? Math.max(this.rightEnd, area.blockEnd) : this.rightEnd;
    return new Floats(this, reaching, area.blockStart, leftEnd, rightEnd, this.hasBroken || area.isBroken === true);
  }

  /** The earliest block start of a box with this `clear`. */
  clearance(clear: Clear): LayoutUnit {
    if (clear === 'none') return MIN_UNIT;
    return clear === 'both' ? Math.max(this.leftEnd, this.rightEnd) : clear === 'left' ? this.leftEnd : this.rightEnd;
  }

  /** What is left of the span from `lineLeft` to `lineRight`. Only lines follow the shapes of floats. */
  band(
    blockStart: LayoutUnit,
    blockSize: LayoutUnit,
    lineLeft: LayoutUnit,
    lineRight: LayoutUnit,
    isForLine = false,
  ): Band {
    const band = { blockStart, lineLeft, lineRight, nextBlockStart: undefined as LayoutUnit | undefined };
    if (blockStart >= this.clearance('both')) return band;
    const blockEnd = blockStart + Math.max(blockSize, 1);
    const narrowBy = (area: FloatArea): void => {
      if (area.blockStart >= blockEnd || area.blockEnd <= blockStart) return;
      if (area.side === 'left' ? area.lineRight <= lineLeft : area.lineLeft >= lineRight) return;
      const shape = isForLine ? area.shape : undefined;
      const whole = area.lineRight - area.lineLeft;
      const reach = shape
        ? shape.reachBetween(
            Math.max(0, saturate(blockStart - area.blockStart)),
            saturate(Math.min(blockEnd, area.blockEnd) - area.blockStart),
          )
        : whole;
      if (reach === undefined) return;
      if (area.side === 'left')
        band.lineLeft = Math.max(band.lineLeft, saturate(area.lineLeft + Math.min(reach, whole)));
      else band.lineRight = Math.min(band.lineRight, saturate(area.lineRight - Math.min(reach, whole)));
      // Beside a shape, each next pixel may have more room.
      const next = shape
        ? Math.min(
            area.blockEnd,
            saturate(blockStart + Math.max(fromPixels(1), saturate((area.blockEnd - area.blockStart) / MOST_TRIES))),
          )
        : area.blockEnd;
      band.nextBlockStart = Math.min(band.nextBlockStart ?? MAX_UNIT, next);
    };
    this.visitReaching(blockStart, narrowBy);
    return band;
  }

  /** Where a margin box of this size goes, at `blockStart` or after it, between the edges of its containing block. */
  place(
    style: Pick<ComputedStyle, 'float' | 'clear'>,
    inlineSize: LayoutUnit,
    blockSize: LayoutUnit,
    blockStart: LayoutUnit,
    lineLeft: LayoutUnit,
    lineRight: LayoutUnit,
  ): FloatArea {
    let band = this.band(Math.max(blockStart, this.blockStart, this.clearance(style.clear)), 0, lineLeft, lineRight);
    while (band.nextBlockStart !== undefined && band.lineRight - band.lineLeft < inlineSize)
      band = this.band(band.nextBlockStart, 0, lineLeft, lineRight);
    const side = style.float === 'right' ? 'right' : 'left';
    const offset = side === 'left' ? band.lineLeft : saturate(band.lineRight - inlineSize);
    const [from, to] =
      side === 'left'
        ? [offset, saturate(offset + Math.max(0, inlineSize))]
        : [saturate(band.lineRight - Math.max(0, inlineSize)), band.lineRight];
    return {
      side,
      lineLeft: from,
      lineRight: to,
      blockStart: band.blockStart,
      blockEnd: saturate(band.blockStart + Math.max(0, blockSize)),
    };
  }

  private visitReaching(blockStart: LayoutUnit, visit: (area: FloatArea) => void): void {
    let floats = this as Floats;
    for (; floats.blockStart > blockStart; floats = floats.earlier!) visit(floats.reaching[floats.reaching.length - 1]);
    floats.reaching.forEach(visit);
  }
}
