// https://www.w3.org/TR/CSS22/tables.html#table-layers
import { saturate } from '../../geometry/layout-unit.js';
import type { Located } from '../../layers/located.js';
import { isStacked } from '../../layers/stacking.js';
import { roundedBox } from '../../layout/box-edges.js';
import type { BoxFragment } from '../../layout/fragment.js';
import { inlineEndOf, type LogicalRect } from '../../layout/writing-modes/logical.js';
import { toLogicalRect } from '../../layout/writing-modes/to-logical.js';
import { decoratedBox, type PaintContext, type PaintedBox } from '../context.js';
import type { DisplayItem } from '../display-list.js';
import { hasBackground, paintBackground } from './backgrounds.js';

const isCell = ({ box }: BoxFragment): boolean => box.parent?.kind === 'table-row' && box.placement !== 'out-of-flow';

function tableAround(inner: Located | undefined): Located<BoxFragment> | undefined {
  for (let at = inner; at; at = at.parent) if (at.isBox() && at.fragment.table) return at;
  return undefined;
}

export function hasCollapsedBorders(at: Located<BoxFragment>): boolean {
  const table = isCell(at.fragment) ? tableAround(at.parent) : at;
  return table?.fragment.table?.collapsedBorders !== undefined;
}

/** A part of a table that is painted after the collapsed borders keeps its background clear of them. */
export function liesOverCollapsedBorders(at: Located<BoxFragment>): boolean {
  if (!at.fragment.box.isTablePart || !tableAround(at.parent)?.fragment.table?.collapsedBorders) return false;
  for (let box = at.fragment.box; box.isTablePart; box = box.parent!) if (isStacked(box)) return true;
  return false;
}

export function isHiddenEmptyCell(at: Located<BoxFragment>): boolean {
  const { style, box } = at.fragment;
  return style.emptyCells === 'hide' && isCell(at.fragment) && box.children.length === 0 && !hasCollapsedBorders(at);
}

function cellsIn({ fragment, x, y }: PaintedBox): PaintedBox[] {
  return fragment.children.flatMap((placed) => {
    if (placed.fragment.kind !== 'box') return [];
    const child = { fragment: placed.fragment, x: saturate(x + placed.x), y: saturate(y + placed.y) };
    if (fragment.box.kind === 'table-row') return child;
    return child.fragment.box.kind === 'table-section' || child.fragment.box.kind === 'table-row' ? cellsIn(child) : [];
  });
}

/** The background of a row, section or column shows only in the cells that start in it. */
export function paintBackgroundInCells(context: PaintContext, at: Located<BoxFragment>): DisplayItem[] {
  const { style, box: part } = at.fragment;
  const table = tableAround(at);
  if (!hasBackground(style) || !table) return [];
  const box = decoratedBox(at);
  const logicalRectOf = ({ fragment: { width, height }, x, y }: PaintedBox): LogicalRect =>
    toLogicalRect({ x, y, width, height }, table.fragment.box.writingMode);
  const column = logicalRectOf(box);
  const startsInColumn = (cell: PaintedBox): boolean => {
    const { inlineOffset } = logicalRectOf(cell);
    return inlineOffset >= column.inlineOffset && inlineOffset < inlineEndOf(column);
  };
  const cells = part.kind.startsWith('table-column')
    ? cellsIn({ fragment: table.fragment, x: table.paintX, y: table.paintY }).filter(startsInColumn)
    : cellsIn(box);
  const isInset = liesOverCollapsedBorders(at);
  const isSeparated = !table.fragment.table?.collapsedBorders;
  return cells.flatMap(({ fragment, x, y }) => {
    const isHidden = isSeparated && fragment.style.emptyCells === 'hide' && fragment.box.children.length === 0;
    if (isHidden || fragment.style.visibility !== 'visible') return [];
    return paintBackground(context, {
      style,
      at,
      box,
      paintingArea: (edge) => roundedBox(fragment, x, y, isInset && edge === 'border-box' ? 'padding-box' : edge),
    });
  });
}
