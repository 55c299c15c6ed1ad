// Most blocks with text are labels and cells: one run in one font, on one line. They need no breaking or stacking.
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { BlockFlow } from '../block/block-flow.js';
import { Floats } from '../block/floats.js';
import { PhysicalConverter } from '../writing-modes/to-physical.js';
import { spaceAtLineLeft } from './line-alignment.js';
import { TOLERANCE } from './line-breaker.js';
import { lineFragment } from './line-fragments.js';
import type { Paragraph } from './paragraph.js';
import { ShapedTextFragment } from './text-fragment.js';
import { ascentOf, ascentWithLeading, lineHeightOf } from './vertical-align.js';

/** The inline size of a paragraph that is one such run, with no space to remove from its end. */
export function plainSizeOf(paragraph: Paragraph): LayoutUnit | undefined {
  const { items, text, style, shaped, baseLevelAt, firstLine } = paragraph;
  const isOneRun = items.length === 1 && items[0].type === 'text' && items[0].style === style && !shaped.usesFallback;
  const isPlain =
    isOneRun &&
    !baseLevelAt &&
    !firstLine &&
    !paragraph.hasAnnotations &&
    style.textIndent.length === 0 &&
    !text.endsWith(' ');
  return isPlain ? paragraph.sizeOf(0, text.length) : undefined;
}

/** False, with nothing done, unless the paragraph is such a line. */
export function layoutPlainLine(flow: BlockFlow, paragraph: Paragraph): boolean {
  const { style } = paragraph;
  const { builder, geometry } = flow;
  const isUndisturbed =
    !flow.breaker &&
    flow.floats === Floats.NONE &&
    !flow.marker &&
    flow.linesLeft === Infinity &&
    !flow.box.isScrollContainer &&
    !flow.box.trimsStart &&
    !flow.box.trimsEnd;
  const inlineSize = isUndisturbed && style.textAlignLast === 'auto' ? plainSizeOf(paragraph) : undefined;
  if (inlineSize === undefined || inlineSize > geometry.contentInline + TOLERANCE) return false;

  flow.settleBlockStart();
  const font = paragraph.fonts.stackOf(style).primary;
  const blockSize = lineHeightOf(style, font);
  const { writingMode, hasCentralBaseline } = flow.box.logical;
  const ascent = ascentWithLeading(font, blockSize, hasCentralBaseline);
  const text = PhysicalConverter.atOrigin(writingMode.lineRelative).place(
    new ShapedTextFragment(writingMode, style, font, inlineSize, paragraph.shaped),
    0,
    saturate(ascent - ascentOf(font, hasCentralBaseline)),
  );
  const inlineOffset = saturate(
    geometry.edges.insets.inlineStart +
      spaceAtLineLeft(style.textAlign, false, saturate(geometry.contentInline - inlineSize)),
  );
  const blockOffset = flow.cursor;
  builder.addFragment(
    lineFragment(writingMode, style, font, inlineSize, blockSize, ascent, [text]),
    inlineOffset,
    blockOffset,
  );
  const baseline = saturate(blockOffset + (writingMode.hasFlippedLines ? blockSize - ascent : ascent));
  builder.firstBaseline = builder.lastBaseline = builder.inlineBlockBaseline = baseline;
  flow.advanceTo(saturate(blockOffset + blockSize));
  flow.lineCount++;
  return true;
}
