// https://html.spec.whatwg.org/multipage/rendering.html#the-fieldset-and-legend-elements
import { type LayoutUnit, saturate } from '../geometry/layout-unit.js';
import { alignedOffset, anchorOf, autoMarginAnchor, inlineAxis } from './alignment.js';
import type { Box } from './boxes/box.js';
import { Appeal } from './breaking/break-rules.js';
import type { BreakInput } from './breaking/break-token.js';
import { PartBuilder } from './breaking/part-builder.js';
import type { Algorithm, LayoutContext } from './context.js';
import { FragmentBuilder } from './fragment-builder.js';
import {
  type FragmentGeometry,
  intrinsicBlockSizeOf,
  measuringSpaceWithin,
  spaceWithin,
  usedBlockSize,
} from './sizing/geometry.js';
import { type LayoutResult, outerInlineSizeOf } from './space.js';
import { logicalRect } from './writing-modes/logical.js';

/** Chromium places a legend by its own `text-align`. */
const LEGEND_SIDES = ['left', 'center', 'right'] as const;

/** Returns where the block-start border, with the legend in it, ends. */
function placeLegend(builder: FragmentBuilder, legend: LayoutResult): LayoutUnit {
  const { geometry, box } = builder;
  const { style, logical, writingMode } = legend.fragment.box;
  const { border, insets } = geometry.edges;
  const { margin } = logical.in(box.writingMode);
  const anchor =
    autoMarginAnchor(margin.inlineStart, margin.inlineEnd) ??
    anchorOf(
      LEGEND_SIDES.find((side) => side === style.textAlign) ?? style.justifySelf.keyword,
      inlineAxis(box.writingMode, writingMode),
    );
  const free = saturate(geometry.contentInline - outerInlineSizeOf(legend));
  const inlineOffset = saturate(insets.inlineStart + legend.margin.inlineStart + alignedOffset(free, anchor, true));
  const blockOffset = Math.max(0, saturate((border.blockStart - legend.blockSize) / 2));
  builder.add(legend, inlineOffset, blockOffset);
  builder.extras = (converter) => ({
    legend: converter.rect(logicalRect(inlineOffset, blockOffset, legend.inlineSize, legend.blockSize)),
  });
  return Math.max(border.blockStart, saturate(blockOffset + legend.blockSize + legend.margin.blockEnd));
}

/** The legend is in the first fragment, and does not break. */
function layoutFieldsetPart(
  box: Box,
  geometry: FragmentGeometry,
  context: LayoutContext,
  input: BreakInput,
): LayoutResult {
  const children = box.children as readonly Box[];
  const builder = new PartBuilder(box, geometry, context, input);
  const { breaker } = builder;
  const { padding, insets } = geometry.edges;
  const legend = children.length > 1 && !input.token ? context.layout(children[0], spaceWithin(geometry)) : undefined;
  const start = legend ? saturate(placeLegend(builder, legend) + padding.blockStart) : breaker.startInset;
  breaker.noteUnbreakable(0, start);
  let contentEnd: LayoutUnit = start;
  if (!input.token || input.token.children.length > 0) {
    const content = breaker.layoutChild(
      children[children.length - 1],
      { ...spaceWithin(geometry), fixedInline: geometry.contentInline },
      start,
    );
    builder.add(content, insets.inlineStart, start);
    breaker.keep(content, start);
    if (!content.breaks?.token) breaker.offerAround(content, Appeal.LAST_RESORT);
    contentEnd = saturate(contentEnd + content.blockSize);
  }
  const sizeFor = (measured: LayoutUnit): LayoutUnit =>
    usedBlockSize(geometry, intrinsicBlockSizeOf(box, geometry, measured));
  return builder.finishPart(builder.sizeFor({ origin: 0, contentEnd, sizeFor }));
}

/** Its children are the rendered legend, if there is one, and an anonymous box with all the rest. */
export const fieldsetLayout: Algorithm = {
  layout(box, geometry, context, breaking) {
    if (breaking) return layoutFieldsetPart(box, geometry, context, breaking);
    const children = box.children as readonly Box[];
    const { border, padding, insets } = geometry.edges;
    const builder = new FragmentBuilder(box, geometry, context);
    const borderEnd =
      children.length > 1
        ? placeLegend(builder, context.layout(children[0], spaceWithin(geometry)))
        : border.blockStart;
    const start = saturate(borderEnd + padding.blockStart);
    const layoutContent = (blockSize: LayoutUnit | undefined): LayoutResult =>
      context.layout(children[children.length - 1], {
        ...spaceWithin(geometry),
        fixedInline: geometry.contentInline,
        fixedBlock: blockSize === undefined ? undefined : Math.max(0, saturate(blockSize - start - insets.blockEnd)),
        isBlockIndefinite: geometry.contentBlock === undefined,
      });
    const intrinsic = intrinsicBlockSizeOf(
      box,
      geometry,
      saturate(start + layoutContent(undefined).blockSize + insets.blockEnd),
    );
    const blockSize = Math.max(usedBlockSize(geometry, intrinsic), saturate(start + insets.blockEnd));
    const content = layoutContent(blockSize);
    builder.add(content, insets.inlineStart, start);
    const moved = (baseline: LayoutUnit | undefined): LayoutUnit | undefined =>
      baseline === undefined ? undefined : saturate(start + baseline);
    builder.firstBaseline = moved(content.firstBaseline);
    builder.lastBaseline = moved(content.lastBaseline);
    builder.inlineBlockBaseline = moved(content.inlineBlockBaseline);
    return builder.finish(blockSize, intrinsic);
  },

  measure(box, geometry, context) {
    let min: LayoutUnit = 0;
    let max: LayoutUnit = 0;
    for (const child of box.children as readonly Box[]) {
      const sizes = context.sizer(child, measuringSpaceWithin(geometry)).outerContribution();
      min = Math.max(min, sizes.min);
      max = Math.max(max, sizes.max);
    }
    return { min, max };
  },
};
