import { ceilToPixels, fromPixels, type LayoutUnit, MIN_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { BlockFlow } from '../block/block-flow.js';
import type { Box } from '../boxes/box.js';
import { outerBlockSizeOf } from '../space.js';
import { emphasisSizeOf, hasEmphasisOver } from './emphasis.js';
import type { InlineItem } from './items.js';
import { ascentOfAtomic, type Leaf, type LineStack } from './line-stack.js';
import { Paragraph } from './paragraph.js';
import { ascentOf, fontExtentOf } from './vertical-align.js';

// Where annotations lie across their line, and the room that they take from it and from the line before.
// https://drafts.csswg.org/css-ruby-1/#line-height

/** Over and under a baseline. */
interface Reach {
  over: LayoutUnit;
  under: LayoutUnit;
}

export interface RubyLine {
  /** By annotation: how far its baseline is under the line's. */
  readonly baselines: ReadonlyMap<Box, LayoutUnit>;
  /** What the line leaves blank at its block start and end. Negative where annotations stick out of it. */
  readonly spareAtStart: LayoutUnit;
  readonly spareAtEnd: LayoutUnit;
}

const noReach = (): Reach => ({ over: MIN_UNIT, under: MIN_UNIT });

function extend(reach: Reach, over: LayoutUnit, under: LayoutUnit): Reach {
  reach.over = Math.max(reach.over, over);
  reach.under = Math.max(reach.under, under);
  return reach;
}

/** Annotations touch the em squares of the fonts, and not their ascents and descents. */
function emReachOf(paragraph: Paragraph, { style }: InlineItem, start: number, end: number, isCentral: boolean): Reach {
  const { primary } = paragraph.fonts.stackOf(style);
  const fonts = paragraph.shaped.fontsIn(start, end);
  const reach = noReach();
  for (const { size, metrics } of fonts.size > 0 ? fonts : [primary]) {
    const over = isCentral ? size / 2 : metrics.emAscent;
    extend(reach, fromPixels(Math.ceil(over)), fromPixels(Math.ceil(size - over)));
  }
  // Chromium measures from the exact middle of the font here, though the line has rounded it.
  const ascent = isCentral ? saturate(fontExtentOf(primary) / 2) : ascentOf(primary, false);
  const rounding = ascentOf(primary, isCentral) - ascent;
  return {
    over: saturate(Math.min(reach.over, ascent) + rounding),
    under: saturate(Math.min(reach.under, fontExtentOf(primary) - ascent) - rounding),
  };
}

const isText = ({ type }: InlineItem): boolean => type === 'text' || type === 'combined';

function reachOfLeaves(paragraph: Paragraph, leaves: readonly Leaf[]): Reach {
  const reach = noReach();
  for (const { piece, parent, atomic } of leaves) {
    if (atomic) {
      const { ascent, descent, baseline } = atomic.aligned;
      extend(reach, saturate(ascent - baseline), saturate(descent + baseline));
    } else if (isText(piece.item)) {
      const { over, under } = emReachOf(paragraph, piece.item, piece.start, piece.end, parent.isCentral);
      extend(reach, saturate(over - parent.baseline), saturate(under + parent.baseline));
    }
  }
  return reach;
}

/** With the emphasis marks on one side, which lie outside the ruby annotations of their text. */
function reachOfMarks(
  side: keyof Reach,
  paragraph: Paragraph,
  leaves: readonly Leaf[],
  least: (leaf: Leaf) => LayoutUnit,
): LayoutUnit {
  let reach = MIN_UNIT;
  for (const leaf of leaves) {
    const { style } = leaf.piece.item;
    if (!isText(leaf.piece.item) || !style.textEmphasisStyle || hasEmphasisOver(style) !== (side === 'over')) continue;
    const text = fromPixels(ceilToPixels(reachOfLeaves(paragraph, [leaf])[side]));
    reach = Math.max(
      reach,
      saturate(Math.max(text, least(leaf)) + fromPixels(emphasisSizeOf(paragraph.fonts.stackOf(style).primary))),
    );
  }
  return reach;
}

function reachOfAnnotation(annotation: Box, flow: BlockFlow): Reach {
  const paragraph = Paragraph.of(annotation, flow.context.fonts);
  const reach: Reach = { over: 0, under: 0 };
  for (const item of paragraph.items) {
    if (isText(item)) {
      const { over, under } = emReachOf(paragraph, item, item.start, item.end, flow.box.logical.hasCentralBaseline);
      extend(reach, over, under);
    } else if (item.type === 'atomic' || item.type === 'ruby-close') {
      const result = flow.context.layout(item.type === 'atomic' ? item.box! : annotation, flow.childSpace);
      const ascent = ascentOfAtomic(result, flow.box.logical);
      extend(reach, ascent, saturate(outerBlockSizeOf(result) - ascent));
    }
  }
  return reach;
}

/** The annotations on one side of the line, by how many others lie between them and their base. */
function levelsOn(side: keyof Reach, leaves: readonly Leaf[]): { levels: Box[][]; bases: Leaf[] } {
  const levels: Box[][] = [];
  const bases: Leaf[] = [];
  const unclosed = [{ start: 0, depth: 0 }];
  leaves.forEach(({ piece: { item } }, index) => {
    if (item.type === 'ruby-open') unclosed.push({ start: index, depth: 0 });
    if (item.type !== 'ruby-close') return;
    const column = unclosed.length > 1 ? unclosed.pop()! : { start: 0, depth: 0 };
    if (item.style.rubyPosition === side) {
      (levels[column.depth++] ??= []).push(item.box!);
      for (let at = column.start; at < index; at++) bases.push(leaves[at]);
    }
    const outer = unclosed[unclosed.length - 1];
    outer.depth = Math.max(outer.depth, column.depth);
  });
  return { levels, bases };
}

/** `stack.leaves` are still in logical order. */
export function rubyLineOf(flow: BlockFlow, paragraph: Paragraph, { root, leaves, blockSize }: LineStack): RubyLine {
  const lineReach = { over: root.ascent, under: root.descent };
  const exact = extend(reachOfLeaves(paragraph, leaves), 0, 0);
  let content = { over: fromPixels(ceilToPixels(exact.over)), under: fromPixels(ceilToPixels(exact.under)) };
  const fontSize = fromPixels(paragraph.style.fontSize);
  if (content.over + content.under < fontSize) {
    const leading = Math.max(0, saturate((blockSize - fontSize) / 2));
    content = { over: saturate(lineReach.over - leading), under: saturate(lineReach.under - leading) };
  }

  const baselines = new Map<Box, LayoutUnit>();
  const spareOn = (side: keyof Reach, other: keyof Reach): LayoutUnit => {
    const { levels, bases } = levelsOn(side, leaves);

    const base = reachOfLeaves(paragraph, bases);
    let distance: LayoutUnit = (base.over + base.under > 0 ? base : lineReach)[side];
    for (const level of levels) {
      const reach = level
        .map((box) => reachOfAnnotation(box, flow))
        .reduce((all, { over, under }) => extend(all, over, under));
      distance = saturate(distance + reach[other]);
      for (const annotation of level) baselines.set(annotation, side === 'over' ? saturate(-distance) : distance);
      distance = saturate(distance + reach[side]);
    }
    const marks = reachOfMarks(side, paragraph, leaves, (leaf) => (bases.includes(leaf) ? distance : MIN_UNIT));
    const annotations = Math.max(levels.length > 0 ? distance : MIN_UNIT, marks);
    const spare = saturate(lineReach[side] - Math.max(annotations, content[side]));
    return annotations === MIN_UNIT ? Math.max(0, spare) : spare;
  };
  const [over, under] = [spareOn('over', 'under'), spareOn('under', 'over')];
  return flow.box.writingMode.hasFlippedLines
    ? { baselines, spareAtStart: under, spareAtEnd: over }
    : { baselines, spareAtStart: over, spareAtEnd: under };
}

/** How far a line moves in the block axis, given what the line before it has left blank or has overflowed. */
export function shiftForAnnotations({ spareAtStart }: RubyLine, spareBefore: LayoutUnit): LayoutUnit {
  if (spareAtStart < 0) return Math.max(0, saturate(0 - spareAtStart - Math.max(0, spareBefore)));
  return saturate(-Math.min(spareAtStart, Math.max(0, 0 - spareBefore)));
}
