import type { LayoutUnit } from '../../geometry/layout-unit.js';
import { type Edges, NO_EDGES } from '../../geometry/rect.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { Box } from '../boxes/box.js';
import { NOTHING, trimmed } from '../lean-lists.js';
import type { BoxFragment, InlineSlice, Placed } from '../fragment.js';
import type { BoxEdges } from '../sizing/edges.js';

function sliced(edges: Edges | undefined, { hasLeftEdge, hasRightEdge }: InlineSlice): Edges {
  if (!edges || edges === NO_EDGES) return NO_EDGES;
  return {
    top: edges.top,
    right: hasRightEdge ? edges.right : 0,
    bottom: edges.bottom,
    left: hasLeftEdge ? edges.left : 0,
  };
}

export function inlineBoxFragment(
  box: Box,
  style: ComputedStyle,
  width: LayoutUnit,
  height: LayoutUnit,
  edges: BoxEdges | undefined,
  slice: InlineSlice,
  children: readonly Placed[],
): BoxFragment {
  return {
    kind: 'box',
    box,
    style,
    width,
    height,
    border: sliced(edges?.border, slice),
    padding: sliced(edges?.padding, slice),
    margin: sliced(edges?.margin, slice),
    children: trimmed(children),
    hoisted: NOTHING,
    inflowBounds: undefined,
    slice,
    table: undefined,
    legend: undefined,
    areas: undefined,
    memo: undefined,
  };
}
