// Most blocks with text are labels and cells: one run in one font, on one line. They need no breaking or stacking.
import { fromPixels, type LayoutUnit } from '../../geometry/layout-unit.js';
import type { BlockFlow } from '../block/block-flow.js';
import { Floats } from '../block/floats.js';
import { spaceToLeft } from './line-alignment.js';
import { TOLERANCE } from './line-breaker.js';
import type { Paragraph } from './paragraph.js';
import { ShapedTextFragment } from './text-fragment.js';
import { ascentWithLeading, lineHeightOf } from './vertical-align.js';

/** The width of a paragraph that is one such run, with no space to remove from its end. */
export function plainWidthOf(paragraph: Paragraph): LayoutUnit | undefined {
  const { items, text, style, shaped, baseLevelAt, firstLine } = paragraph;
  const isOneRun = items.length === 1 && items[0].type === 'text' && items[0].style === style && !shaped.usesFallback;
  const isPlain = isOneRun && !baseLevelAt && !firstLine && style.textIndent.length === 0 && !text.endsWith(' ');
  return isPlain ? paragraph.widthOf(0, text.length) : undefined;
}

/** False, with nothing done, unless the paragraph is such a line. */
export function layoutPlainLine(flow: BlockFlow, paragraph: Paragraph): boolean {
  const { style } = paragraph;
  const { builder, frame } = flow;
  const isUndisturbed =
    flow.floats === Floats.NONE && !flow.marker && flow.linesLeft === Infinity && !flow.box.isScrollContainer;
  const width = isUndisturbed && style.textAlignLast === 'auto' ? plainWidthOf(paragraph) : undefined;
  if (width === undefined || width > frame.contentInline + TOLERANCE) return false;

  flow.settleTop();
  const font = paragraph.fonts.stackOf(style).primary;
  const height = lineHeightOf(style, font);
  const baseline = ascentWithLeading(font, height);
  const text = {
    x: 0,
    y: baseline - fromPixels(font.metrics.ascent),
    fragment: new ShapedTextFragment(style, font, width, paragraph.shaped),
  };
  const x = flow.left - flow.input.left + spaceToLeft(style.textAlign, false, frame.contentInline - width);
  const y = flow.cursor;
  builder.addFragment({ kind: 'line', width, height, baseline, style, font, children: [text] }, x, y);
  builder.firstBaseline = builder.lastBaseline = builder.inlineBlockBaseline = y + baseline;
  flow.advanceTo(y + height);
  flow.lineCount++;
  return true;
}
