// https://www.w3.org/TR/CSS22/visuren.html#float-position, in the coordinates of the formatting context's root.
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';

export type Clear = ComputedStyle['clear'];

/** A float's margin box. */
export interface FloatArea {
  readonly side: 'left' | 'right';
  readonly left: LayoutUnit;
  readonly right: LayoutUnit;
  readonly top: LayoutUnit;
  readonly bottom: LayoutUnit;
}

/** The room that floats leave over a range of heights. */
export interface Band {
  readonly top: LayoutUnit;
  readonly left: LayoutUnit;
  readonly right: LayoutUnit;
  /** Where there may be more room. Undefined if no float narrows the band. */
  readonly nextTop: LayoutUnit | undefined;
}

/** The floats placed so far. It never changes, so going back to an earlier state is free. */
export class Floats {
  static readonly NONE = new Floats(undefined, [], -Infinity, -Infinity, -Infinity);

  private constructor(
    private readonly earlier: Floats | undefined,
    /** The floats that reach below `top`, and last the newest one. */
    private readonly reaching: readonly FloatArea[],
    /** Of the newest float. No later one may be higher. */
    readonly top: LayoutUnit,
    private readonly leftBottom: LayoutUnit,
    private readonly rightBottom: LayoutUnit,
  ) {}

  with(area: FloatArea): Floats {
    // A float that the new one outreaches both ways no longer shapes anything from here down.
    const isHidden = (other: FloatArea): boolean =>
      other.side === area.side &&
      other.bottom <= area.bottom &&
      (area.side === 'left' ? other.right <= area.right : other.left >= area.left);
    const reaching = this.reaching.filter((other) => other.bottom > area.top && !isHidden(other));
    reaching.push(area);
    const leftBottom = area.side === 'left' ? Math.max(this.leftBottom, area.bottom) : this.leftBottom;
    const rightBottom = area.side === 'right' ? Math.max(this.rightBottom, area.bottom) : this.rightBottom;
    return new Floats(this, reaching, area.top, leftBottom, rightBottom);
  }

  /** How far down a box with this `clear` has to be. */
  clearance(clear: Clear): LayoutUnit {
    if (clear === 'none') return -Infinity;
    return clear === 'both'
      ? Math.max(this.leftBottom, this.rightBottom)
      : clear === 'left'
        ? this.leftBottom
        : this.rightBottom;
  }

  /** What is left of the span from `left` to `right`. */
  band(top: LayoutUnit, height: LayoutUnit, left: LayoutUnit, right: LayoutUnit): Band {
    const band = { top, left, right, nextTop: undefined as LayoutUnit | undefined };
    if (top >= this.clearance('both')) return band;
    const bottom = top + Math.max(height, 1);
    const narrowBy = (area: FloatArea): void => {
      if (area.top >= bottom || area.bottom <= top) return;
      if (area.side === 'left' ? area.right <= left : area.left >= right) return;
      if (area.side === 'left') band.left = Math.max(band.left, area.right);
      else band.right = Math.min(band.right, area.left);
      band.nextTop = Math.min(band.nextTop ?? Infinity, area.bottom);
    };
    this.visitReaching(top, narrowBy);
    return band;
  }

  /** Where a margin box of this size goes, at `top` or below, between the edges of its containing block. */
  place(
    style: ComputedStyle,
    width: LayoutUnit,
    height: LayoutUnit,
    top: LayoutUnit,
    left: LayoutUnit,
    right: LayoutUnit,
  ): FloatArea {
    let band = this.band(Math.max(top, this.top, this.clearance(style.clear)), 0, left, right);
    while (band.nextTop !== undefined && band.right - band.left < width) band = this.band(band.nextTop, 0, left, right);
    const side = style.float === 'right' ? 'right' : 'left';
    const x = side === 'left' ? band.left : band.right - width;
    const [from, to] = side === 'left' ? [x, x + Math.max(0, width)] : [band.right - Math.max(0, width), band.right];
    return { side, left: from, right: to, top: band.top, bottom: band.top + Math.max(0, height) };
  }

  private visitReaching(top: LayoutUnit, visit: (area: FloatArea) => void): void {
    let floats = this as Floats;
    for (; floats.top > top; floats = floats.earlier!) visit(floats.reaching[floats.reaching.length - 1]);
    floats.reaching.forEach(visit);
  }
}
