// A cell is laid out twice: for the block size of its content, then at that of its rows.
import { fromPixels, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { cutOffStyleOf } from '../cut-off.js';
import { insetsIn } from '../sizing/edges.js';
import { constraintSpace, type ConstraintSpace, type LayoutResult } from '../space.js';
import { blockSum } from '../writing-modes/logical.js';
import { toPhysicalSize } from '../writing-modes/to-physical.js';
import type { Cell } from './structure.js';
import type { Tracks } from './tracks.js';

function isBaselineAligned({ style: { alignContent, verticalAlign } }: Box): boolean {
  if (alignContent.keyword !== 'normal') return alignContent.keyword.includes('baseline');
  return verticalAlign !== 'top' && verticalAlign !== 'middle' && verticalAlign !== 'bottom';
}

export class CellLayout {
  private readonly measured = new Map<Cell, LayoutResult>();

  constructor(
    private readonly table: Box,
    private readonly columns: Tracks,
    private readonly percentInline: LayoutUnit,
    private readonly context: LayoutContext,
  ) {}

  measure(cell: Cell): LayoutResult {
    const inlineSize = this.columns.sizeOf(cell.column, cell.columnEnd);
    const result = this.context.layout(cell.box, this.spaceOf(cell, inlineSize, undefined, true, undefined));
    this.measured.set(cell, result);
    return result;
  }

  /** Of the border box. https://quirks.spec.whatwg.org/#the-table-cell-height-box-sizing-quirk */
  specifiedSize({ fragment: { box }, edges }: LayoutResult): LayoutUnit {
    const { writingMode } = this.table;
    const { blockSize } = box.logical.in(writingMode);
    if (typeof blockSize !== 'number') return 0;
    const isOfBorderBox = box.style.boxSizing === 'border-box' || this.context.mode === 'quirks';
    return saturate(fromPixels(blockSize) + (isOfBorderBox ? 0 : blockSum(insetsIn(writingMode, edges))));
  }

  endInsetOf({ edges }: LayoutResult): LayoutUnit {
    return insetsIn(this.table.writingMode, edges).blockEnd;
  }

  /** Undefined where the cell takes no part in its row's baseline. Without a line, it is the content's end. */
  alignedBaseline(result: LayoutResult): LayoutUnit | undefined {
    const { box } = result.fragment;
    if (!isBaselineAligned(box) || box.children.length === 0 || result.own) return undefined;
    return result.firstBaseline ?? saturate(result.intrinsicBlockSize - this.endInsetOf(result));
  }

  /** A cell that has lost a row, or all its columns, to `visibility: collapse` clips its content. */
  fit(cell: Cell, inlineSize: LayoutUnit, blockSize: LayoutUnit, rowAscent: LayoutUnit | undefined): LayoutResult {
    const { box } = cell;
    const measured = this.measured.get(cell)!;
    const ownBaseline = this.alignedBaseline(measured);
    const baseline = ownBaseline === undefined ? undefined : rowAscent;
    const isDefinite = this.isDefinite(cell, blockSize);
    const isUnchanged =
      inlineSize === measured.inlineSize && blockSize === measured.blockSize && baseline === ownBaseline;
    if (isUnchanged && !(isDefinite && measured.dependsOnBlockSize)) return measured;

    const result = this.context.layout(box, this.spaceOf(cell, inlineSize, blockSize, !isDefinite, baseline));
    const isCut = (inlineSize === 0 && measured.inlineSize > 0) || blockSize < measured.blockSize;
    if (!isCut) return result;
    const style = inlineSize > 0 ? box.style : cutOffStyleOf(box);
    const size = toPhysicalSize(result.inlineSize, blockSize, this.table.writingMode);
    return { ...result, blockSize, fragment: { ...result.fragment, ...size, style, clipsOverflow: true } };
  }

  /** Whether percentages inside may refer to the block size that the cell has got. */
  private isDefinite(cell: Cell, blockSize: LayoutUnit): boolean {
    const { box } = cell;
    if (typeof box.logical.blockSize === 'number' || box.writingMode.isOrthogonalTo(this.table.writingMode))
      return true;
    return this.table.logical.blockSize !== 'auto' && blockSize > this.measured.get(cell)!.blockSize;
  }

  private spaceOf(
    { box, collapsedBorder }: Cell,
    inlineSize: LayoutUnit,
    fixedBlock: LayoutUnit | undefined,
    isBlockIndefinite: boolean,
    cellBaseline: LayoutUnit | undefined,
  ): ConstraintSpace {
    return constraintSpace({
      writingMode: this.table.writingMode,
      availableInline: inlineSize,
      availableBlock: undefined,
      percentInline: this.percentInline,
      percentBlock: undefined,
      fixedInline: inlineSize,
      fixedBlock,
      isBlockIndefinite,
      cellBaseline,
      collapsedBorder,
      isRestrictedCell: typeof box.logical.blockSize === 'number' || this.table.logical.blockSize !== 'auto',
    });
  }
}
