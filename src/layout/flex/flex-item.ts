// https://drafts.csswg.org/css-flexbox-1/#algo-main-item
import { type LayoutUnit, MAX_UNIT } from '../../geometry/layout-unit.js';
import type { ComputedStyle, ItemAlignment, Size } from '../../style/computed-style.js';
import type { Box } from '../boxes/box.js';
import { autoMarginsOf, type LogicalEdges } from '../sizing/edges.js';
import { hasScrollableOverflow, isContentKeyword, type Sizer } from '../sizing/sizer.js';
import { clampSize, type ConstraintSpace, type LayoutResult, type SizeRange } from '../space.js';
import type { FlexContainer } from './flex-container.js';

/** https://drafts.csswg.org/css-flexbox-1/#flex-basis-property */
function usedBasisOf({ flexBasis }: ComputedStyle, preferred: Size, { isLegacy }: FlexContainer): Size {
  if (isLegacy) return preferred === 'auto' ? 'fit-content' : preferred;
  const basis = flexBasis === 'auto' ? preferred : flexBasis;
  return basis === 'content' || basis === 'auto' ? 'max-content' : basis;
}

/** Sizes are of the border box. */
export class FlexItem {
  readonly sizer: Sizer;
  readonly autoMargins: LogicalEdges<boolean>;
  /** `flex-start` where an `auto` margin does the aligning. */
  readonly alignment: ItemAlignment;
  readonly grow: number;
  readonly shrink: number;
  readonly mainMargins: LayoutUnit;
  readonly crossMargins: LayoutUnit;
  readonly mainInsets: LayoutUnit;
  readonly baseSize: LayoutUnit;
  readonly hypotheticalSize: LayoutUnit;
  readonly hasDefiniteBasis: boolean;
  mainSize: LayoutUnit;
  /** Of the margin box, within the container's content box. */
  mainOffset: LayoutUnit = 0;
  crossOffset: LayoutUnit = 0;
  result: LayoutResult | undefined = undefined;
  private limits: SizeRange;
  /** The automatic minimum has yet to be measured, but is known to be no more than the base size. */
  private owesMinimum: boolean;
  private measuredBlock: LayoutUnit | undefined = undefined;

  constructor(
    readonly box: Box,
    private readonly container: FlexContainer,
  ) {
    const { style } = box;
    const { isColumn, isLegacy } = container;
    const auto = (this.autoMargins = autoMarginsOf(style, container.style.direction));
    const hasAutoCrossMargin = isColumn ? auto.inlineStart || auto.inlineEnd : auto.blockStart || auto.blockEnd;
    this.alignment = hasAutoCrossMargin ? 'flex-start' : container.alignmentOf(style);
    this.grow = isLegacy ? Math.max(0, style.webkitBoxFlex) : style.flexGrow;
    this.shrink = isLegacy ? this.grow : style.flexShrink;
    const space = this.alignment === 'stretch' ? container.stretchedItemSpace : container.itemSpace;
    const { edges, ratio } = (this.sizer = container.context.sizer(box, space));
    this.mainMargins = isColumn ? edges.blockMargins : edges.inlineMargins;
    this.crossMargins = isColumn ? edges.inlineMargins : edges.blockMargins;
    this.mainInsets = isColumn ? edges.blockInsets : edges.inlineInsets;

    const preferred = isColumn ? style.height : style.width;
    const basis = usedBasisOf(style, preferred, container);
    const definite = this.definiteMain(basis);
    this.hasDefiniteBasis = definite !== undefined;
    this.baseSize =
      definite === undefined
        ? (this.resolveMain(basis) ?? this.resolveMain('max-content')!)
        : definite + this.captionsHeight();

    this.limits = this.specifiedLimits();
    const minSize = isColumn ? style.minHeight : style.minWidth;
    this.owesMinimum = minSize === 'auto' && !isLegacy && !hasScrollableOverflow(style) && !style.contain.blockSize;
    // The automatic minimum exceeds neither the content nor the preferred size, so it can wait until the item shrinks.
    const coversMinimum =
      definite === undefined ? !ratio : definite >= (this.definiteMain(preferred) ?? this.limits.max);
    if (!coversMinimum) this.applyAutomaticMinimum();
    this.mainSize = this.hypotheticalSize = clampSize(this.baseSize, this.limits);
  }

  get outerHypotheticalSize(): LayoutUnit {
    return this.hypotheticalSize + this.mainMargins;
  }

  /** Of the border box, from the container's border edge. */
  get inlineOffset(): LayoutUnit {
    const { isColumn, frame, style } = this.container;
    const { margin } = this.sizer.edges;
    const offset = isColumn ? this.crossOffset : this.mainOffset;
    return frame.edges.insets.inlineStart + offset + (style.direction === 'rtl' ? margin.right : margin.left);
  }

  get blockOffset(): LayoutUnit {
    const { isColumn, frame } = this.container;
    return (
      frame.edges.insets.blockStart + (isColumn ? this.mainOffset : this.crossOffset) + this.sizer.edges.margin.top
    );
  }

  /** Whether it takes its cross size from its line. */
  get fillsLine(): boolean {
    const { width, height } = this.box.style;
    const size = this.container.isColumn ? width : height;
    return size === 'stretch' || (size === 'auto' && this.alignment === 'stretch');
  }

  clampMain(size: LayoutUnit): LayoutUnit {
    if (size < this.baseSize) this.applyAutomaticMinimum();
    return clampSize(size, this.limits);
  }

  /** With the main size settled, and the size of its line if that is known. */
  flexedSpace(lineSize?: LayoutUnit): ConstraintSpace {
    const { isColumn, frame } = this.container;
    const { space, ratio } = this.sizer;
    const auto = lineSize !== undefined && this.alignment === 'stretch' ? 'stretch' : undefined;
    // https://drafts.csswg.org/css-flexbox-1/#definite-sizes
    const isDefinite = frame.contentBlock !== undefined || this.hasDefiniteBasis || ratio !== undefined;
    return {
      availableInline: (isColumn ? lineSize : undefined) ?? space.availableInline,
      availableBlock: (isColumn ? undefined : lineSize) ?? space.availableBlock,
      percentInline: space.percentInline,
      percentBlock: space.percentBlock,
      autoInline: isColumn ? (auto ?? space.autoInline) : undefined,
      autoBlock: isColumn ? undefined : (auto ?? space.autoBlock),
      fixedInline: isColumn ? undefined : this.mainSize,
      fixedBlock: isColumn ? this.mainSize : undefined,
      isBlockIndefinite: isColumn && !isDefinite,
    };
  }

  private definiteMain(length: Size): LayoutUnit | undefined {
    return this.container.isColumn ? this.sizer.definiteBlock(length) : this.sizer.definiteInline(length);
  }

  private resolveMain(length: Size): LayoutUnit | undefined {
    if (!this.container.isColumn) return this.sizer.resolveInline(length);
    return isContentKeyword(length) ? this.contentBlockSize() : this.sizer.definiteBlock(length);
  }

  /** A table's height or basis is that of its grid, while the size that it is flexed to includes its captions. */
  private captionsHeight(): LayoutUnit {
    if (this.box.kind !== 'table' || !this.container.isColumn) return 0;
    const { blockSize, fragment } = this.container.context.layout(this.box, this.measuringSpace());
    return blockSize - fragment.table!.bounds.height;
  }

  private specifiedLimits(): SizeRange {
    const { box, sizer } = this;
    const { minHeight, maxHeight } = box.style;
    const needsContent = isContentKeyword(minHeight) || isContentKeyword(maxHeight);
    const { isColumn } = this.container;
    const limits = isColumn
      ? sizer.blockLimits(needsContent ? this.contentBlockSize() : undefined)
      : sizer.inlineLimits();
    if (box.kind !== 'table') return limits;
    // A table is never smaller than its content.
    const content = isColumn ? this.intrinsicBlockSize() : sizer.intrinsicSizes().min;
    return { min: Math.max(limits.min, content), max: limits.max };
  }

  /** https://drafts.csswg.org/css-flexbox-1/#min-size-auto */
  private applyAutomaticMinimum(): void {
    if (!this.owesMinimum) return;
    this.owesMinimum = false;
    const { box, limits } = this;
    const { isColumn } = this.container;
    // https://drafts.csswg.org/css-sizing-3/#min-content-zero
    if (!isColumn && box.control?.isCompressible && typeof box.style.width === 'object') return;
    const content = Math.max(this.resolveMain('min-content')!, this.overflowingRatio());
    const specified = this.resolveMain(isColumn ? box.style.height : box.style.width) ?? MAX_UNIT;
    this.limits = { min: Math.max(limits.min, Math.min(content, specified, limits.max)), max: limits.max };
  }

  /** The content's own size, where it may push the box past what the aspect ratio gives. */
  private overflowingRatio(): LayoutUnit {
    const { box, sizer } = this;
    if (!sizer.ratio || box.replaced) return 0;
    if (!this.container.isColumn) return sizer.preferredBlock() === undefined ? 0 : sizer.intrinsicSizes().min;
    if (typeof box.style.height === 'object') return 0;
    return Math.min(this.intrinsicBlockSize(), sizer.ratio.blockLimitsFor(sizer.inlineLimits()).max);
  }

  private contentBlockSize(): LayoutUnit {
    const { ratio } = this.sizer;
    if (!ratio && !this.box.replaced) return this.intrinsicBlockSize();
    const sizer = this.container.context.sizer(this.box, this.measuringSpace());
    return this.box.replaced ? sizer.frame().blockSize! : ratio!.blockFor(sizer.inlineSize());
  }

  private intrinsicBlockSize(): LayoutUnit {
    return (this.measuredBlock ??= this.container.context.layout(this.box, this.measuringSpace()).intrinsicBlockSize);
  }

  private measuringSpace(): ConstraintSpace {
    const { availableInline, availableBlock, percentInline, percentBlock, autoInline } = this.sizer.space;
    const { kind, style } = this.box;
    // Limits on the height of a flex or grid container shape its content, as when columns wrap at `max-height`.
    const keepsLimits = (kind === 'flex' || kind === 'grid') && style.height === 'auto' && !this.sizer.ratio;
    return {
      availableInline,
      availableBlock,
      percentInline,
      percentBlock,
      autoInline,
      isBlockIndefinite: !keepsLimits,
    };
  }
}

export function flexItemsOf(container: FlexContainer): FlexItem[] {
  const items: FlexItem[] = [];
  for (const child of container.box.children as readonly Box[])
    if (child.placement !== 'out-of-flow') items.push(new FlexItem(child, container));
  return items;
}
