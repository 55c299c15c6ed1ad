// https://drafts.csswg.org/css-flexbox-1/#algo-main-item
import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle, ItemAlignment, Size } from '../../style/computed-style.js';
import { autoMarginAnchor } from '../alignment.js';
import { type Box, inFlowChildrenOf } from '../boxes/box.js';
import { isContentKeyword } from '../sizing/lengths.js';
import { hasScrollableOverflow, type Sizer } from '../sizing/sizer.js';
import { clampSize, constraintSpace, type ConstraintSpace, type LayoutResult, type SizeRange } from '../space.js';
import { type LogicalStyle, toLogicalRect } from '../writing-modes/to-logical.js';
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
  /** Its style as the container sees it. */
  readonly logical: LogicalStyle;
  /** Whether the main axis is the item's own block axis. */
  readonly mainIsBlock: boolean;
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
  private readonly space: ConstraintSpace;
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
    const logical = (this.logical = box.logical.in(container.box.writingMode));
    const { inlineStart, inlineEnd, blockStart, blockEnd } = logical.margin;
    const hasAutoCrossMargin =
      (isColumn ? autoMarginAnchor(inlineStart, inlineEnd) : autoMarginAnchor(blockStart, blockEnd)) !== undefined;
    this.alignment = hasAutoCrossMargin ? 'flex-start' : container.alignmentOf(style);
    this.grow = isLegacy ? Math.max(0, style.webkitBoxFlex) : style.flexGrow;
    this.shrink = isLegacy ? this.grow : style.flexShrink;
    this.space = this.alignment === 'stretch' ? container.stretchedItemSpace : container.itemSpace;
    const { edges, ratio, isOrthogonal } = (this.sizer = container.context.sizer(box, this.space));
    const mainIsBlock = (this.mainIsBlock = isColumn !== isOrthogonal);
    this.mainMargins = mainIsBlock ? edges.blockMargins : edges.inlineMargins;
    this.crossMargins = mainIsBlock ? edges.inlineMargins : edges.blockMargins;
    this.mainInsets = mainIsBlock ? edges.blockInsets : edges.inlineInsets;

    const preferred = this.preferredMain;
    const basis = usedBasisOf(style, preferred, container);
    const definite = this.definiteMain(basis);
    this.hasDefiniteBasis = definite !== undefined;
    this.baseSize =
      definite === undefined
        ? (this.resolveMain(basis) ?? this.resolveMain('max-content')!)
        : saturate(definite + this.captionsSize());

    this.limits = this.specifiedLimits();
    const minSize = isColumn ? logical.minBlockSize : logical.minInlineSize;
    this.owesMinimum = minSize === 'auto' && !isLegacy && !hasScrollableOverflow(box) && !style.contain.blockSize;
    // The automatic minimum exceeds neither the content nor the preferred size, so it can wait until the item shrinks.
    const coversMinimum =
      definite === undefined ? !ratio : definite >= (this.definiteMain(preferred) ?? this.limits.max);
    if (!coversMinimum) this.applyAutomaticMinimum();
    this.mainSize = this.hypotheticalSize = clampSize(this.baseSize, this.limits);
  }

  get outerHypotheticalSize(): LayoutUnit {
    return saturate(this.hypotheticalSize + this.mainMargins);
  }

  /** Of the border box, from the container's border edge. */
  get inlineOffset(): LayoutUnit {
    const { isColumn, geometry } = this.container;
    return saturate(
      geometry.edges.insets.inlineStart +
        (isColumn ? this.crossOffset : this.mainOffset) +
        this.result!.margin.inlineStart,
    );
  }

  get blockOffset(): LayoutUnit {
    const { isColumn, geometry } = this.container;
    return saturate(
      geometry.edges.insets.blockStart +
        (isColumn ? this.mainOffset : this.crossOffset) +
        this.result!.margin.blockStart,
    );
  }

  /** Whether it takes its cross size from its line. */
  get fillsLine(): boolean {
    const size = this.container.isColumn ? this.logical.inlineSize : this.logical.blockSize;
    return size === 'stretch' || (size === 'auto' && this.alignment === 'stretch');
  }

  clampMain(size: LayoutUnit): LayoutUnit {
    if (size < this.baseSize) this.applyAutomaticMinimum();
    return clampSize(size, this.limits);
  }

  /** With the main size settled, and the size of its line if that is known. */
  flexedSpace(lineSize?: LayoutUnit): ConstraintSpace {
    const { isColumn, geometry } = this.container;
    const { space } = this;
    const auto = lineSize !== undefined && this.alignment === 'stretch' ? 'stretch' : undefined;
    // https://drafts.csswg.org/css-flexbox-1/#definite-sizes
    const isDefinite =
      !isColumn || geometry.contentBlock !== undefined || this.hasDefiniteBasis || this.sizer.ratio !== undefined;
    return constraintSpace({
      writingMode: space.writingMode,
      availableInline: (isColumn ? lineSize : undefined) ?? space.availableInline,
      availableBlock: (isColumn ? undefined : lineSize) ?? space.availableBlock,
      percentInline: space.percentInline,
      percentBlock: space.percentBlock,
      autoInline: isColumn ? (auto ?? space.autoInline) : undefined,
      autoBlock: isColumn ? undefined : (auto ?? space.autoBlock),
      fixedInline: isColumn ? undefined : this.mainSize,
      fixedBlock: isColumn ? this.mainSize : undefined,
      isBlockIndefinite: this.mainIsBlock && !isDefinite,
      isInFlexContainer: true,
      orthogonalLimit: space.orthogonalLimit,
    });
  }

  private get preferredMain(): Size {
    return this.container.isColumn ? this.logical.blockSize : this.logical.inlineSize;
  }

  private definiteMain(length: Size): LayoutUnit | undefined {
    return this.mainIsBlock ? this.sizer.definiteBlock(length) : this.sizer.definiteInline(length);
  }

  private resolveMain(length: Size): LayoutUnit | undefined {
    if (!this.mainIsBlock) return this.sizer.resolveInline(length);
    return isContentKeyword(length) ? this.contentBlockSize() : this.sizer.definiteBlock(length);
  }

  /** A table's block size or basis is that of its grid, while the size that it is flexed to includes its captions. */
  private captionsSize(): LayoutUnit {
    if (this.box.kind !== 'table' || !this.mainIsBlock) return 0;
    const { blockSize, fragment } = this.layoutForContent();
    return saturate(blockSize - toLogicalRect(fragment.table!.bounds, this.box.writingMode).blockSize);
  }

  private specifiedLimits(): SizeRange {
    const { box, sizer } = this;
    const { minBlockSize, maxBlockSize } = box.logical;
    const needsContent = isContentKeyword(minBlockSize) || isContentKeyword(maxBlockSize);
    const limits = this.mainIsBlock
      ? sizer.blockLimits(needsContent ? this.contentBlockSize() : undefined)
      : sizer.inlineLimits();
    if (box.kind !== 'table') return limits;
    // A table is never smaller than its content.
    const content = this.mainIsBlock ? this.intrinsicBlockSize() : sizer.intrinsicSizes().min;
    return { min: Math.max(limits.min, content), max: limits.max };
  }

  /** https://drafts.csswg.org/css-flexbox-1/#min-size-auto */
  private applyAutomaticMinimum(): void {
    if (!this.owesMinimum) return;
    this.owesMinimum = false;
    const { box, limits } = this;
    // https://drafts.csswg.org/css-sizing-3/#min-content-zero
    if (!this.mainIsBlock && box.control?.isCompressible && typeof box.logical.inlineSize === 'object') return;
    const content = Math.max(this.resolveMain('min-content')!, this.overflowingRatio());
    const specified = this.resolveMain(this.preferredMain) ?? MAX_UNIT;
    this.limits = { min: Math.max(limits.min, Math.min(content, specified, limits.max)), max: limits.max };
  }

  /** The content's own size, where it may push the box past what the aspect ratio gives. */
  private overflowingRatio(): LayoutUnit {
    const { box, sizer } = this;
    if (!sizer.ratio || box.replaced) return 0;
    if (!this.mainIsBlock) return sizer.preferredBlock() === undefined ? 0 : sizer.intrinsicSizes().min;
    if (typeof box.logical.blockSize === 'object') return 0;
    return Math.min(this.intrinsicBlockSize(), sizer.ratio.blockLimitsFor(sizer.inlineLimits()).max);
  }

  private contentBlockSize(): LayoutUnit {
    const { ratio } = this.sizer;
    if (!ratio && !this.box.replaced) return this.intrinsicBlockSize();
    const sizer = this.container.context.sizer(this.box, this.measuringSpace());
    return this.box.replaced ? sizer.geometry().blockSize! : ratio!.blockFor(sizer.inlineSize());
  }

  private intrinsicBlockSize(): LayoutUnit {
    return (this.measuredBlock ??= this.layoutForContent().intrinsicBlockSize);
  }

  /** In the item's own writing mode. */
  private layoutForContent(): LayoutResult {
    const result = this.container.context.layout(this.box, this.measuringSpace());
    return result.own ?? result;
  }

  private measuringSpace(): ConstraintSpace {
    const { kind, logical } = this.box;
    // Limits on the block size of a flex or grid container shape its content, as when columns wrap at `max-height`.
    const keepsLimits = (kind === 'flex' || kind === 'grid') && logical.blockSize === 'auto' && !this.sizer.ratio;
    return constraintSpace({ ...this.space, isBlockIndefinite: !keepsLimits });
  }
}

export function flexItemsOf(container: FlexContainer): FlexItem[] {
  return inFlowChildrenOf(container.box).map((child) => new FlexItem(child, container));
}
