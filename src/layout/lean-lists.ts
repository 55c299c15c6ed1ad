// An array that has grown by `push` holds room for 16 more, which a tree of thousands should not keep.

export const NOTHING: readonly never[] = [];

export function trimmed<Item>(items: readonly Item[]): readonly Item[] {
  return items.length === 0 ? NOTHING : items.slice();
}

/** For a list that starts as `NOTHING`, and mostly stays so or gets one item. */
export function appended<Item>(items: Item[], item: Item): Item[] {
  if (items.length === 0) return [item];
  items.push(item);
  return items;
}
