// What a box's style and children make of it.
import type { ComputedStyle, Display } from '../../style/computed-style.js';
import { isSubgridded } from '../../style/values.js';
import { trimmed } from '../lean-lists.js';
import { type Box, type BoxChild, type BoxKind, isBox, isTableTrack, type Placement } from './box.js';

const KINDS: Partial<Record<Display, BoxKind>> = {
  inline: 'inline',
  'inline list-item': 'inline',
  ruby: 'inline',
  'ruby-text': 'inline',
  flex: 'flex',
  'inline-flex': 'flex',
  '-webkit-box': 'flex',
  '-webkit-inline-box': 'flex',
  grid: 'grid',
  'inline-grid': 'grid',
  table: 'table',
  'inline-table': 'table',
  'table-row-group': 'table-section',
  'table-header-group': 'table-section',
  'table-footer-group': 'table-section',
  'table-row': 'table-row',
  'table-column-group': 'table-column-group',
  'table-column': 'table-column',
};
const TRANSFORM_PROPERTIES = ['transform', 'translate', 'rotate', 'scale', 'perspective', 'transform-style', 'contain'];

export function kindOf({ display, lineClamp, webkitBoxOrient }: ComputedStyle): BoxKind {
  const clampsLines = lineClamp !== 'none' && webkitBoxOrient === 'vertical' && display.startsWith('-webkit-');
  return clampsLines ? 'block' : (KINDS[display] ?? 'block');
}

/** For the inside of a control, whose own `display` has not blockified it. */
export function kindOfPart(style: ComputedStyle, isItem: boolean): BoxKind {
  const kind = kindOf(style);
  return isItem && (kind === 'inline' || isTableTrack(kind)) ? 'block' : kind;
}

export function placementOf({ position, float, display }: ComputedStyle, isItem: boolean): Placement {
  if (position === 'absolute' || position === 'fixed' || float === 'footnote' || position.startsWith('running'))
    return 'out-of-flow';
  if (isItem) return 'item';
  if (float !== 'none') return 'float';
  return display.includes('inline') || display.startsWith('ruby') ? 'inline' : 'block';
}

/** Whether what is inside a box of this style is inside a table cell, or is a flex or grid item. */
export function holdsCellsOrItems(style: ComputedStyle): boolean {
  const kind = kindOf(style);
  return kind === 'flex' || kind === 'grid' || isTableTrack(kind) || style.display === 'table-cell';
}

/** Whether the boxes inside an element get the same traits from it under both styles. */
export function giveSameTraits(a: ComputedStyle | undefined, b: ComputedStyle | undefined): boolean {
  return (
    !a ||
    !b ||
    (a.writingMode === b.writingMode &&
      asksForColumns(a) === asksForColumns(b) &&
      holdsCellsOrItems(a) === holdsCellsOrItems(b))
  );
}

export function asksForColumns({ columnCount, columnWidth }: ComputedStyle): boolean {
  return columnCount !== 'auto' || columnWidth !== 'auto';
}

const isForcing = (value: ComputedStyle['breakBefore']): boolean => value !== 'auto' && !value.startsWith('avoid');

/** https://drafts.csswg.org/css-position-3/#fixed-cb */
function containsFixed(box: Box): boolean {
  const {
    filter,
    backdropFilter,
    willChange,
    transform,
    translate,
    rotate,
    scale,
    perspective,
    transformStyle,
    contain,
  } = box.style;
  const isFiltered =
    filter.length > 0 || backdropFilter.length > 0 || willChange.some((name) => name.endsWith('filter'));
  if (isFiltered && box.element?.parent?.type !== 'document') return true;
  if (box.kind === 'inline') return false;
  const isTransformed =
    transform.length > 0 ||
    Boolean(translate ?? rotate ?? scale ?? box.style.offsetPath) ||
    perspective !== 'none' ||
    transformStyle === 'preserve-3d';
  const isContained = (contain.layout || contain.paint) && !isTableTrack(box.kind);
  return isTransformed || isContained || willChange.some((name) => TRANSFORM_PROPERTIES.includes(name));
}

/** https://developer.mozilla.org/docs/Web/CSS/CSS_display/Block_formatting_context */
function isFlowRoot({ placement, style, isScrollContainer, element, pseudo }: Box): boolean {
  if (
    placement !== 'block' ||
    isScrollContainer ||
    (!style.display.startsWith('block') && style.display !== 'list-item')
  )
    return true;

  const isRoot = !pseudo && (element?.parent?.type === 'document' || element?.isHtml('legend') === true);
  return (
    isRoot ||
    asksForColumns(style) ||
    style.contain.layout ||
    style.contain.paint ||
    style.containerType !== 'normal' ||
    style.alignContent.keyword !== 'normal'
  );
}

/** `overflowMoved` says that the box's `overflow` has gone to the viewport. */
export function setTraits(box: Box, overflowMoved = false): Box {
  const { style, kind } = box;
  const takesOverflow = kind !== 'inline' && !isTableTrack(kind);
  const isClipped = !overflowMoved && (style.overflowX !== 'visible' || style.overflowY !== 'visible');
  box.clipsOverflow = takesOverflow && (isClipped || style.contain.paint);
  box.isScrollContainer =
    takesOverflow &&
    isClipped &&
    kind !== 'replaced' &&
    kind !== 'table' &&
    style.overflowX !== 'visible' &&
    style.overflowX !== 'clip';
  box.containsFixed = containsFixed(box);
  box.containsAbsolute = box.containsFixed || style.position !== 'static' || style.willChange.includes('position');
  box.hasAnchors = style.anchorName.length > 0;
  box.mayForceBreak = isForcing(style.breakBefore) || isForcing(style.breakAfter);
  box.isFlowRoot = kind === 'block' && isFlowRoot(box);
  box.inlineFollowsBlock =
    kind === 'replaced' ||
    style.aspectRatio.ratio !== null ||
    (kind === 'grid' && [style.gridTemplateColumns, style.gridTemplateRows].some(isSubgridded)) ||
    (kind === 'flex' && style.flexWrap !== 'nowrap' && style.flexDirection.startsWith('column'));
  return box;
}

/** Whether the parent's block size can reach the box, and through it change the inline size that it asks for. */
function takesParentBlockSize(box: Box): boolean {
  const { kind, placement, logical } = box;
  if (kind === 'inline' || box.passesPercentages || !box.element) return true;
  if (placement === 'out-of-flow' || typeof logical.inlineSize === 'number') return false;
  return logical.hasRelativeBlockSize || (placement === 'item' && logical.blockSize === 'auto');
}

export function setChildren(box: Box, children: readonly BoxChild[]): Box {
  box.children = trimmed(children);
  box.hasAnnotations ||= Boolean(box.style.textEmphasisStyle);
  for (const child of children) {
    if (child.kind === 'break') child.box.parent = box;
    if (!isBox(child)) continue;
    child.parent = box;
    // https://drafts.csswg.org/css-writing-modes-4/#block-flow
    if (child.kind === 'block' && child.writingMode.name !== box.writingMode.name) child.isFlowRoot = true;
    box.inlineFollowsBlock ||=
      child.writingMode.isOrthogonalTo(box.writingMode) || (child.inlineFollowsBlock && takesParentBlockSize(child));
    box.mayForceBreak ||= child.mayForceBreak;
    box.hasAnnotations ||= child.isAnnotation || (child.hasAnnotations && !child.isFlowRoot);
    box.hasAnchors ||= child.hasAnchors;
    box.hasFloats ||= child.placement === 'float' || (child.hasFloats && !child.isFlowRoot);
  }
  return box;
}
