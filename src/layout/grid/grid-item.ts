// https://drafts.csswg.org/css-grid-1/#grid-item-sizing
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { ComputedStyle, ItemAlignment } from '../../style/computed-style.js';
import { anchorOf, autoMarginAnchor, BLOCK_AXIS, inlineAxis } from '../alignment.js';
import type { Box } from '../boxes/box.js';
import { autoMarginsOf } from '../sizing/edges.js';
import { hasRelativeHeight } from '../sizing/relative-height.js';
import type { Anchor, AutoSize, ConstraintSpace } from '../space.js';
import type { Axis, Span } from './axis.js';

interface SelfAlignment {
  readonly keyword: ItemAlignment;
  readonly anchor: Anchor;
  readonly isSafe: boolean;
}

export function selfAlignmentOf(item: ComputedStyle, container: ComputedStyle, axis: Axis): SelfAlignment {
  const isInline = axis === 'columns';
  const own = isInline ? item.justifySelf : item.alignSelf;
  const fallback = isInline ? container.justifyItems : container.alignItems;
  const { keyword, overflow } = own.keyword === 'auto' ? fallback : own;
  const anchor = anchorOf(keyword, isInline ? inlineAxis(container, item) : BLOCK_AXIS);
  return { keyword: keyword as ItemAlignment, anchor, isSafe: overflow === 'safe' };
}

function byAutoMargins(isStartAuto: boolean, isEndAuto: boolean): SelfAlignment | undefined {
  const anchor = autoMarginAnchor(isStartAuto, isEndAuto);
  return anchor === undefined ? undefined : { keyword: 'start', anchor, isSafe: true };
}

export class GridItem {
  readonly justify: SelfAlignment;
  readonly align: SelfAlignment;

  constructor(
    readonly box: Box,
    readonly columns: Span,
    readonly rows: Span,
    container: ComputedStyle,
  ) {
    const auto = autoMarginsOf(box.style, container.direction);
    this.justify = byAutoMargins(auto.inlineStart, auto.inlineEnd) ?? selfAlignmentOf(box.style, container, 'columns');
    this.align = byAutoMargins(auto.blockStart, auto.blockEnd) ?? selfAlignmentOf(box.style, container, 'rows');
  }

  /** Whether its width may change with the height of its area. */
  get widthFollowsHeight(): boolean {
    const { box } = this;
    const { width, height } = box.style;
    if (typeof width === 'number' || !box.widthFollowsHeight) return false;
    return hasRelativeHeight(box.style) || (height === 'auto' && this.autoSize(this.align) !== 'fit-content');
  }

  spaceIn(inlineSize: LayoutUnit | undefined, blockSize: LayoutUnit | undefined): ConstraintSpace {
    const autoBlock = blockSize === undefined ? 'fit-content' : this.autoSize(this.align);
    return {
      availableInline: inlineSize,
      availableBlock: blockSize,
      percentInline: inlineSize,
      percentBlock: blockSize,
      autoInline: inlineSize === undefined ? 'fit-content' : this.autoSize(this.justify),
      // With no width yet, an aspect ratio has nothing for the stretch to give way to.
      autoBlock: autoBlock === 'weak-stretch' && inlineSize === undefined ? 'stretch' : autoBlock,
    };
  }

  private autoSize({ keyword }: SelfAlignment): AutoSize {
    if (keyword === 'normal' && !this.box.replaced) return this.box.kind === 'table' ? 'stretch' : 'weak-stretch';
    return keyword === 'stretch' ? 'stretch' : 'fit-content';
  }
}
