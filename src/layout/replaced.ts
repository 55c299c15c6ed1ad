import type { Algorithm } from './context.js';
import { FragmentBuilder } from './fragment-builder.js';

/** A replaced box has no layout inside: its frame says it all. */
export const replacedLayout: Algorithm = {
  layout: (box, frame, context) => new FragmentBuilder(box, frame, context).finish(frame.blockSize!, frame.blockSize!),
  measure: () => ({ min: 0, max: 0 }),
};
