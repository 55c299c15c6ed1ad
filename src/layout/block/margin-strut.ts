import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';

/** Adjoining margins. https://www.w3.org/TR/CSS22/box.html#collapsing-margins */
export class MarginStrut {
  static readonly EMPTY = new MarginStrut(0, 0, 0, false);
  /** At the start of the body or a cell in quirks mode, the default margins of headings and paragraphs vanish. */
  static readonly DROPPING_QUIRKY = new MarginStrut(0, 0, 0, true);

  /** After a break that was not forced, margins vanish. https://drafts.csswg.org/css-break-4/#break-margins */
  static readonly DISCARDING = new MarginStrut(0, 0, 0, false);

  private constructor(
    private readonly positive: LayoutUnit,
    private readonly negative: LayoutUnit,
    private readonly quirky: LayoutUnit,
    private readonly dropsQuirky: boolean,
  ) {}

  get sum(): LayoutUnit {
    return saturate(Math.max(this.positive, this.quirky) + this.negative);
  }

  get sumWithoutQuirky(): LayoutUnit {
    return saturate(this.positive + this.negative);
  }

  with(margin: LayoutUnit, isQuirky: boolean): MarginStrut {
    if (margin === 0 || this === MarginStrut.DISCARDING || (isQuirky && this.dropsQuirky)) return this;
    const { positive, negative, quirky, dropsQuirky } = this;
    if (margin < 0) return new MarginStrut(positive, Math.min(negative, margin), quirky, dropsQuirky);
    if (isQuirky) return new MarginStrut(positive, negative, Math.max(quirky, margin), dropsQuirky);
    return new MarginStrut(Math.max(positive, margin), negative, quirky, dropsQuirky);
  }

  followedBy(other: MarginStrut): MarginStrut {
    if (this === MarginStrut.DISCARDING) return this;
    const joined = this.with(other.positive, false).with(other.negative, false).with(other.quirky, true);
    return other.dropsQuirky ? new MarginStrut(joined.positive, joined.negative, joined.quirky, true) : joined;
  }
}
