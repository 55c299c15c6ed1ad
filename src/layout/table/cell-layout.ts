// A cell is laid out twice: for the height of its content, then at the height of its rows.
import { fromPixels, type LayoutUnit } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { cutOffStyleOf } from '../cut-off.js';
import type { ConstraintSpace, LayoutResult } from '../space.js';
import type { Cell } from './structure.js';
import type { Tracks } from './tracks.js';

const clipsByStyle = ({ overflowX, overflowY, contain }: ComputedStyle): boolean =>
  overflowX !== 'visible' || overflowY !== 'visible' || contain.paint;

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
    const result = this.context.layout(
      cell.box,
      this.spaceOf(this.columns.sizeOf(cell.column, cell.columnEnd), undefined, true, undefined),
    );
    this.measured.set(cell, result);
    return result;
  }

  /** Of the border box. https://quirks.spec.whatwg.org/#the-table-cell-height-box-sizing-quirk */
  specifiedHeight({ fragment: { style, border, padding } }: LayoutResult): LayoutUnit {
    if (typeof style.height !== 'number') return 0;
    const isOfBorderBox = style.boxSizing === 'border-box' || this.context.mode === 'quirks';
    return fromPixels(style.height) + (isOfBorderBox ? 0 : border.top + padding.top + padding.bottom + border.bottom);
  }

  /** Undefined where the cell takes no part in its row's baseline. Without a line, it is the content's end. */
  alignedBaseline({ fragment, firstBaseline, intrinsicBlockSize }: LayoutResult): LayoutUnit | undefined {
    if (!isBaselineAligned(fragment.box) || fragment.box.children.length === 0) return undefined;
    return firstBaseline ?? intrinsicBlockSize - fragment.border.bottom - fragment.padding.bottom;
  }

  /** A cell that has lost a row, or all its columns, to `visibility: collapse` clips its content. */
  fit(cell: Cell, width: LayoutUnit, height: LayoutUnit, rowAscent: LayoutUnit | undefined): LayoutResult {
    const { box } = cell;
    const measured = this.measured.get(cell)!;
    const ownBaseline = this.alignedBaseline(measured);
    const baseline = ownBaseline === undefined ? undefined : rowAscent;
    const isDefinite =
      typeof box.style.height === 'number' || (this.table.style.height !== 'auto' && height > measured.blockSize);
    const isCut = (width === 0 && measured.inlineSize > 0) || height < measured.blockSize;
    box.clipsOverflow = isCut || clipsByStyle(box.style);
    const isUnchanged = width === measured.inlineSize && height === measured.blockSize && baseline === ownBaseline;
    if (isUnchanged && !(isDefinite && measured.dependsOnBlockSize)) return measured;
    const result = this.context.layout(box, this.spaceOf(width, height, !isDefinite, baseline));
    if (!isCut) return result;
    const style = width > 0 ? box.style : cutOffStyleOf(box);
    return { ...result, blockSize: height, fragment: { ...result.fragment, style, height } };
  }

  private spaceOf(
    width: LayoutUnit,
    fixedBlock: LayoutUnit | undefined,
    isBlockIndefinite: boolean,
    cellBaseline: LayoutUnit | undefined,
  ): ConstraintSpace {
    return {
      availableInline: width,
      availableBlock: undefined,
      percentInline: this.percentInline,
      percentBlock: undefined,
      fixedInline: width,
      fixedBlock,
      isBlockIndefinite,
      cellBaseline,
    };
  }
}
