import { type Rect, translateRect } from '../../geometry/rect.js';
import { snapRect } from '../../geometry/snapping.js';
import type { Located } from '../../layers/located.js';
import type { BoxFragment } from '../../layout/fragment.js';
import { resolveColor } from '../../style/values.js';
import { type DisplayItem, fill } from '../display-list.js';
import { bandsOf, type BorderSide, depthOf } from './border-sides.js';
import { dashedLine } from './dashes.js';

// A line that belongs to no one box: a collapsed border, or the rule between two columns.

export function paintStrip(line: BorderSide, strip: Rect, horizontal: boolean): DisplayItem[] {
  const { width } = line;
  if (line.style === 'none' || line.style === 'hidden' || line.color.a === 0) return [];
  if (line.style === 'dashed' || line.style === 'dotted')
    return [fill(dashedLine(line.style, strip, horizontal), line.color)];
  const style = line.style === 'inset' ? 'ridge' : line.style === 'outset' ? 'groove' : line.style;
  return bandsOf({ ...line, style }, 'top').map(({ from, to, color }) => {
    const [start, end] = [depthOf(from, width, 'top'), depthOf(to, width, 'top')];
    return fill(
      horizontal
        ? { ...strip, y: strip.y + start, height: end - start }
        : { ...strip, x: strip.x + start, width: end - start },
      color,
    );
  });
}

/** https://drafts.csswg.org/css-multicol-1/#column-gaps-and-rules */
export function paintColumnRules({
  fragment: { rules = [], style, box },
  paintX,
  paintY,
}: Located<BoxFragment>): DisplayItem[] {
  const line = {
    style: style.columnRuleStyle,
    width: style.columnRuleWidth,
    color: resolveColor(style.columnRuleColor, style.color),
  };
  return rules.flatMap((rule) =>
    paintStrip(line, snapRect(translateRect(rule, paintX, paintY)), box.writingMode.isVertical),
  );
}
