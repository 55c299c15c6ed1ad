import { sumOf } from '../../base/sum.js';
import { type LayoutUnit, saturate } from '../../geometry/layout-unit.js';
import { ORIGIN, type Point } from '../../geometry/rect.js';
import type { Box } from '../boxes/box.js';
import { type BoxFragment, type Fragment, type LineFragment, type Placed, placedBounds } from '../fragment.js';
import type { LogicalRect } from '../writing-modes/logical.js';
import { toLogicalRect } from '../writing-modes/to-logical.js';
import type { WritingMode } from '../writing-modes/writing-mode.js';

// Finds a box's fragment in a page or a column, and gives a copy of that with something added to the fragment.

/** The fragments on the way down from `root`, without it. Undefined where the box has no fragment there. */
export function pathToFragment(root: BoxFragment, box: Box): Placed[] | undefined {
  const lineage = new Set<Box>();
  for (let ancestor: Box | undefined = box; ancestor; ancestor = ancestor.parent) lineage.add(ancestor);
  const search = (parent: BoxFragment | LineFragment): Placed[] | undefined => {
    if (parent.kind === 'box' && parent.box === box) return [];
    for (const placed of parent.kind === 'box' ? [...parent.children, ...parent.hoisted] : parent.children) {
      const { fragment } = placed;
      const rest =
        fragment.kind === 'line' || (fragment.kind === 'box' && lineage.has(fragment.box))
          ? search(fragment)
          : undefined;
      if (rest) return [placed, ...rest];
    }
    return undefined;
  };
  return search(root);
}

export function withHoisted<Parent extends Fragment>(
  parent: Parent,
  [next, ...rest]: readonly Placed[],
  added: Placed<BoxFragment>,
): Parent {
  const { children, hoisted } = parent as BoxFragment;
  if (!next) return { ...parent, hoisted: [...hoisted, added] };
  const replaced = (list: readonly Placed[]): Placed[] =>
    list.map((placed) =>
      placed === next ? { ...placed, fragment: withHoisted(placed.fragment, rest, added) } : placed,
    );
  return children.includes(next)
    ? { ...parent, children: replaced(children) }
    : { ...parent, hoisted: replaced(hoisted) };
}

export function movedBy<Item extends Point<LayoutUnit>>(item: Item, path: readonly Placed[]): Item {
  return { ...item, x: saturate(item.x + sumOf(path, ({ x }) => x)), y: saturate(item.y + sumOf(path, ({ y }) => y)) };
}

export function logicalBoundsOf(placed: Placed, mode: WritingMode): LogicalRect {
  return toLogicalRect(placedBounds(placed as Placed<BoxFragment>, ORIGIN), mode);
}
