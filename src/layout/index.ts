import type { Limits } from '../base/limits.js';
import type { DocumentMode } from '../dom/node.js';
import type { LayoutUnit } from '../geometry/layout-unit.js';
import type { Size } from '../geometry/rect.js';
import type { FontSelector } from '../text/font-selector.js';
import { layoutBlock } from './block/block-layout.js';
import { measureBlock } from './block/block-measure.js';
import { resizeBlock } from './block/content-alignment.js';
import type { Box, BoxKind } from './boxes/box.js';
import { measureColumnContainer } from './columns/column-geometry.js';
import { layoutColumns } from './columns/column-layout.js';
import { type Algorithm, LayoutContext } from './context.js';
import { fieldsetLayout } from './fieldset.js';
import { layoutFlex, resizeFlex } from './flex/flex-layout.js';
import { measureFlex } from './flex/flex-measure.js';
import type { BoxFragment } from './fragment.js';
import { layoutGrid } from './grid/grid-layout.js';
import { measureGrid } from './grid/grid-measure.js';
import { replacedLayout } from './replaced.js';
import { fixedSpace } from './space.js';
import { layoutTable } from './table/table-layout.js';
import { measureTable } from './table/table-measure.js';
import { toLogicalPair } from './writing-modes/to-logical.js';

const blockLayout: Algorithm = {
  layout: (box, geometry, context, breaking, flow) =>
    box.hasColumns
      ? layoutColumns(box, geometry, context, breaking)
      : layoutBlock(box, geometry, context, breaking, flow),
  measure: (box, geometry, context) => (box.hasColumns ? measureColumnContainer : measureBlock)(box, geometry, context),
  resize: resizeBlock,
};

/** Inline boxes and the parts of a table are laid out by the box that holds them. */
const ALGORITHMS: Partial<Record<BoxKind, Algorithm>> = {
  block: blockLayout,
  replaced: replacedLayout,
  fieldset: fieldsetLayout,
  flex: { layout: layoutFlex, measure: measureFlex, resize: resizeFlex },
  grid: { layout: layoutGrid, measure: measureGrid },
  table: { layout: layoutTable, measure: measureTable },
};

export function createLayoutContext(fonts: FontSelector, limits: Limits, mode: DocumentMode): LayoutContext {
  return new LayoutContext(ALGORITHMS, fonts, limits, mode);
}

export function layoutViewport(viewport: Box, size: Size<LayoutUnit>, context: LayoutContext): BoxFragment {
  const { writingMode } = viewport;
  const [inlineSize, blockSize] = toLogicalPair(size.width, size.height, writingMode);
  context.viewport = size;
  return context.start(() => context.layout(viewport, fixedSpace(writingMode, inlineSize, blockSize))).fragment;
}
