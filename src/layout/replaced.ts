import type { Algorithm } from './context.js';
import { FragmentBuilder } from './fragment-builder.js';

/** A replaced box has no layout inside: its geometry says it all. */
export const replacedLayout: Algorithm = {
  layout: (box, geometry, context) =>
    new FragmentBuilder(box, geometry, context).finish(geometry.blockSize!, geometry.blockSize!),
  measure: () => ({ min: 0, max: 0 }),
};
