// Where collapsed borders are drawn. At a joint the strongest runs through, and the others stop short.
import type { LayoutUnit } from '../../geometry/layout-unit.js';
import type { CollapsedBorder } from '../fragment.js';
import { type Border, type BorderGrid, compareBorders } from './collapsed-borders.js';

type Edge = Border | null | undefined;

/** How far a border reaches past the middle of a joint. */
function reachInto(border: Border, ahead: Edge, oneSide: Edge, otherSide: Edge): LayoutUnit {
  const half = Math.max(oneSide?.width ?? 0, otherSide?.width ?? 0) >> 1;
  const beats = (other: Edge): boolean => !other?.width || compareBorders(border, other) >= 0;
  return beats(ahead) && beats(oneSide) && beats(otherSide) ? half : -half;
}

/** `columnLines` are physical, so they descend in a right-to-left table. */
export function borderStrips(
  grid: BorderGrid,
  columnLines: readonly LayoutUnit[],
  rowLines: readonly LayoutUnit[],
): CollapsedBorder[] {
  const strips: CollapsedBorder[] = [];
  const add = (horizontal: boolean, index: number, at: number): void => {
    const [lines, crossing] = horizontal ? [grid.horizontal, grid.vertical] : [grid.vertical, grid.horizontal];
    const [across, along] = horizontal ? [rowLines, columnLines] : [columnLines, rowLines];
    const border = lines[index]?.[at];
    if (!border?.width || along[at] === along[at + 1]) return;
    const sign = Math.sign(along[at + 1] - along[at]);
    const reach = (joint: number, ahead: number): LayoutUnit =>
      sign * reachInto(border, lines[index]![ahead], crossing[joint]?.[index - 1], crossing[joint]?.[index]);
    const [from, to] = [along[at] - reach(at, at - 1), along[at + 1] + reach(at + 1, at + 1)];
    const [start, length, edge] = [Math.min(from, to), sign * (to - from), across[index] - (border.width >> 1)];
    const bounds = horizontal
      ? { x: start, y: edge, width: length, height: border.width }
      : { x: edge, y: start, width: border.width, height: length };
    if (length > 0) strips.push({ bounds, horizontal, box: border.box, side: border.side });
  };
  // The order decides which of two equal borders covers their corner.
  for (let row = 0; row < rowLines.length; row++) {
    for (let column = 0; column < columnLines.length; column++) {
      add(false, column, row);
      add(true, row, column);
    }
  }
  return strips;
}
