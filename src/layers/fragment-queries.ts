// Finds a box's fragments without a layer tree: only the fragments on the way down are indexed, each once.
import { transformRect } from '../geometry/matrix.js';
import type { Rect } from '../geometry/rect.js';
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

function indexOf(fragment: BoxFragment): Map<Box, Route[]> {
  const known = indexes.get(fragment);
  if (known) return known;
  const index = new Map<Box, Route[]>();
  const add = (parent: BoxFragment | LineFragment, via: Route | undefined): void => {
    for (const placed of parent.kind === 'box' && parent.hoisted.length
      ? [...parent.children, ...parent.hoisted]
      : parent.children) {
      const child = placed.fragment;
      if (child.kind !== 'box' && child.kind !== 'line') continue;
      const route = { via, placed: placed as Placed<Drawn> };
      if (child.kind === 'box' && !index.get(child.box)?.push(route)) index.set(child.box, [route]);
      if (child.kind === 'line' || child.box.kind === 'inline') add(child, route);
    }
  };
  add(fragment, undefined);
  indexes.set(fragment, index);
  return index;
}

function follow(from: Located, { via, placed }: Route): Located {
  return (via ? follow(from, via) : from).child(placed);
}

/** In line order. Each has its position in the layout, and `space.toViewport`. */
export function fragmentsOf(scene: Scene, box: Box): Located<BoxFragment>[] {
  const lineage: Box[] = [];
  for (let ancestor = box.parent; ancestor?.parent; ancestor = ancestor.parent)
    if (ancestor.kind !== 'inline') lineage.push(ancestor);
  const found = [Located.root(scene)];
  if (box === scene.root.box) return found;
  // A box is placed against its parent or, if it is hoisted, against some ancestor.
  const find = (wanted: Box): Located<BoxFragment>[] => {
    for (let i = found.length - 1; i >= 0; i--) {
      const routes = indexOf(found[i].fragment).get(wanted);
      if (routes) return routes.map((route) => follow(found[i], route) as Located<BoxFragment>);
    }
    return [];
  };
  for (const ancestor of lineage.reverse()) found.push(...find(ancestor));
  return find(box);
}

/** In device pixels of the viewport. */
export function clientRectsOf(scene: Scene, box: Box): Rect[] {
  return fragmentsOf(scene, box).map((at) => transformRect(at.space.toViewport, at.rect));
}
