// https://www.w3.org/TR/CSS22/tables.html#collapsing-borders
import { inflateRect, intersects, type Rect, translateRect } from '../../geometry/rect.js';
import { snapRect } from '../../geometry/snapping.js';
import type { Located } from '../../layers/located.js';
import type { BoxFragment } from '../../layout/fragment.js';
import type { DisplayItem } from '../display-list.js';
import { borderSideOf } from './border-sides.js';
import { paintStrip } from './strips.js';

/** Those that touch `area`. */
export function paintCollapsedBorders({ fragment, paintX, paintY }: Located<BoxFragment>, area: Rect): DisplayItem[] {
  const near = inflateRect(area, 2);
  return (fragment.table?.collapsedBorders ?? []).flatMap((border) => {
    const strip = snapRect(translateRect(border.bounds, paintX, paintY));
    if (!intersects(strip, near)) return [];
    const { box, side, horizontal } = border;
    return paintStrip(borderSideOf(box.style, side, horizontal ? strip.height : strip.width), strip, horizontal);
  });
}
