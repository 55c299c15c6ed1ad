import { facing } from './bounds.js';
import { checkChoice, type Direction, DIRECTIONS } from './keys.js';
import { notFocusable, ScreenModel } from './screen-model.js';
import type { Item } from './screen.js';
import { Search } from './search.js';
import type { StrategyName } from './strategies.js';

/** The item that an arrow leads to by geometry alone. For groups, rules or many moves, make a navigator. */
export function findNext<Kind extends Item>(
  items: readonly Kind[],
  from: string,
  direction: Direction,
  { strategy }: { readonly strategy?: StrategyName } = {},
): Kind | undefined {
  checkChoice('direction', direction, DIRECTIONS);
  const model = new ScreenModel({ items, strategy }, 'ignore-groups');
  const start = model.stopNamed(from) || notFocusable(from);
  return new Search(model.strategy, facing(start.edges, direction), direction, start).bestOfAll(model.root)?.item;
}
