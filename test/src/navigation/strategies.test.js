import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { facing } from '../../../src/navigation/bounds.ts';
import { findNext, FocusNavigator } from '../../../src/navigation/index.ts';
import { ScreenModel } from '../../../src/navigation/screen-model.ts';
import { Search } from '../../../src/navigation/search.ts';

const item = (id, x, y, width, height, more) => ({ id, x, y, width, height, ...more });
const right = (items, strategy) => findNext(items, items[0].id, 'right', { strategy })?.id;

describe.each(['chromium', 'aligned', 'css-nav-1'])('%s', (strategy) => {
  test('touching items of a fractional width are visited in turn, and their row is kept', () => {
    const row = (name, y) => [0, 1, 2, 3, 4, 5].map((index) => item(name + index, index * 133.33, y, 133.33, 50));
    const navigator = new FocusNavigator({ items: [...row('a', 0), ...row('b', 50)], strategy });
    navigator.focus('b0');
    const press = (key) => Array.from({ length: 5 }, () => navigator.move(key).to).join();
    expect(press('right')).toBe('b1,b2,b3,b4,b5');
    expect(press('left')).toBe('b4,b3,b2,b1,b0');
  });

  test('an overlapping neighbour is not skipped, also when the focused item has grown', () => {
    const others = [item('B', 90, 0, 100, 50), item('C', 200, 0, 100, 50)];
    expect(right([item('A', 0, 0, 100, 50), ...others], strategy)).toBe('B');
    expect(right([item('A', -5, -2.5, 110, 55), ...others], strategy)).toBe('B');
  });

  test('the tree gives what scoring them all gives', () => {
    const length = (max) =>
      fc.oneof(
        fc.nat(max / 20).map((steps) => steps * 20),
        fc.double({ min: 0, max, noNaN: true }),
      );
    const rects = fc.array(fc.tuple(length(600), length(600), length(120), length(120)), {
      minLength: 20,
      maxLength: 120,
      size: 'max',
    });
    const property = fc.property(rects, fc.constantFrom('up', 'down', 'left', 'right'), (all, direction) => {
      const model = new ScreenModel({ items: all.map((rect, index) => item(`${index}`, ...rect)), strategy });
      return model.stops.every((stop) => {
        const search = new Search(model.strategy, facing(stop.edges, direction), direction, stop);
        return search.bestIn(model.root) === search.bestOfAll(model.root);
      });
    });
    fc.assert(property, { seed: 5, numRuns: 120 });
  });
});

test('aligned prefers full to partial to no alignment, whatever the distance', () => {
  const items = [
    item('from', 0, 0, 50, 50),
    item('none', 60, 55, 50, 50),
    item('partly', 300, 40, 50, 50),
    item('fully', 9000, 10, 50, 50),
  ];
  expect([4, 3, 2].map((count) => right(items.slice(0, count), 'aligned'))).toEqual(['fully', 'partly', 'none']);
});

test('aligned does not take a slight overlap for a step in that direction', () => {
  const items = [item('from', 0, 0, 50, 50), item('below', 10, 47, 50, 50)];
  expect([right(items, 'aligned'), right(items, 'chromium')]).toEqual([undefined, 'below']);
});

test('aligned lets a group compete with its own bounds', () => {
  const items = [
    item('from', 0, 100, 50, 50),
    item('partly', 60, 140, 50, 50),
    item('upper', 200, 20, 50, 50, { group: 'side' }),
    item('lower', 200, 200, 50, 50, { group: 'side' }),
  ];
  const navigator = new FocusNavigator({ items, groups: [{ id: 'side' }], strategy: 'aligned' });
  navigator.focus('from');
  expect(navigator.move('right').to).toBe('upper');
});

test.each([
  ['chromium', { straight: 50, along: 30, drift: 30 * (40 + 25), alignment: 0 }],
  ['css-nav-1', { straight: 50, drift: 30 * (40 + 25), alignment: 0 }],
  ['aligned', { straight: 50 }],
])('the terms of %s', (strategy, terms) => {
  const navigator = new FocusNavigator({ items: [item('a', 0, 0, 50, 50), item('b', 80, 90, 50, 50)], strategy });
  navigator.focus('a');
  const distance = Object.values(terms).reduce((sum, term) => sum + term);
  expect(navigator.explain('right').candidates).toMatchObject([{ target: 'b', score: { terms, distance } }]);
});

test.each([
  [[item('a', 0, 0, 1, 1), item('a', 2, 0, 1, 1)], 'Item "a": the id is used twice'],
  [[item('a', NaN, 0, 1, 1)], 'Item "a": x must be a finite number, not NaN'],
  [[item('a', 0, 0, 1, -1)], 'Item "a": height must be a finite number from 0 up, not -1'],
  [[null], 'Item at index 0'],
])('bad items are named: %j', (items, message) => {
  expect(() => findNext(items, 'a', 'right')).toThrow(message);
});
