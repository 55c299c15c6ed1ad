import type { Space } from '../layers/space.js';
import { clipIfNeeded, type DisplayItem, type DisplayList, projection, transform } from './display-list.js';

interface Level {
  readonly space: Space;
  readonly items: DisplayItem[];
}

/** Nests items in the clips and transforms of their spaces. Neighbours in one space share them. */
export class ListBuilder {
  private readonly open: Level[];

  /** Every item must lie in `base` or a space within it. `onScrolled` is shown each run of a scroller's contents. */
  constructor(
    private readonly base: Space,
    private readonly onScrolled?: (space: Space, items: DisplayItem[]) => void,
  ) {
    this.open = [{ space: base, items: [] }];
  }

  add(space: Space, items: DisplayList): void {
    if (items.length === 0) return;
    const level = this.enter(space);
    for (const item of items) level.items.push(item);
  }

  finish(): DisplayItem[] {
    return this.enter(this.base).items;
  }

  private enter(space: Space): Level {
    const depth = space.depth - this.base.depth;
    if (depth > 0 && this.open[depth]?.space !== space) {
      this.enter(space.parent!);
      this.open.push({ space, items: [] });
    }
    while (this.open.length > depth + 1) this.close();
    return this.open[depth];
  }

  private close(): void {
    const { space, items } = this.open.pop()!;
    const { change } = space;
    if (change.kind === 'scroll') this.onScrolled?.(space, items);
    const outer = this.open[this.open.length - 1].items;
    for (const item of wrapped(change, items)) outer.push(item);
  }
}

function wrapped(change: Space['change'], items: DisplayItem[]): DisplayItem[] {
  if (change.kind === 'clip') return clipIfNeeded(change.snapped, items);
  if (change.kind === 'projection') return [projection(change.painted, items)];
  return 'snapped' in change ? [transform(change.snapped, items)] : items;
}
