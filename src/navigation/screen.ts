// A screen as users describe it.
import type { Rect } from '../geometry/rect.js';
import type { Direction } from './keys.js';
import type { StrategyName } from './strategies.js';

/** For each arrow, the id of the item or group that it leads to. A rule whose target is absent is passed over. */
export type Rules = Readonly<Partial<Record<Direction, string>>>;

export interface Item extends Rect {
  readonly id: string;
  readonly group?: string;
  readonly disabled?: boolean;
  readonly next?: Rules;
}

export const WRAPS = ['horizontal', 'vertical', 'both'] as const;

export interface Group {
  readonly id: string;
  /** The group that this one is in. */
  readonly parent?: string;
  /** Whether focus comes back to the item that had it last. Default: true. */
  readonly remember?: boolean;
  /** Where focus enters while there is nothing to remember. Default: the best candidate. */
  readonly defaultItem?: string;
  readonly wrap?: (typeof WRAPS)[number];
  /** The directions in which focus cannot leave. */
  readonly block?: readonly Direction[];
  /** Where focus goes when it leaves. */
  readonly next?: Rules;
}

export interface Screen<Kind extends Item = Item> extends Pick<Group, 'wrap'> {
  /** Their order breaks ties, and is the tab order. */
  readonly items: readonly Kind[];
  readonly groups?: readonly Group[];
  /** What a key picks while nothing is focused. Default: the first item. */
  readonly defaultItem?: string;
  /** Default: `chromium`. */
  readonly strategy?: StrategyName;
}
