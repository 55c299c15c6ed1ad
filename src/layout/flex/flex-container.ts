// A container's style and room, read along its main and cross axes.
import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle, ContentAlignment, ItemAlignment } from '../../style/computed-style.js';
import { anchorOf, type AxisSense, blockAxis, inlineAxis } from '../alignment.js';
import type { Box } from '../boxes/box.js';
import { type Distribution, resolveGap } from '../content-distribution.js';
import type { LayoutContext } from '../context.js';
import { type BlockGeometry, blockLimitOf } from '../sizing/geometry.js';
import { type Anchor, type AutoSize, constraintSpace, type ConstraintSpace } from '../space.js';
import type { LogicalAxis } from '../writing-modes/baselines.js';

/** What the values of `-webkit-box-pack` and `-webkit-box-align` come to. */
const LEGACY_KEYWORDS = {
  start: 'flex-start',
  end: 'flex-end',
  center: 'center',
  justify: 'space-between',
  stretch: 'stretch',
  baseline: 'baseline',
} as const;

const FLOWS = {
  row: { isColumn: false, isReversed: false },
  'row-reverse': { isColumn: false, isReversed: true },
  column: { isColumn: true, isReversed: false },
  'column-reverse': { isColumn: true, isReversed: true },
};

/** From the start of the writing mode, whichever way the flex axis runs. */
function flexAnchorOf(keyword: ItemAlignment | ContentAlignment, axis: AxisSense, isReversed: boolean): Anchor {
  switch (keyword) {
    case 'flex-end':
      return isReversed ? 0 : 1;
    case 'flex-start':
    case 'normal':
    case 'stretch':
    case 'space-between':
      return isReversed ? 1 : 0;
    default:
      return anchorOf(keyword, axis);
  }
}

export class FlexContainer {
  readonly style: ComputedStyle;
  /** `display: -webkit-box`. */
  readonly isLegacy: boolean;
  readonly isColumn: boolean;
  readonly isReversed: boolean;
  readonly wraps: boolean;
  readonly isWrapReversed: boolean;
  readonly mainGap: LayoutUnit;
  readonly crossGap: LayoutUnit;
  /** For items whose line has no size yet. */
  readonly itemSpace: ConstraintSpace;
  /** The same for stretching items, which know their cross size at once in a single line of definite size. */
  readonly stretchedItemSpace: ConstraintSpace;

  /** `contentInline` is undefined while intrinsic sizes are measured. */
  constructor(
    readonly box: Box,
    readonly geometry: BlockGeometry,
    readonly contentInline: LayoutUnit | undefined,
    readonly context: LayoutContext,
  ) {
    const style = (this.style = box.style);
    const isLegacy = (this.isLegacy = style.display === '-webkit-box' || style.display === '-webkit-inline-box');
    const flow = FLOWS[style.flexDirection];
    this.isColumn = isLegacy ? style.webkitBoxOrient === 'vertical' : flow.isColumn;
    this.isReversed = isLegacy ? style.webkitBoxDirection === 'reverse' : flow.isReversed;
    this.wraps = !isLegacy && style.flexWrap !== 'nowrap';
    this.isWrapReversed = this.wraps && style.flexWrap === 'wrap-reverse';
    const columnGap = resolveGap(style.columnGap, contentInline);
    const rowGap = resolveGap(style.rowGap, geometry.contentBlock);
    this.mainGap = this.isColumn ? rowGap : columnGap;
    this.crossGap = this.isColumn ? columnGap : rowGap;
    const cross = this.isColumn ? contentInline : geometry.contentBlock;
    const lineRoom = cross === undefined ? undefined : this.shareOfOneLine(cross);
    this.itemSpace = this.spaceOfItems(lineRoom, undefined);
    this.stretchedItemSpace =
      this.wraps || cross === undefined ? this.itemSpace : this.spaceOfItems(lineRoom, 'stretch');
  }

  /** Where a line of items has to break. A column of no given block size breaks at its upper limit. */
  get lineLength(): LayoutUnit {
    if (!this.isColumn) return this.contentInline ?? MAX_UNIT;
    const { blockSize, minBlock, maxBlock, edges } = this.geometry;
    return saturate((blockSize ?? Math.max(minBlock, maxBlock)) - edges.blockInsets);
  }

  get justifyContent(): Distribution {
    const { style, isLegacy } = this;
    const keyword = isLegacy ? LEGACY_KEYWORDS[style.webkitBoxPack] : style.justifyContent.keyword;
    const anchor = flexAnchorOf(
      keyword,
      (this.isColumn ? blockAxis : inlineAxis)(this.box.writingMode),
      this.isReversed,
    );
    return { keyword, anchor, isSafe: isLegacy || style.justifyContent.overflow === 'safe' };
  }

  get alignContent(): Distribution {
    const { keyword, overflow } = this.style.alignContent;
    const anchor = flexAnchorOf(
      keyword.endsWith('baseline') ? 'flex-start' : keyword,
      blockAxis(this.box.writingMode),
      this.isWrapReversed,
    );
    return { keyword, anchor, isSafe: overflow === 'safe' };
  }

  alignmentOf({ alignSelf }: ComputedStyle): ItemAlignment {
    if (this.isLegacy) return LEGACY_KEYWORDS[this.style.webkitBoxAlign];
    const keyword = alignSelf.keyword === 'auto' ? this.style.alignItems.keyword : alignSelf.keyword;
    return keyword === 'normal' ? 'stretch' : keyword;
  }

  alignsSafely({ alignSelf }: ComputedStyle): boolean {
    return !this.isLegacy && (alignSelf.keyword === 'auto' ? this.style.alignItems : alignSelf).overflow === 'safe';
  }

  get crossAxis(): LogicalAxis {
    return this.isColumn ? 'inline' : 'block';
  }

  crossAnchorOf(item: Box): Anchor {
    const axis = (this.isColumn ? inlineAxis : blockAxis)(this.box.writingMode, item.writingMode);
    return flexAnchorOf(this.alignmentOf(item.style), axis, this.isWrapReversed);
  }

  private spaceOfItems(lineRoom: LayoutUnit | undefined, autoCross: AutoSize | undefined): ConstraintSpace {
    const { isColumn, contentInline, geometry } = this;
    return constraintSpace({
      writingMode: this.box.writingMode,
      availableInline: isColumn ? lineRoom : contentInline,
      availableBlock: isColumn ? geometry.contentBlock : lineRoom,
      percentInline: contentInline,
      percentBlock: geometry.percentBlock,
      autoInline: isColumn ? autoCross : undefined,
      autoBlock: isColumn ? undefined : autoCross,
      isInFlexContainer: true,
      orthogonalLimit: blockLimitOf(geometry),
    });
  }

  /** https://drafts.csswg.org/css-flexbox-2/#flex-line-count-property */
  private shareOfOneLine(crossSize: LayoutUnit): LayoutUnit {
    const count = this.wraps ? this.style.flexLineCount : 1;
    return Math.max(0, saturate((crossSize - (count - 1) * this.crossGap) / count));
  }
}
