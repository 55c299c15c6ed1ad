// https://drafts.csswg.org/css-sizing-3/#block-intrinsic
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import type { Box } from '../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { measureLines } from '../inline/inline-measure.js';
import { type BlockGeometry, measuringSpaceWithin } from '../sizing/geometry.js';
import type { SizeRange } from '../space.js';
import { inlineSum } from '../writing-modes/logical.js';

export function measureBlock(box: Box, geometry: BlockGeometry, context: LayoutContext): SizeRange {
  const space = measuringSpaceWithin(geometry);
  if (box.hasInlineContent) return measureLines(box, space, context);
  let min: LayoutUnit = 0;
  let max: LayoutUnit = 0;
  let leftFloats = 0;
  let rightFloats = 0;
  for (const child of box.children as readonly Box[]) {
    if (child.placement === 'out-of-flow' || child.placement === 'outside-marker' || child.spansColumns) continue;
    const { clear, float } = child.style;
    const avoidsFloats = child.kind !== 'block' || child.isFlowRoot;
    if (avoidsFloats && (clear === 'left' || clear === 'both')) leftFloats = 0;
    if (avoidsFloats && (clear === 'right' || clear === 'both')) rightFloats = 0;
    const sizer = context.sizer(child, space);
    const sizes = sizer.contribution();
    const { margin } = sizer;
    const inlineMargins = inlineSum(margin);
    min = Math.max(min, saturate(sizes.min + inlineMargins));
    if (child.placement === 'float') {
      if (float === 'left') leftFloats += Math.max(0, sizes.max + inlineMargins);
      else rightFloats += Math.max(0, sizes.max + inlineMargins);
      max = Math.max(max, saturate(leftFloats + rightFloats));
      continue;
    }
    const beside = (floats: number, side: number): number => (side > 0 ? Math.max(floats, side) : floats + side);
    max = Math.max(
      max,
      saturate(
        sizes.max +
          (avoidsFloats ? beside(leftFloats, margin.lineLeft) + beside(rightFloats, margin.lineRight) : inlineMargins),
      ),
    );
    leftFloats = rightFloats = 0;
  }
  return { min, max: Math.max(min, max) };
}
