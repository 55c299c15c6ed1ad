// What items ask of their tracks. Nothing is measured until a track wants to know.
import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { Size } from '../../style/computed-style.js';
import { hasScrollableOverflow, type Sizer } from '../sizing/sizer.js';
import type { SizeRange } from '../space.js';
import type { GridAxis } from './grid-axis.js';
import type { Participant } from './participants.js';
import { type Contributor, isFlexible, type Track } from './track.js';

abstract class Contribution implements Contributor {
  private sizes: SizeRange | undefined = undefined;

  constructor(
    readonly tracks: readonly Track[],
    private readonly gap: LayoutUnit,
    protected readonly sizer: Sizer,
    /** The margins, with any baseline shim. */
    private readonly outside: LayoutUnit,
  ) {}

  abstract minimum(): LayoutUnit;
  protected abstract measure(): SizeRange;

  minContent(): LayoutUnit {
    return Math.max(0, saturate((this.sizes ??= this.measure()).min + this.outside));
  }

  maxContent(): LayoutUnit {
    return Math.max(0, saturate((this.sizes ??= this.measure()).max + this.outside));
  }

  /** https://drafts.csswg.org/css-grid-1/#minimum-contribution and #min-size-auto */
  protected minimumFor(size: Size, minSize: Size, insets: LayoutUnit, resolveMinSize: () => LayoutUnit): LayoutUnit {
    const { tracks, gap, outside } = this;
    if (size === 'max-content') return this.maxContent();
    if (typeof size === 'number' || size === 'min-content') return this.minContent();
    const isContentBased =
      minSize === 'auto' &&
      !hasScrollableOverflow(this.sizer.box) &&
      tracks.some((track) => track.min === 'auto') &&
      (tracks.length === 1 || !tracks.some(isFlexible));
    if (!isContentBased) return Math.max(0, saturate(resolveMinSize() + outside));
    const limit = saturate(
      tracks.reduce((sum, { max }) => sum + (typeof max === 'number' ? max : MAX_UNIT) + gap, -gap),
    );
    return Math.min(this.minContent(), Math.max(limit, saturate(insets + outside)));
  }
}

class InlineContribution extends Contribution {
  constructor(tracks: readonly Track[], gap: LayoutUnit, sizer: Sizer, shim: LayoutUnit) {
    super(tracks, gap, sizer, saturate(sizer.edges.inlineMargins + shim));
  }

  minimum(): LayoutUnit {
    const { sizer } = this;
    const { inlineSize, minInlineSize } = sizer.box.logical;
    return this.minimumFor(inlineSize, minInlineSize, sizer.edges.inlineInsets, () => sizer.inlineLimits().min);
  }

  protected measure(): SizeRange {
    return this.sizer.inlineContribution();
  }
}

class BlockContribution extends Contribution {
  constructor(tracks: readonly Track[], gap: LayoutUnit, sizer: Sizer, shim: LayoutUnit) {
    super(tracks, gap, sizer, saturate(sizer.edges.blockMargins + shim));
  }

  minimum(): LayoutUnit {
    const { sizer } = this;
    const { blockSize, minBlockSize } = sizer.box.logical;
    // Chromium gives a content keyword in `min-height` no say here.
    return this.minimumFor(blockSize, minBlockSize, sizer.edges.blockInsets, () => sizer.blockLimits().min);
  }

  protected measure(): SizeRange {
    return this.sizer.blockContribution();
  }
}

/** By the item's own axis that runs along these tracks. */
export function contributionOf(
  tracks: GridAxis,
  { grid, axis, item, span, extra, isEdge }: Participant,
  shim: LayoutUnit,
): Contributor {
  const outside = saturate(shim + extra[0] + extra[1]);
  if (isEdge) {
    const size = (): LayoutUnit => Math.max(0, outside);
    return { tracks: tracks.tracksOf(span), minimum: size, minContent: size, maxContent: size, isEdge };
  }
  const sizer = grid.context.sizer(item.box, grid.measuringSpaceOf(item, axis));
  const Kind = (axis === 'columns') === sizer.isOrthogonal ? BlockContribution : InlineContribution;
  return new Kind(tracks.tracksOf(span), tracks.gap, sizer, outside);
}
