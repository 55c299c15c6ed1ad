// A change that layout cannot see, such as a colour, runs no algorithm: the new boxes get copies of the old results.
import type { Cached } from '../context.js';
import { cutOffStyleOf } from '../cut-off.js';
import type { BoxFragment, Fragment, Placed, TableGrid } from '../fragment.js';
import type { FragmentGeometry } from '../sizing/geometry.js';
import type { LayoutResult } from '../space.js';
import { type Replacement, type Successor, Successors } from './successors.js';

type Layouts = Cached<FragmentGeometry, LayoutResult> | undefined;

/** `replacements` has children before their parents. */
export function handDownLayouts(replacements: readonly Replacement[]): void {
  const successors = new Successors(replacements);
  const copier = new ResultCopier(successors);
  for (const { earlier, box } of successors.byEarlierBox.values()) {
    box.layouts = copier.copyLayouts(earlier.layouts);
    box.sizes = earlier.sizes;
    box.measures = earlier.measures;
  }
}

/** Gives results the same geometry, with the new boxes and styles. Fragments of boxes that were kept are shared. */
class ResultCopier {
  private readonly copies = new Map<BoxFragment, BoxFragment>();

  constructor(private readonly successors: Successors) {}

  copyLayouts(layouts: Layouts): Layouts {
    if (!layouts) return undefined;
    const { geometry, value, older } = layouts;
    const outOfFlow = value.outOfFlow.map((passed) => ({ ...passed, box: this.successors.current(passed.box) }));
    return {
      geometry,
      value: { ...value, fragment: this.copyBox(value.fragment), outOfFlow },
      older: this.copyLayouts(older),
    };
  }

  private copyBox(fragment: BoxFragment): BoxFragment {
    const successor = this.successors.byEarlierBox.get(fragment.box);
    if (!successor) return fragment;
    const known = this.copies.get(fragment);
    if (known) return known;
    const { box, styles } = successor;
    const { style, children, hoisted, table, areas } = fragment;
    const copy: BoxFragment = {
      ...fragment,
      box,
      style: styles.get(style) ?? cutOffStyleOf(box),
      children: this.copyChildren(children, successor),
      hoisted: this.copyChildren(hoisted, successor) as readonly Placed<BoxFragment>[],
      table: table && this.copyTable(table),
      areas: areas && new Map([...areas].map(([item, area]) => [this.successors.current(item), area])),
    };
    this.copies.set(fragment, copy);
    return copy;
  }

  private copyChildren(children: readonly Placed[], parent: Successor): readonly Placed[] {
    if (children.length === 0) return children;
    return children.map((placed) => {
      const fragment = this.copyChild(placed.fragment, parent);
      return fragment === placed.fragment ? placed : { x: placed.x, y: placed.y, fragment };
    });
  }

  private copyChild(fragment: Fragment, parent: Successor): Fragment {
    if (fragment.kind === 'box') return this.copyBox(fragment);
    if (fragment.kind === 'placeholder') return { ...fragment, box: this.successors.current(fragment.box) };
    const style = parent.styles.get(fragment.style)!;
    if (fragment.kind === 'line') return { ...fragment, style, children: this.copyChildren(fragment.children, parent) };
    return fragment.kind === 'text' ? fragment.withStyle(style) : { ...fragment, style };
  }

  private copyTable({ bounds, collapsedBorders }: TableGrid): TableGrid {
    return {
      bounds,
      collapsedBorders: collapsedBorders?.map((border) => ({ ...border, box: this.successors.current(border.box) })),
    };
  }
}
