// https://drafts.csswg.org/css-grid-1/#grid-item-sizing
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { ItemAlignment } from '../../style/computed-style.js';
import type { LengthOrAuto } from '../../style/values.js';
import { anchorOf, autoMarginAnchor, blockAxis, inlineAxis } from '../alignment.js';
import type { Box } from '../boxes/box.js';
import { type Anchor, type AutoSize, constraintSpace, type ConstraintSpace } from '../space.js';
import { hasFirstBaselineAtStart } from '../writing-modes/baselines.js';
import type { Axis, Span } from './axis.js';
import { subgriddedAxisOf } from './subgrid.js';

export interface SelfAlignment {
  readonly keyword: ItemAlignment;
  readonly anchor: Anchor;
  readonly isSafe: boolean;
}

export function selfAlignmentOf(item: Box, container: Box, axis: Axis): SelfAlignment {
  const isInline = axis === 'columns';
  const own = isInline ? item.style.justifySelf : item.style.alignSelf;
  const fallback = isInline ? container.style.justifyItems : container.style.alignItems;
  const { keyword, overflow } = own.keyword === 'auto' ? fallback : own;
  let anchor = anchorOf(keyword, (isInline ? inlineAxis : blockAxis)(container.writingMode, item.writingMode));
  if (keyword.endsWith('baseline') && item.placement === 'item') {
    const isFirstAtStart = hasFirstBaselineAtStart(
      container.writingMode,
      item.writingMode,
      isInline ? 'inline' : 'block',
    );
    anchor = (keyword === 'baseline') === isFirstAtStart ? 0 : 1;
  }
  return { keyword: keyword as ItemAlignment, anchor, isSafe: overflow === 'safe' };
}

function byAutoMargins(start: LengthOrAuto, end: LengthOrAuto): SelfAlignment | undefined {
  const anchor = autoMarginAnchor(start, end);
  return anchor === undefined ? undefined : { keyword: 'start', anchor, isSafe: true };
}

const STRETCHED: SelfAlignment = { keyword: 'stretch', anchor: 0, isSafe: false };

export class GridItem {
  readonly justify: SelfAlignment;
  readonly align: SelfAlignment;
  /** For each of the container's axes in which the item is a subgrid, its own axis that runs along it. */
  readonly subgridded: Partial<Record<Axis, Axis | undefined>> | undefined;

  constructor(
    readonly box: Box,
    readonly index: number,
    readonly columns: Span,
    readonly rows: Span,
    private readonly container: Box,
  ) {
    const { margin } = box.logical.in(container.writingMode);
    const [inColumns, inRows] = [subgriddedAxisOf(box, container, 'columns'), subgriddedAxisOf(box, container, 'rows')];
    this.subgridded = inColumns || inRows ? { columns: inColumns, rows: inRows } : undefined;
    this.justify = inColumns
      ? STRETCHED
      : (byAutoMargins(margin.inlineStart, margin.inlineEnd) ?? selfAlignmentOf(box, container, 'columns'));
    this.align = inRows
      ? STRETCHED
      : (byAutoMargins(margin.blockStart, margin.blockEnd) ?? selfAlignmentOf(box, container, 'rows'));
  }

  get isOrthogonal(): boolean {
    return this.box.writingMode.isOrthogonalTo(this.container.writingMode);
  }

  /** Whether what it asks of its columns may change with the size of its rows. */
  get inlineFollowsBlock(): boolean {
    if (this.isOrthogonal) return true;
    const { inlineSize, blockSize, hasRelativeBlockSize } = this.box.logical;
    if (typeof inlineSize === 'number' || !this.box.inlineFollowsBlock) return false;
    return hasRelativeBlockSize || (blockSize === 'auto' && this.autoSize(this.align) !== 'fit-content');
  }

  spaceIn(inlineSize: LayoutUnit | undefined, blockSize: LayoutUnit | undefined): ConstraintSpace {
    const autoBlock = blockSize === undefined ? 'fit-content' : this.autoSize(this.align);
    return constraintSpace({
      writingMode: this.container.writingMode,
      availableInline: inlineSize,
      availableBlock: blockSize,
      percentInline: inlineSize,
      percentBlock: blockSize,
      autoInline: inlineSize === undefined ? 'fit-content' : this.autoSize(this.justify),
      // With no inline size yet, an aspect ratio has nothing for the stretch to give way to.
      autoBlock: autoBlock === 'weak-stretch' && inlineSize === undefined ? 'stretch' : autoBlock,
      orthogonalLimit: 'none',
    });
  }

  private autoSize({ keyword }: SelfAlignment): AutoSize {
    if (keyword === 'normal' && !this.box.replaced) return this.box.kind === 'table' ? 'stretch' : 'weak-stretch';
    return keyword === 'stretch' ? 'stretch' : 'fit-content';
  }
}
