// https://html.spec.whatwg.org/multipage/rendering.html#the-fieldset-and-legend-elements
import { type LayoutUnit, saturate } from '../geometry/layout-unit.js';
import { alignedOffset, anchorOf, autoMarginAnchor, inlineAxis } from './alignment.js';
import type { Box } from './boxes/box.js';
import type { Algorithm } from './context.js';
import { FragmentBuilder } from './fragment-builder.js';
import { autoMarginsOf, toLogical } from './sizing/edges.js';
import { intrinsicBlockSizeOf, measuringSpaceWithin, spaceWithin, usedBlockSize } from './sizing/frame.js';
import type { LayoutResult } from './space.js';

/** Returns where the block-start border, with the legend in it, ends. */
function placeLegend(builder: FragmentBuilder, legend: LayoutResult): LayoutUnit {
  const { frame, box } = builder;
  const { style } = legend.fragment;
  const margin = toLogical(legend.fragment.margin, box.style.direction);
  const auto = autoMarginsOf(style, box.style.direction);
  const anchor =
    autoMarginAnchor(auto.inlineStart, auto.inlineEnd) ??
    anchorOf(style.justifySelf.keyword, inlineAxis(box.style, style));
  const free = frame.contentInline - legend.inlineSize - margin.inlineStart - margin.inlineEnd;
  const inlineOffset = frame.edges.insets.inlineStart + margin.inlineStart + alignedOffset(free, anchor, true);
  const top = Math.max(0, saturate((frame.edges.border.top - legend.blockSize) / 2));
  builder.add(legend, inlineOffset, top);
  builder.legend = builder.toPhysical(inlineOffset, top, legend.inlineSize, legend.blockSize);
  return Math.max(frame.edges.border.top, top + legend.blockSize + margin.blockEnd);
}

/** Its children are the rendered legend, if there is one, and an anonymous box with all the rest. */
export const fieldsetLayout: Algorithm = {
  layout(box, frame, context) {
    const children = box.children as readonly Box[];
    const { border, padding, insets } = frame.edges;
    const builder = new FragmentBuilder(box, frame, context);
    const borderEnd =
      children.length > 1 ? placeLegend(builder, context.layout(children[0], spaceWithin(frame))) : border.top;
    const top = borderEnd + padding.top;
    const layoutContent = (blockSize: LayoutUnit | undefined): LayoutResult =>
      context.layout(children[children.length - 1], {
        ...spaceWithin(frame),
        fixedInline: frame.contentInline,
        fixedBlock: blockSize === undefined ? undefined : Math.max(0, blockSize - top - insets.blockEnd),
        isBlockIndefinite: frame.contentBlock === undefined,
      });
    const intrinsic = intrinsicBlockSizeOf(box, frame, top + layoutContent(undefined).blockSize + insets.blockEnd);
    const blockSize = Math.max(usedBlockSize(frame, intrinsic), top + insets.blockEnd);
    const content = layoutContent(blockSize);
    builder.add(content, insets.inlineStart, top);
    const moved = (baseline: LayoutUnit | undefined): LayoutUnit | undefined =>
      baseline === undefined ? undefined : top + baseline;
    builder.firstBaseline = moved(content.firstBaseline);
    builder.lastBaseline = moved(content.lastBaseline);
    builder.inlineBlockBaseline = moved(content.inlineBlockBaseline);
    return builder.finish(blockSize, intrinsic);
  },

  measure(box, frame, context) {
    let [min, max] = [0, 0];
    for (const child of box.children as readonly Box[]) {
      const sizer = context.sizer(child, measuringSpaceWithin(frame));
      const sizes = sizer.contribution();
      min = Math.max(min, sizes.min + sizer.edges.inlineMargins);
      max = Math.max(max, sizes.max + sizer.edges.inlineMargins);
    }
    return { min, max };
  },
};
