import { fromPixels, type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { InlineItem } from './items.js';
import { countGaps } from './justification.js';
import type { Paragraph } from './paragraph.js';

// A ruby base and its annotation take one stretch of the line, as long as the longer of them.
// https://drafts.csswg.org/css-ruby-1/#ruby-layout

export interface RubyColumn {
  /** The indexes of its two marks among the paragraph's items. */
  readonly open: number;
  readonly close: number;
  readonly annotation: Box;
}

/** By each of their marks. Undefined where there is no ruby. */
export function rubyColumnsOf(items: readonly InlineItem[]): Map<InlineItem, RubyColumn> | undefined {
  let columns: Map<InlineItem, RubyColumn> | undefined;
  let unclosed: number[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (item.type === 'ruby-open') (unclosed ??= []).push(index);
    if (item.type !== 'ruby-close') continue;
    const column = { open: unclosed!.pop()!, close: index, annotation: item.box! };
    (columns ??= new Map()).set(items[column.open], column).set(item, column);
  }
  return columns;
}

/** What a line gives to the two marks of a column. */
export interface RubySpacing {
  /** By how much the annotation is longer than the base. Negative where it is shorter. */
  readonly excess: LayoutUnit;
  /** How far the annotation may reach over the text before and after the column. */
  readonly overhangBefore: LayoutUnit;
  readonly overhangAfter: LayoutUnit;
}

export function rubySpacingOf(
  paragraph: Paragraph,
  { open, close, annotation }: RubyColumn,
  excess: LayoutUnit,
): RubySpacing {
  const { items } = paragraph;
  const { style, start } = items[open];
  const mayOverhang =
    excess > 0 && start < items[close].start && style.rubyOverhang === 'auto' && style.rubyAlign !== 'space-between';
  if (!mayOverhang) return { excess, overhangBefore: 0, overhangAfter: 0 };
  const gaps = countGaps(paragraph.text, start, items[close].start - 1, style);
  const blank = style.rubyAlign === 'start' ? excess : saturate(excess / (gaps + 1) / 2);
  const most = Math.min(blank, fromPixels(Math.floor(annotation.style.fontSize / 2)));
  const overhangAt = (from: number, step: number): LayoutUnit => {
    let index = from + step;
    while (items[index]?.type === 'open' || items[index]?.type === 'close') index += step;
    const text = items[index];
    const takesIt = text?.type === 'text' && text.style.fontSize <= style.fontSize && !text.style.textEmphasisStyle;
    return takesIt ? Math.min(most, paragraph.sizeOf(text.start, text.end)) : 0;
  };
  return {
    excess,
    overhangBefore: style.rubyAlign === 'start' ? 0 : overhangAt(open, -1),
    overhangAfter: overhangAt(close, 1),
  };
}
