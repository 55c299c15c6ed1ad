import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { audit, FocusNavigator } from '../../../src/navigation/index.ts';

const fixture = (name) => JSON.parse(readFileSync(`fixtures/navigation/${name}.json`, 'utf8'));
const at = (id, x, y, more) => ({ id, x, y, width: 80, height: 40, ...more });

/** A menu of two, with a rail of three to its right and one loose item below. */
function screenWith({ menu, rail, ...more } = {}) {
  const items = [
    at('m0', 0, 0, { group: 'menu' }),
    at('m1', 0, 50, { group: 'menu' }),
    ...[0, 1, 2].map((n) => at(`r${n}`, 100 + n * 100, 0, { group: 'rail' })),
    at('loose', 200, 200),
  ];
  return {
    items,
    groups: [
      { id: 'menu', ...menu },
      { id: 'rail', ...rail },
    ],
    ...more,
  };
}

function focusedOn(id, screen = screenWith()) {
  const navigator = new FocusNavigator(screen);
  navigator.focus(id);
  return navigator;
}

const press = (navigator, keys) =>
  keys
    .split(' ')
    .map((key) => navigator.move(key).to)
    .join(' ');

test('with nothing focused, an arrow picks the default item', () => {
  expect(new FocusNavigator(screenWith({ defaultItem: 'r1' })).move('left')).toMatchObject({
    to: 'r1',
    cause: 'default',
  });
  expect(new FocusNavigator(screenWith()).move('up').to).toBe('m0');
  expect(new FocusNavigator({ items: [] }).move('up')).toEqual({ key: 'up', from: null, to: null, outcome: 'none' });
});

test('an unknown id or key is an error that leaves focus alone', () => {
  const navigator = focusedOn('r1');
  expect(() => navigator.focus('nowhere')).toThrow('"nowhere"');
  expect(() => navigator.move(2)).toThrow('key must be one of');
  expect(() => navigator.update({ items: [at('x', 0, 0, { group: 'y' })] })).toThrow('Item "x": there is no group "y"');
  expect(press(navigator, 'right')).toBe('r2');
});

test('a group remembers its last item unless told not to', () => {
  expect(press(focusedOn('m1'), 'right left')).toBe('r0 m1');
  expect(press(focusedOn('m1', screenWith({ menu: { remember: false } })), 'right left')).toBe('r0 m0');
  expect(press(focusedOn('m0', screenWith({ rail: { defaultItem: 'r2' } })), 'right')).toBe('r2');
});

test('a remembered item that is gone does not block entry', () => {
  const navigator = focusedOn('r2');
  navigator.focus('m0');
  navigator.remove('r2');
  expect(press(navigator, 'right')).toBe('r0');
});

test('focus goes to the nearest survivor of a removed item or group', () => {
  const navigator = focusedOn('r2');
  navigator.remove('r2');
  expect(navigator.focused.id).toBe('r1');
  navigator.remove('rail');
  expect(navigator.focused.id).toBe('m0');
});

test('removing a group removes the groups in it', () => {
  const navigator = focusedOn('r0', screenWith({ rail: { parent: 'menu' } }));
  navigator.remove('menu');
  expect(navigator.focused.id).toBe('loose');
});

test('a group cannot be within itself', () => {
  expect(() => new FocusNavigator(screenWith({ rail: { parent: 'menu' }, menu: { parent: 'rail' } }))).toThrow(
    'within itself',
  );
});

test('wrapping holds for one axis', () => {
  expect(press(focusedOn('r2', screenWith({ rail: { wrap: 'horizontal' } })), 'right left down')).toBe('r0 r2 loose');
});

test('a group that blocks Left lets the other directions out', () => {
  const items = [
    at('in', 100, 100, { group: 'g' }),
    at('left', 0, 100),
    at('right', 200, 100),
    at('up', 100, 0),
    at('down', 100, 200),
  ];
  const move = (key) => focusedOn('in', { items, groups: [{ id: 'g', block: ['left'] }] }).move(key);
  expect(move('left')).toEqual({ key: 'left', from: 'in', to: 'in', outcome: 'blocked', blockedBy: 'g' });
  for (const key of ['right', 'up', 'down']) expect(move(key).to).toBe(key);
});

test('rules lead to items and into groups, and are passed over when their target is gone', () => {
  const screen = screenWith({ rail: { next: { up: 'menu' } } });
  screen.items[0].next = { right: 'r2' };
  const navigator = focusedOn('m0', screen);
  expect(press(navigator, 'right up')).toBe('r2 m0');
  navigator.remove('r2');
  expect(press(navigator, 'right')).toBe('r0');
});

test('explain gives each other item a score or a reason, and moves nothing', () => {
  const screen = screenWith();
  screen.items[1].disabled = true;
  const navigator = focusedOn('r1', screen);
  const { to, candidates } = navigator.explain('right');
  expect(candidates.map(({ target, score, rejected }) => `${target} ${rejected ?? score.distance}`)).toEqual([
    'r2 35',
    'm0 outside-group',
    'm1 disabled',
    'r0 wrong-direction',
    'loose outside-group',
  ]);
  expect([to, navigator.focused.id]).toEqual(['r2', 'r1']);
});

test('version 1 of the saved state loads, and is what is saved', () => {
  const navigator = new FocusNavigator(screenWith());
  navigator.load(fixture('focus-state-v1'));
  expect(navigator.save()).toEqual(fixture('focus-state-v1'));
  expect(press(navigator, 'right')).toBe('r2');
  expect(() => navigator.load({ ...navigator.save(), version: 2 })).toThrow('reads version 1');
});

test('version 1 of a recording replays, and is what is recorded', () => {
  const recording = fixture('key-recording-v1');
  const navigator = new FocusNavigator(screenWith());
  expect(navigator.replay(recording).map(({ to }) => to)).toEqual(['m1', 'r1', 'r2', 'r1', 'r0', 'r0']);
  navigator.load(recording.start);
  navigator.startRecording();
  press(navigator, recording.keys.join(' '));
  expect(navigator.stopRecording()).toEqual(recording);
  expect(() => navigator.replay({ ...recording, keys: ['up', 3] })).toThrow('3 is not one of');
});

test('the audit finds what cannot be reached, left or undone', () => {
  const { passed, unreachable, traps, irreversible } = audit(fixture('faults'));
  expect([passed, unreachable, traps.map((trap) => trap.toSorted())]).toEqual([false, ['backdrop'], [['no', 'yes']]]);
  expect(irreversible).toContainEqual({ from: 'café', direction: 'down', to: 'more', back: 'play' });
});

test('a long row passes the audit', () => {
  const items = Array.from({ length: 12_000 }, (_, index) => at(`${index}`, index * 100, 0));
  expect(audit({ items })).toMatchObject({ passed: true, irreversible: [] });
});
