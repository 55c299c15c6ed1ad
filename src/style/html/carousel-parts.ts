import { DeclarationBlock, plainSource } from '../properties/declarations.js';

// The markers and buttons of a scroller, in the states that they have before it is scrolled.
// https://drafts.csswg.org/css-overflow-5/

const DIRECTIONS: Record<string, readonly string[]> = {
  up: ['up'],
  'block-start': ['up'],
  left: ['left'],
  'inline-start': ['left'],
  right: ['right'],
  'inline-end': ['right'],
  down: ['down'],
  'block-end': ['down'],
  '*': ['up', 'left', 'right', 'down'],
};

const buttonTo = (direction: string): string => `scroll-button(${direction})`;

const stateOf = (side: string): string => (side === 'up' || side === 'left' ? 'disabled' : 'enabled');

export const SCROLL_BUTTONS = DIRECTIONS['*'].map(buttonTo);
export const CURRENT_MARKER = 'scroll-marker:target-current';
export const CAROUSEL_PARTS = ['scroll-marker-group', 'scroll-marker', CURRENT_MARKER, ...SCROLL_BUTTONS];

/** The parts that a pseudo-element, with any state after it, stands for. Undefined if it is none of these. */
export function carouselPartsOf(pseudoElement: string): readonly string[] | undefined {
  if (!pseudoElement.startsWith('scroll-')) return undefined;
  if (pseudoElement === 'scroll-marker') return [pseudoElement, CURRENT_MARKER];
  const [, direction, state] = /^scroll-button\((.*)\)(?::(.*))?$/.exec(pseudoElement) ?? [];
  if (direction === undefined) return CAROUSEL_PARTS.filter((name) => name === pseudoElement);
  return (Object.hasOwn(DIRECTIONS, direction) ? DIRECTIONS[direction] : [])
    .filter((side) => !state || state === stateOf(side))
    .map(buttonTo);
}

const GROUP = new DeclarationBlock(plainSource('display: block'));
const MARKER = new DeclarationBlock(plainSource('color: linktext; text-decoration: underline'));
const BUTTON_RULES = `display: inline-block; appearance: auto; box-sizing: border-box; padding: 1px 6px; font: 13.333333px Arial;
  text-align: center; border: 2px outset buttonborder; background-color: buttonface; color: buttontext`;
const BUTTON = new DeclarationBlock(plainSource(BUTTON_RULES));
const DISABLED_BUTTON = new DeclarationBlock(plainSource(`${BUTTON_RULES}; color: #1010104d`));

export const CAROUSEL_DEFAULTS = new Map([
  ['scroll-marker-group', GROUP],
  ['scroll-marker', MARKER],
  [CURRENT_MARKER, MARKER],
  ...DIRECTIONS['*'].map((side) => [buttonTo(side), stateOf(side) === 'enabled' ? BUTTON : DISABLED_BUTTON] as const),
]);
