import { QuoinError } from '../base/errors.js';

export const DIRECTIONS = ['up', 'down', 'left', 'right'] as const;
export const KEYS = [...DIRECTIONS, 'forward', 'backward'] as const;

export type Direction = (typeof DIRECTIONS)[number];
/** An arrow, or a step in tab order. */
export type Key = (typeof KEYS)[number];

export const OPPOSITE = { up: 'down', down: 'up', left: 'right', right: 'left' } as const;

export const isSideways = (direction: Direction): boolean => direction === 'left' || direction === 'right';

export function checkChoice<Choice extends string>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new QuoinError(
    'INVALID_ARGUMENT',
    `${name} must be one of ${choices.join(', ')}, not ${JSON.stringify(value)}`,
  );
}

/** The edge of a rect that faces each way. */
export const SIDES = { up: 'top', down: 'bottom', left: 'left', right: 'right' } as const;

/** What one arrow key scrolls in Chromium, in CSS pixels. */
export const SCROLL_STEP = 40;
