// Finds a box's fragments without a layer tree: only the fragments on the way down are indexed, each once.
import { addTo, getOrMake } from '../base/maps.js';
import type { Box } from '../layout/boxes/box.js';
import type { BoxFragment, LineFragment, Placed } from '../layout/fragment.js';
import { type Drawn, Located } from './located.js';
import type { Scene } from './scene.js';

/** The way from a block's fragment to another, through lines and inline boxes. */
interface Route {
  readonly via: Route | undefined;
  readonly placed: Placed<Drawn>;
}

const indexes = new WeakMap<BoxFragment, Map<Box, Route[]>>();

function isFootnoteArea({ box, children: [first] }: BoxFragment): boolean {
  return !box.element && first?.fragment.kind === 'box' && first.fragment.style.float === 'footnote';
}

function indexOf(fragment: BoxFragment): Map<Box, Route[]> {
  const index = new Map<Box, Route[]>();
  const add = (parent: BoxFragment | LineFragment, via: Route | undefined): void => {
    const hasHoisted = parent.kind === 'box' && parent.hoisted.length > 0;
    for (const placed of hasHoisted ? [...parent.children, ...parent.hoisted] : parent.children) {
      const child = placed.fragment;
      if (child.kind !== 'box' && child.kind !== 'line') continue;
      const route = { via, placed: placed as Placed<Drawn> };
      if (child.kind === 'box') addTo(index, child.box, route);
      if (child.kind === 'line' || child.box.kind === 'inline' || isFootnoteArea(child)) add(child, route);
    }
  };
  add(fragment, undefined);
  return index;
}

function follow(from: Located, { via, placed }: Route): Located {
  return (via ? follow(from, via) : from).child(placed);
}

/** Goes down from the viewport to a box. `step` gives what is found at the end of a route. */
function descend<Found extends { readonly fragment: BoxFragment }>(
  viewport: Found,
  box: Box,
  step: (from: Found, route: Route) => Found,
): Found[] {
  if (box === viewport.fragment.box) return [viewport];
  const lineage: Box[] = [];
  for (let ancestor = box.parent; ancestor?.parent; ancestor = ancestor.parent)
    if (ancestor.kind !== 'inline') lineage.push(ancestor);
  const found = [viewport];
  // A box is placed against its parent or, if it is hoisted or spans columns, against some ancestor.
  const find = (wanted: Box): Found[] =>
    found.flatMap(
      (from) =>
        getOrMake(indexes, from.fragment, indexOf)
          .get(wanted)
          ?.map((route) => step(from, route)) ?? [],
    );
  for (const ancestor of lineage.reverse()) for (const part of find(ancestor)) found.push(part);
  return find(box);
}

/** In the order of their lines, columns and pages. Each has its position in the layout, and `space.toViewport`. */
export function fragmentsOf(scene: Scene, box: Box): Located<BoxFragment>[] {
  return descend(Located.root(scene), box, (from, route) => follow(from, route) as Located<BoxFragment>);
}

/** Without its place, and so without asking for the scroll offsets above it. */
export function firstFragmentOf(root: BoxFragment, box: Box): BoxFragment | undefined {
  return descend({ fragment: root }, box, (_, { placed }) => placed as Placed<BoxFragment>)[0]?.fragment;
}
