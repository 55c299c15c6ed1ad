// https://www.w3.org/TR/CSS22/tables.html#collapsing-borders
import { inflateRect, intersects, type Rect, translateRect } from '../../geometry/rect.js';
import { snapRect } from '../../geometry/snapping.js';
import type { Located } from '../../layers/located.js';
import type { BoxFragment, CollapsedBorder } from '../../layout/fragment.js';
import { type DisplayItem, fill } from '../display-list.js';
import { bandsOf, borderSideOf, depthOf } from './border-sides.js';
import { dashedLine } from './dashes.js';

/** Those that touch `area`. */
export function paintCollapsedBorders({ fragment, paintX, paintY }: Located<BoxFragment>, area: Rect): DisplayItem[] {
  const near = inflateRect(area, 2);
  return (fragment.table?.collapsedBorders ?? []).flatMap((border) => {
    const strip = snapRect(translateRect(border.bounds, paintX, paintY));
    return intersects(strip, near) ? paintCollapsedBorder(border, strip) : [];
  });
}

function paintCollapsedBorder(border: CollapsedBorder, strip: Rect): DisplayItem[] {
  const { horizontal } = border;
  const width = horizontal ? strip.height : strip.width;
  const won = borderSideOf(border.box.style, border.side, width);
  if (won.style === 'none' || won.style === 'hidden' || won.color.a === 0) return [];
  if (won.style === 'dashed' || won.style === 'dotted')
    return [fill(dashedLine(won.style, strip, horizontal), won.color)];
  const style = won.style === 'inset' ? 'ridge' : won.style === 'outset' ? 'groove' : won.style;
  return bandsOf({ ...won, style }, 'top').map(({ from, to, color }) => {
    const [start, end] = [depthOf(from, width, 'top'), depthOf(to, width, 'top')];
    return fill(
      horizontal
        ? { ...strip, y: strip.y + start, height: end - start }
        : { ...strip, x: strip.x + start, width: end - start },
      color,
    );
  });
}
