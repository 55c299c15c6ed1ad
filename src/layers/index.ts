export { clientRectsOf, fragmentsOf } from './fragment-queries.js';
export { elementsFromPoint } from './hit-test.js';
export { type CompositingReason, type LayerRecord, listLayers } from './layer-list.js';
export { buildLayers, type LayerTree } from './layer-tree.js';
export type { Located } from './located.js';
export { checkPromotion, type Conflict, type Verdict } from './promotion.js';
export type { Scene } from './scene.js';
export { scrollableOverflow, scrollRange } from './scrolling.js';
export type { StackingReason } from './stacking.js';
