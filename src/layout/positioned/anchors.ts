import { getOrMake } from '../../base/maps.js';
import { fromPixelsRound, type LayoutUnit } from '../../geometry/layout-unit.js';
import { transformRect } from '../../geometry/matrix.js';
import { intersects, isEmpty, type Rect, spanning, translateRect } from '../../geometry/rect.js';
import { toPixelRect } from '../../geometry/snapping.js';
import { exactBox, layoutBox } from '../box-edges.js';
import type { Box } from '../boxes/box.js';
import type { BoxFragment, LineFragment, Placed } from '../fragment.js';
import type { OutOfFlowBox } from '../space.js';
import { isTransformed, transformWithin } from '../transform-matrix.js';

// Finds the box that an anchor name refers to. https://drafts.csswg.org/css-anchor-position-1/#target

export interface AnchorBox {
  readonly box: Box;
  /** Around all its fragments. */
  readonly bounds: Rect<LayoutUnit>;
  /** Something between it and the containing block has clipped it away. */
  readonly isClipped: boolean;
}

const anchorsByFragment = new WeakMap<BoxFragment | LineFragment, readonly AnchorBox[]>();

function anchorsAmong(placed: readonly Placed[]): AnchorBox[] {
  return placed.flatMap(({ x, y, fragment }) => {
    if (fragment.kind !== 'line' && !(fragment.kind === 'box' && fragment.box.hasAnchors)) return [];
    return getOrMake(anchorsByFragment, fragment, anchorsOf).map((anchor) => ({
      ...anchor,
      bounds: translateRect(anchor.bounds, x, y),
    }));
  });
}

function anchorsOf(fragment: BoxFragment | LineFragment): AnchorBox[] {
  if (fragment.kind === 'line') return anchorsAmong(fragment.children);
  const { box, clipsOverflow, children, hoisted } = fragment;
  const port = layoutBox(fragment, 0, 0, 'padding-box');
  const inner = (box.skipsContents ? [] : anchorsAmong([...children, ...hoisted])).map((anchor) =>
    clipsOverflow && !isEmpty(anchor.bounds) && !intersects(port, anchor.bounds)
      ? { ...anchor, isClipped: true }
      : anchor,
  );
  const anchors =
    box.style.anchorName.length > 0
      ? [{ box, bounds: layoutBox(fragment, 0, 0, 'border-box'), isClipped: false }, ...inner]
      : inner;
  return isTransformed(fragment) ? anchors.map((anchor) => transformed(anchor, fragment)) : anchors;
}

function transformed(anchor: AnchorBox, by: BoxFragment): AnchorBox {
  const matrix = transformWithin(by.style, exactBox(by, 0, 0, 'border-box'));
  const { x, y, width, height } = transformRect(matrix, toPixelRect(anchor.bounds));
  return {
    ...anchor,
    bounds: {
      x: fromPixelsRound(x),
      y: fromPixelsRound(y),
      width: fromPixelsRound(width),
      height: fromPixelsRound(height),
    },
  };
}

/** From the viewport down to the box itself. */
function lineageOf(box: Box): Box[] {
  const lineage: Box[] = [];
  for (let at: Box | undefined = box; at; at = at.parent) lineage.push(at);
  return lineage.reverse();
}

function follows(box: Box, other: Box): boolean {
  const [own, others] = [lineageOf(box), lineageOf(other)];
  const depth = own.findIndex((ancestor, index) => ancestor !== others[index]);
  if (depth < 0 || depth >= others.length) return depth >= 0;
  const { children } = own[depth - 1];
  return children.indexOf(own[depth]) > children.indexOf(others[depth]);
}

const scopeOf = (box: Box, name: string): Box | undefined =>
  lineageOf(box).findLast(({ style: { anchorScope } }) => anchorScope === 'all' || anchorScope.includes(name));

/** `placed` is all that its containing block has laid out so far. */
export function findAnchor(
  name: string,
  { box, inlineContainer }: OutOfFlowBox,
  placed: readonly Placed[],
): AnchorBox | undefined {
  const scope = scopeOf(box, name);
  const acceptable = anchorsAmong(placed).filter(
    (anchor) =>
      anchor.box.style.anchorName.includes(name) &&
      scopeOf(anchor.box, name) === scope &&
      (!inlineContainer || lineageOf(anchor.box.parent!).includes(inlineContainer)),
  );
  if (acceptable.length === 0) return undefined;
  const target = acceptable.reduce((last, anchor) => (follows(anchor.box, last.box) ? anchor : last)).box;
  return acceptable
    .filter((anchor) => anchor.box === target)
    .reduce((all, part) => ({ ...all, bounds: spanning(all.bounds, part.bounds) }));
}

/** An anchor within an inner containing block is laid out before what an outer one holds. */
export function innermostFirst(candidates: readonly OutOfFlowBox[]): OutOfFlowBox[] {
  const depthOf = ({ inlineContainer }: OutOfFlowBox): number =>
    inlineContainer ? lineageOf(inlineContainer).length : 0;
  return candidates.toSorted((a, b) => depthOf(b) - depthOf(a));
}
