import { QuoinError } from '../base/errors.js';
import { type Direction, DIRECTIONS } from './keys.js';
import { type Group, type Item, type Screen, WRAPS } from './screen.js';
import { STRATEGY_NAMES } from './strategies.js';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** What a field must be, and the test of that. */
type Field = readonly [string, (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === 'string';
const isDirection = (value: unknown): boolean => DIRECTIONS.includes(value as Direction);
const optional = (wanted: string, test: Field[1]): Field => [wanted, (value) => value === undefined || test(value)];
const oneOf = (choices: readonly unknown[]): Field =>
  optional(`one of ${choices.join(', ')}`, (value) => choices.includes(value));

const ID = optional('an id', isText);
const FLAG = oneOf([true, false]);
const PLACE: Field = ['a finite number', Number.isFinite];
const SIZE: Field = ['a finite number from 0 up', (value) => Number.isFinite(value) && (value as number) >= 0];
const RULES = optional(
  `an id for any of ${DIRECTIONS.join(', ')}`,
  (value) =>
    isRecord(value) && Object.entries(value).every(([key, id]) => isDirection(key) && (id === undefined || isText(id))),
);
const ITEM_FIELDS = Object.entries({
  x: PLACE,
  y: PLACE,
  width: SIZE,
  height: SIZE,
  group: ID,
  disabled: FLAG,
  next: RULES,
});
const GROUP_FIELDS = Object.entries({
  parent: ID,
  remember: FLAG,
  defaultItem: ID,
  wrap: oneOf(WRAPS),
  block: optional(`a list of ${DIRECTIONS.join(', ')}`, (value) => Array.isArray(value) && value.every(isDirection)),
  next: RULES,
});
const SCREEN_FIELDS = Object.entries({
  items: ['a list', Array.isArray] as Field,
  groups: optional('a list', Array.isArray),
  defaultItem: ID,
  wrap: oneOf(WRAPS),
  strategy: oneOf(STRATEGY_NAMES),
});

export function refuse(message: string): never {
  throw new QuoinError('INVALID_INPUT', message);
}

function faultIn(value: object, fields: readonly [string, Field][]): string | undefined {
  for (const [name, [wanted, test]] of fields) {
    const given = (value as Record<string, unknown>)[name];
    if (!test(given))
      return `${name} must be ${wanted}, not ${typeof given === 'number' ? given : JSON.stringify(given)}`;
  }
  return undefined;
}

export function checkScreen(screen: Screen): void {
  const fault = isRecord(screen) ? faultIn(screen, SCREEN_FIELDS) : 'it must be an object with items';
  if (fault) refuse(`The screen: ${fault}`);
  const ids = new Set<string>();
  const checkAll = (kind: string, entries: readonly (Item | Group)[], fields: [string, Field][]): void =>
    entries.forEach((entry, index) => {
      if (!isText(entry?.id)) refuse(`${kind} at index ${index}: id must be a string`);
      const fault = ids.has(entry.id) ? 'the id is used twice' : faultIn(entry, fields);
      if (fault) refuse(`${kind} "${entry.id}": ${fault}`);
      ids.add(entry.id);
    });
  checkAll('Item', screen.items, ITEM_FIELDS);
  checkAll('Group', screen.groups || [], GROUP_FIELDS);
}
