// The intrinsic sizes of lines: broken at every chance, and broken only where they must be.
import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import type { ConstraintSpace, SizeRange } from '../space.js';
import { LineBreaker, type LineRoom, PARAGRAPH_START } from './line-breaker.js';
import { takeLine } from './line-content.js';
import { indentOf } from './lines.js';
import { Paragraph } from './paragraph.js';
import { plainSizeOf } from './plain-line.js';

/** Text that breaks at its spaces and nowhere else. */
const PLAIN_WORDS = /^[\w .,:$%]+$/;

function breaksWithinWords({ wordBreak, overflowWrap, lineBreak, whiteSpaceCollapse }: ComputedStyle): boolean {
  return (
    wordBreak !== 'normal' ||
    overflowWrap === 'anywhere' ||
    lineBreak === 'anywhere' ||
    whiteSpaceCollapse === 'break-spaces'
  );
}

export function measureLines(block: Box, space: ConstraintSpace, context: LayoutContext): SizeRange {
  const paragraph = Paragraph.of(block, context.fonts);
  const plainSize = plainSizeOf(paragraph);
  if (plainSize !== undefined && PLAIN_WORDS.test(paragraph.text) && !breaksWithinWords(block.style)) {
    return { min: block.style.textWrapMode === 'wrap' ? longestWord(paragraph) : plainSize, max: plainSize };
  }
  return measureByBreaking(block, paragraph, space, context);
}

function longestWord(paragraph: Paragraph): LayoutUnit {
  const { text } = paragraph;
  let longest: LayoutUnit = 0;
  for (let start = 0, end = 0; end < text.length; start = end + 1) {
    end = text.indexOf(' ', start);
    if (end < 0) end = text.length;
    longest = Math.max(longest, paragraph.sizeOf(start, end));
  }
  return longest;
}

function measureByBreaking(
  block: Box,
  paragraph: Paragraph,
  space: ConstraintSpace,
  context: LayoutContext,
): SizeRange {
  let known: Map<Box, SizeRange> | undefined;
  const outerSizesOf = (box: Box): SizeRange => {
    let sizes = (known ??= new Map()).get(box);
    if (sizes) return sizes;
    known.set(box, (sizes = context.sizer(box, space).outerContribution()));
    return sizes;
  };
  const max = longestLine(block, paragraph, 'max', outerSizesOf);
  const min = longestLine(block, paragraph, 'min', outerSizesOf);
  return { min, max: Math.max(min, max) };
}

function longestLine(
  block: Box,
  whole: Paragraph,
  extreme: keyof SizeRange,
  outerSizesOf: (box: Box) => SizeRange,
): LayoutUnit {
  const isMin = extreme === 'min';
  const room = {
    inlineSize: isMin ? 0 : MAX_UNIT,
    indent: 0 as LayoutUnit,
    tabOrigin: 0,
    percentInline: undefined,
    atomicSize: (box: Box) => outerSizesOf(box)[extreme],
    meetFloat: () => {},
  } satisfies LineRoom;
  let longest: LayoutUnit = 0;
  let isAfterBreak = true;
  for (let position = PARAGRAPH_START; position.index < whole.items.length;) {
    const first = whole.items[position.index];
    if (first.type === 'block') {
      longest = Math.max(longest, outerSizesOf(first.box!)[extreme]);
      position = { index: position.index + 1, offset: first.end };
      continue;
    }
    const isFirstLine = position === PARAGRAPH_START;
    const paragraph = (isFirstLine && whole.firstLine) || whole;
    room.indent = indentOf(block, isFirstLine, isAfterBreak, undefined);
    const line = takeLine(paragraph, new LineBreaker(paragraph, room, isMin), position, room.indent);
    const inlineSize = saturate(line.inlineSize - (isMin ? line.hangingSize : 0));
    const floats = { left: 0, right: 0 };
    for (const { item } of block.hasFloats ? line.pieces : []) {
      if (item.type !== 'float') continue;
      const { clear, float } = item.box!.style;
      if (clear === 'left' || clear === 'both') floats.left = 0;
      if (clear === 'right' || clear === 'both') floats.right = 0;
      const size = Math.max(0, outerSizesOf(item.box!)[extreme]);
      floats[float === 'left' ? 'left' : 'right'] += size;
      longest = Math.max(longest, isMin ? size : saturate(floats.left + floats.right));
    }
    longest = Math.max(longest, isMin ? inlineSize : saturate(inlineSize + floats.left + floats.right));
    position = line.end;
    isAfterBreak = line.isLast;
  }
  return longest;
}
