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
  for (const horizontal of [false, true]) {
    const [lines, crossing] = horizontal ? [grid.horizontal, grid.vertical] : [grid.vertical, grid.horizontal];
    const [across, along] = horizontal ? [rowLines, columnLines] : [columnLines, rowLines];
    lines.forEach((line, index) =>
      line?.forEach((border, at) => {
        if (!border?.width || along[at] === along[at + 1]) return;
        const sign = Math.sign(along[at + 1] - along[at]);
        const from =
          along[at] - sign * reachInto(border, line[at - 1], crossing[at]?.[index - 1], crossing[at]?.[index]);
        const to =
          along[at + 1] +
          sign * reachInto(border, line[at + 1], crossing[at + 1]?.[index - 1], crossing[at + 1]?.[index]);
        const [start, length, edge] = [Math.min(from, to), sign * (to - from), across[index] - (border.width >> 1)];
        const bounds = horizontal
          ? { x: start, y: edge, width: length, height: border.width }
          : { x: edge, y: start, width: border.width, height: length };
        if (length > 0) strips.push({ bounds, horizontal, style: border.style, side: border.side });
      }),
    );
  }
  return strips;
}
