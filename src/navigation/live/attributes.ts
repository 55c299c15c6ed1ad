// The `data-focus-*` attributes. One that is mistyped is reported and left out.
import { type Direction, DIRECTIONS } from '../keys.js';
import { type Group, WRAPS } from '../screen.js';
import type { Surface } from './surface.js';

const PREFIX = 'data-focus-';
const NAMES = ['group', 'modal', 'wrap', 'block', 'remember', 'default', ...DIRECTIONS];
/** Those of well-known focus libraries. */
const FOREIGN = /^(visible|lock|guard|scope|trap|within)/;

export interface Settings extends Omit<Group, 'id' | 'parent'> {
  readonly isGroup?: boolean;
  readonly isModal?: boolean;
}

export const NO_SETTINGS: Settings = {};

const isOurs = (name: string): boolean => name.lastIndexOf(PREFIX, 0) === 0;

export const isFocusAttribute = (name: string): boolean => isOurs(name) && NAMES.includes(name.slice(PREFIX.length));

export function settingsOf<Node>(surface: Surface<Node>, node: Node, attributes: readonly string[]): Settings {
  if (!attributes.some(isOurs)) return NO_SETTINGS;
  const read = (name: string): string | undefined => surface.attributeOf(node, PREFIX + name) ?? undefined;
  const wordsOf = <Word extends string>(name: string, choices: readonly Word[], most = 1): Word[] => {
    const words = ((read(name) || '').match(/\S+/g) || []) as Word[];
    const known = words.filter((word) => choices.includes(word)).slice(0, most);
    if (known.length < words.length)
      surface.warn(
        node,
        `${PREFIX}${name}="${read(name)}" must be ${most > 1 ? 'any' : 'one'} of ${choices.join(' ')}`,
      );
    return known;
  };
  for (const name of attributes) {
    if (isOurs(name) && !isFocusAttribute(name) && !FOREIGN.test(name.slice(PREFIX.length)))
      surface.warn(node, `${name} is unknown: after ${PREFIX} comes one of ${NAMES.join(' ')}`);
  }
  const next: Partial<Record<Direction, string>> = {};
  for (const direction of DIRECTIONS) next[direction] = read(direction);
  return {
    isGroup: read('group') !== undefined,
    isModal: read('modal') !== undefined && read('modal') !== 'false',
    remember: wordsOf('remember', ['true', 'false'])[0] !== 'false',
    defaultItem: read('default'),
    wrap: wordsOf('wrap', WRAPS)[0],
    block: wordsOf('block', DIRECTIONS, Infinity),
    next,
  };
}
