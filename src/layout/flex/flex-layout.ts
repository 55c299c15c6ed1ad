// https://drafts.csswg.org/css-flexbox-1/#layout-algorithm
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { FragmentBuilder } from '../fragment-builder.js';
import { type Frame, intrinsicBlockSizeOf, usedBlockSize } from '../sizing/frame.js';
import type { Anchor, LayoutResult } from '../space.js';
import { alignLines, justifyLine, sharedBaselineOf } from './align-items.js';
import { collectLines, type FlexLine } from './collect-lines.js';
import { sizeLineAcross, stretchItems, stretchLines, totalCrossSize } from './cross-sizes.js';
import { FlexContainer } from './flex-container.js';
import { type FlexItem, flexItemsOf } from './flex-item.js';
import { resolveFlexibleLengths } from './flexible-lengths.js';

export function layoutFlex(box: Box, frame: Frame, context: LayoutContext): LayoutResult {
  const container = new FlexContainer(box, frame, frame.contentInline, context);
  const { isColumn } = container;
  const { blockInsets } = frame.edges;
  const items = flexItemsOf(container);
  const room = isColumn
    ? (frame.blockSize ?? Math.max(frame.minBlock, frame.maxBlock)) - blockInsets
    : frame.contentInline;
  const lines = collectLines(container, items, room);

  const longestLine = lines.reduce((longest, line) => Math.max(longest, line.hypotheticalSize), 0);
  const mainSize = isColumn ? usedBlockSize(frame, longestLine + blockInsets) - blockInsets : frame.contentInline;
  for (const line of lines) {
    resolveFlexibleLengths(line, mainSize);
    sizeLineAcross(container, line);
  }
  const content = isColumn ? longestLine : totalCrossSize(container, lines);
  const intrinsic = intrinsicBlockSizeOf(box, frame, saturate(content + blockInsets));
  const blockSize = usedBlockSize(frame, intrinsic);
  const crossSize = isColumn ? frame.contentInline : blockSize - blockInsets;

  if (container.isWrapReversed) lines.reverse();
  stretchLines(container, lines, crossSize);
  for (const line of lines) {
    stretchItems(container, line);
    justifyLine(container, line, mainSize);
  }
  alignLines(container, lines, crossSize);

  const builder = new FragmentBuilder(box, frame, context);
  addChildren(builder, container, items, blockSize - blockInsets);
  if (lines.length > 0) setBaselines(builder, container, lines);
  builder.dependsOnBlockSize ||= needsDefiniteBlockSize(container, items);
  return builder.finish(blockSize, intrinsic);
}

/** A container that is given the very height it had keeps its layout, unless that height being definite matters. */
export function resizeFlex(_box: Box, frame: Frame, earlier: LayoutResult): LayoutResult | undefined {
  const isSettled = frame.blockSize === earlier.blockSize && frame.growthLimit === 0 && !frame.shrinksToContent;
  return isSettled && !earlier.dependsOnBlockSize ? earlier : undefined;
}

function needsDefiniteBlockSize({ style, isColumn, wraps }: FlexContainer, items: readonly FlexItem[]): boolean {
  if (typeof style.rowGap === 'object' || (wraps && (isColumn || style.flexLineCount > 1))) return true;
  return items.some(({ box, sizer, result }) => {
    const { flexBasis } = box.style;
    const hasRelativeBasis = isColumn && (typeof flexBasis === 'object' || flexBasis === 'stretch');
    return hasRelativeBasis || sizer.ratio !== undefined || result!.dependsOnBlockSize;
  });
}

function blockOffsetOf(container: FlexContainer, item: FlexItem): LayoutUnit {
  const offset = container.isColumn ? item.mainOffset : item.crossOffset;
  return container.frame.edges.insets.blockStart + offset + item.sizer.edges.margin.top;
}

function addChildren(
  builder: FragmentBuilder,
  container: FlexContainer,
  items: readonly FlexItem[],
  contentBlock: LayoutUnit,
): void {
  const { isColumn, style } = container;
  const { contentInline, edges } = builder.frame;
  const { inlineStart, blockStart } = edges.insets;
  let next = 0;
  for (const child of container.box.children as readonly Box[]) {
    if (child.placement === 'out-of-flow') {
      // https://drafts.csswg.org/css-flexbox-1/#abspos-items
      const main = container.justifyContent.anchor as Anchor;
      const cross = container.crossAnchorOf(child.style);
      const [inline, block] = isColumn ? [cross, main] : [main, cross];
      const inlineOffset = inlineStart + saturate(contentInline * inline);
      builder.addOutOfFlow(child, inlineOffset, blockStart + saturate(contentBlock * block), inline, block);
      continue;
    }
    const item = items[next++];
    const { margin } = item.sizer.edges;
    const offset =
      (isColumn ? item.crossOffset : item.mainOffset) + (style.direction === 'rtl' ? margin.right : margin.left);
    builder.add(item.result!, inlineStart + offset, blockOffsetOf(container, item));
  }
}

/** https://drafts.csswg.org/css-flexbox-1/#flex-baselines */
function setBaselines(builder: FragmentBuilder, container: FlexContainer, lines: readonly FlexLine[]): void {
  const baselineIn = (line: FlexLine, isFirst: boolean): LayoutUnit => {
    const [start, end] = [sharedBaselineOf(line, 'startGroup'), sharedBaselineOf(line, 'endGroup')];
    const shared = container.isColumn ? undefined : isFirst ? (start ?? end) : (end ?? start);
    if (shared !== undefined) return container.frame.edges.insets.blockStart + line.crossOffset + shared;
    const item = line.items[isFirst === container.isReversed ? line.items.length - 1 : 0];
    const { firstBaseline, lastBaseline, blockSize } = item.result!;
    return blockOffsetOf(container, item) + ((isFirst ? firstBaseline : lastBaseline) ?? blockSize);
  };
  builder.firstBaseline = baselineIn(lines[0], true);
  builder.lastBaseline = baselineIn(lines[lines.length - 1], false);
}
