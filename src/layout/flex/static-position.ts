import { type LayoutUnit, multiply, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { FragmentBuilder } from '../fragment-builder.js';
import type { Anchor } from '../space.js';
import type { FlexContainer } from './flex-container.js';

/** https://drafts.csswg.org/css-flexbox-1/#abspos-items */
export function addAtStaticPosition(
  builder: FragmentBuilder,
  container: FlexContainer,
  child: Box,
  contentBlock: LayoutUnit,
): void {
  const { contentInline, edges } = builder.geometry;
  const main = container.justifyContent.anchor as Anchor;
  const cross = container.crossAnchorOf(child);
  const [inline, block] = container.isColumn ? [cross, main] : [main, cross];
  const inlineOffset = saturate(edges.insets.inlineStart + multiply(contentInline, inline));
  builder.addOutOfFlow(
    child,
    inlineOffset,
    saturate(edges.insets.blockStart + multiply(contentBlock, block)),
    inline,
    block,
  );
}
