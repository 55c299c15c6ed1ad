// https://drafts.csswg.org/css-flexbox-1/#intrinsic-sizes, in the form that Chromium finds the web can bear.
import { type LayoutUnit, MAX_UNIT, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import type { BlockGeometry } from '../sizing/geometry.js';
import type { SizeRange } from '../space.js';
import { balancedLineEnds } from './balance-lines.js';
import { collectLines } from './collect-lines.js';
import { FlexContainer } from './flex-container.js';
import { FlexItem, flexItemsOf } from './flex-item.js';

export function measureFlex(box: Box, geometry: BlockGeometry, context: LayoutContext): SizeRange {
  const container = new FlexContainer(box, geometry, undefined, context);
  const { min, max } = container.isColumn ? measureColumn(container) : measureRow(container);
  return { min: Math.max(0, min), max: Math.max(0, min, max) };
}

function measureRow(container: FlexContainer): SizeRange {
  const { mainGap, wraps } = container;
  const items = flexItemsOf(container);
  if (items.length === 0) return { min: 0, max: 0 };
  let min = wraps ? 0 : saturate(-mainGap);
  const sizes = items.map((item) => {
    const contribution = item.sizer.contribution();
    min = wraps
      ? Math.max(min, saturate(contribution.min + item.mainMargins))
      : saturate(min + reachableSize(container, item, contribution.min) + item.mainMargins + mainGap);
    return saturate(reachableSize(container, item, contribution.max) + item.mainMargins);
  });
  return { min, max: longestLineOf(container, sizes) };
}

/** In unlimited room, only `flex-line-count` breaks a row. */
function longestLineOf({ mainGap, style, wraps }: FlexContainer, sizes: readonly LayoutUnit[]): LayoutUnit {
  const isSplit = wraps && style.flexWrapBalance && style.flexLineCount > 1;
  let next = 0;
  let longest: LayoutUnit = 0;
  for (const end of isSplit ? balancedLineEnds(sizes, mainGap, MAX_UNIT, style.flexLineCount) : [sizes.length]) {
    let size = saturate(-mainGap);
    while (next < end) size = saturate(size + sizes[next++] + mainGap);
    longest = Math.max(longest, size);
  }
  return longest;
}

/** An item that cannot flex from its base size toward its contribution asks for the size it will have. */
function reachableSize(container: FlexContainer, item: FlexItem, contribution: LayoutUnit): LayoutUnit {
  const isStuck = item.baseSize > contribution ? item.shrink === 0 : item.baseSize < contribution && item.grow === 0;
  return isStuck && item.hasDefiniteBasis && !container.isLegacy ? item.hypotheticalSize : contribution;
}

function measureColumn(container: FlexContainer): SizeRange {
  const { box, context, itemSpace, crossGap } = container;
  let min: LayoutUnit = 0;
  let max: LayoutUnit = 0;
  const crossSizes = new Map<Box, LayoutUnit>();
  for (const child of box.children as readonly Box[]) {
    if (child.placement === 'out-of-flow') continue;
    const contribution = context.sizer(child, itemSpace).outerContribution();
    min = Math.max(min, contribution.min);
    max = Math.max(max, contribution.max);
    if (container.wraps) crossSizes.set(child, contribution.max);
  }
  if (crossSizes.size < 2) return { min, max };

  const items = [...crossSizes.keys()].map((child) => new FlexItem(child, container));
  max = saturate(-crossGap);
  for (const line of collectLines(container, items))
    max = saturate(
      max + line.items.reduce((largest, item) => Math.max(largest, crossSizes.get(item.box)!), 0) + crossGap,
    );
  return { min, max };
}
