// https://drafts.csswg.org/css-flexbox-1/#layout-algorithm
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { BreakInput } from '../breaking/break-token.js';
import { layoutPlanned } from '../breaking/planned-layout.js';
import type { LayoutContext } from '../context.js';
import { FragmentBuilder } from '../fragment-builder.js';
import { hasRules } from '../gap-rules.js';
import { type FragmentGeometry, intrinsicBlockSizeOf, usedBlockSize } from '../sizing/geometry.js';
import type { LayoutResult } from '../space.js';
import { isRelativeSize } from '../writing-modes/to-logical.js';
import { alignLines, justifyLine } from './align-items.js';
import { containerBaseline } from './baselines.js';
import { collectLines, type FlexLine } from './collect-lines.js';
import { sizeLineAcross, stretchItems, stretchLines, totalCrossSize } from './cross-sizes.js';
import { FlexContainer } from './flex-container.js';
import { rulesOfFlex } from './flex-gaps.js';
import { type FlexItem, flexItemsOf } from './flex-item.js';
import { planOf } from './flex-plan.js';
import { resolveFlexibleLengths } from './flexible-lengths.js';
import { addAtStaticPosition } from './static-position.js';

/** The items of a container, sized and in their places. */
export interface FlexArrangement {
  readonly container: FlexContainer;
  readonly items: readonly FlexItem[];
  readonly lines: readonly FlexLine[];
  readonly blockSize: LayoutUnit;
  readonly intrinsic: LayoutUnit;
}

function arrangeItems(box: Box, geometry: FragmentGeometry, context: LayoutContext): FlexArrangement {
  const container = new FlexContainer(box, geometry, geometry.contentInline, context);
  const { isColumn } = container;
  const { blockInsets } = geometry.edges;
  const items = flexItemsOf(container);
  const lines = collectLines(container, items);

  const longestLine = lines.reduce((longest, line) => Math.max(longest, line.hypotheticalSize), 0);
  const mainSize = isColumn
    ? saturate(usedBlockSize(geometry, saturate(longestLine + blockInsets)) - blockInsets)
    : geometry.contentInline;
  for (const line of lines) {
    resolveFlexibleLengths(line, mainSize);
    sizeLineAcross(container, line);
  }
  const content = isColumn ? longestLine : totalCrossSize(container, lines);
  const intrinsic = intrinsicBlockSizeOf(box, geometry, saturate(content + blockInsets));
  const blockSize = usedBlockSize(geometry, intrinsic);
  const crossSize = isColumn ? geometry.contentInline : saturate(blockSize - blockInsets);

  if (container.isWrapReversed) lines.reverse();
  stretchLines(container, lines, crossSize);
  for (const line of lines) {
    stretchItems(container, line);
    justifyLine(container, line, mainSize);
  }
  alignLines(container, lines, crossSize);

  return { container, items, lines, blockSize, intrinsic };
}

export function layoutFlex(
  box: Box,
  geometry: FragmentGeometry,
  context: LayoutContext,
  breaking?: BreakInput,
): LayoutResult {
  if (breaking)
    return layoutPlanned(box, geometry, context, breaking, () => planOf(arrangeItems(box, geometry, context)));
  const arrangement = arrangeItems(box, geometry, context);
  const { container, items, lines, blockSize, intrinsic } = arrangement;
  const builder = new FragmentBuilder(box, geometry, context);
  if (hasRules(box.style, 'columnRule') || hasRules(box.style, 'rowRule'))
    builder.extras = (converter) => ({ rules: rulesOfFlex(arrangement, converter) });
  addChildren(builder, container, items, saturate(blockSize - geometry.edges.blockInsets));
  builder.firstBaseline = containerBaseline(container, lines, 'firstBaseline');
  builder.lastBaseline = containerBaseline(container, lines, 'lastBaseline');
  builder.dependsOnBlockSize ||= needsDefiniteBlockSize(container, items);
  return builder.finish(blockSize, intrinsic);
}

/** A container that is given the very block size it had keeps its layout, unless it matters that the size is definite. */
export function resizeFlex(_box: Box, geometry: FragmentGeometry, earlier: LayoutResult): LayoutResult | undefined {
  const isSettled =
    geometry.blockSize === earlier.blockSize && geometry.growthLimit === 0 && !geometry.shrinksToContent;
  return isSettled && !earlier.dependsOnBlockSize ? earlier : undefined;
}

function needsDefiniteBlockSize({ style, isColumn, wraps }: FlexContainer, items: readonly FlexItem[]): boolean {
  if (typeof style.rowGap === 'object' || (wraps && (isColumn || style.flexLineCount > 1))) return true;
  return items.some(({ box, sizer, result }) => {
    const { flexBasis } = box.style;
    const hasRelativeBasis = isColumn && flexBasis !== 'content' && isRelativeSize(flexBasis);
    return hasRelativeBasis || sizer.isOrthogonal || sizer.ratio !== undefined || result!.dependsOnBlockSize;
  });
}

function addChildren(
  builder: FragmentBuilder,
  container: FlexContainer,
  items: readonly FlexItem[],
  contentBlock: LayoutUnit,
): void {
  let next = 0;
  for (const child of container.box.children as readonly Box[]) {
    if (child.placement === 'out-of-flow') {
      addAtStaticPosition(builder, container, child, contentBlock);
      continue;
    }
    const item = items[next++];
    builder.add(item.result!, item.inlineOffset, item.blockOffset);
  }
}
