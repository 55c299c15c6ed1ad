// https://drafts.csswg.org/css-position-4/#painting-order
import { type Box, isTableTrack } from '../layout/boxes/box.js';
import { hasTransform } from '../layout/transform-matrix.js';
import type { ComputedStyle } from '../style/computed-style.js';

export type StackingReason =
  | 'root'
  | 'z-index'
  | 'position-fixed'
  | 'position-sticky'
  | 'opacity'
  | 'transform'
  | 'perspective'
  | 'preserve-3d'
  | 'filter'
  | 'backdrop-filter'
  | 'clip-path'
  | 'mask'
  | 'mix-blend-mode'
  | 'isolation'
  | 'contain'
  | 'will-change';

const STACKING_PROPERTIES =
  /^(-webkit-)?(opacity|transform(-style)?|translate|rotate|scale|perspective|(backdrop-)?filter|clip-path|mask(-image)?|mix-blend-mode|isolation|contain|position)$/;

const TESTS: readonly (readonly [StackingReason, (style: ComputedStyle) => boolean])[] = [
  ['position-fixed', (style) => style.position === 'fixed'],
  ['position-sticky', (style) => style.position === 'sticky'],
  ['opacity', (style) => style.opacity < 1],
  ['transform', hasTransform],
  ['perspective', (style) => style.perspective !== 'none'],
  ['preserve-3d', (style) => style.transformStyle === 'preserve-3d'],
  ['filter', (style) => style.filter.length > 0 || style.webkitBoxReflect !== null],
  ['backdrop-filter', (style) => style.backdropFilter.length > 0],
  ['clip-path', (style) => style.clipPath !== null],
  ['mask', (style) => style.maskImage.some(Boolean)],
  ['mix-blend-mode', (style) => style.mixBlendMode !== 'normal'],
  ['isolation', (style) => style.isolation === 'isolate'],
  ['will-change', (style) => style.willChange.some((name) => STACKING_PROPERTIES.test(name))],
];

const reasonsByStyle = new WeakMap<ComputedStyle, readonly StackingReason[]>();

export function isRootElement(box: Box): boolean {
  return box.element?.parent?.type === 'document' && !box.pseudo;
}

export function takesZIndex(box: Box): boolean {
  return box.style.position !== 'static' || box.placement === 'item';
}

export function zIndexOf(box: Box): number {
  return box.style.zIndex !== 'auto' && takesZIndex(box) ? box.style.zIndex : 0;
}

/** Empty if the box is no stacking context. */
export function stackingReasons(box: Box): readonly StackingReason[] {
  const { style } = box;
  let reasons = reasonsByStyle.get(style);
  if (!reasons)
    reasonsByStyle.set(style, (reasons = TESTS.filter(([, test]) => test(style)).map(([reason]) => reason)));
  if ((style.contain.layout || style.contain.paint) && takesContainment(box)) reasons = [...reasons, 'contain'];
  if (
    style.backfaceVisibility === 'hidden' &&
    box.parent?.style.transformStyle === 'preserve-3d' &&
    !reasons.includes('preserve-3d')
  )
    reasons = [...reasons, 'preserve-3d'];
  if (takesZIndex(box) && (style.zIndex !== 'auto' || style.willChange.includes('z-index')))
    reasons = ['z-index', ...reasons];
  return isRootElement(box) ? ['root', ...reasons] : reasons;
}

function takesContainment({ kind }: Box): boolean {
  return kind !== 'inline' && !isTableTrack(kind);
}

/** Whether the box leaves its parent's flow of painting, to be painted by z-index in its stacking context. */
export function isStacked(box: Box): boolean {
  if (box.kind === 'table-column' || box.kind === 'table-column-group') return false;
  return box.style.position !== 'static' || stackingReasons(box).length > 0;
}
