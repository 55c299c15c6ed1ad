import { type Rect, translateRect } from '../../geometry/rect.js';
import { snapRect } from '../../geometry/snapping.js';
import type { Located } from '../../layers/located.js';
import { stripOf } from '../../layout/box-edges.js';
import type { BoxFragment, GapRule } from '../../layout/fragment.js';
import { type GapList, resolveColor, valueForGap } from '../../style/values.js';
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

/** https://drafts.csswg.org/css-gaps-1/#gap-decorations */
export function paintGapRules({
  fragment: { rules = [], style, box },
  paintX,
  paintY,
}: Located<BoxFragment>): DisplayItem[] {
  const isAbove = ({ kind }: GapRule): number => Number(style.ruleOverlap.startsWith('row') === (kind === 'rowRule'));
  return rules
    .toSorted((a, b) => isAbove(a) - isAbove(b))
    .flatMap((rule) => {
      const { kind, index, count } = rule;
      const own = <Value>(list: GapList<Value>): Value => valueForGap(list, index, count);
      const line = {
        style: own(style[`${kind}Style`]),
        width: own(style[`${kind}Width`]),
        color: resolveColor(own(style[`${kind}Color`]), style.color),
      };
      return paintStrip(
        line,
        snapRect(translateRect(stripOf(rule, box.style), paintX, paintY)),
        box.writingMode.isVertical === (kind === 'columnRule'),
      );
    });
}
