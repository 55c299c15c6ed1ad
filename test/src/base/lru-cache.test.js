import { expect, test } from 'vitest';
import { LruCache } from '../../../src/base/lru-cache.js';

test('what was used longest ago is evicted and released', () => {
  const released = [];
  const cache = new LruCache(10, (value) => released.push(value));
  cache.set('a', 1, 4);
  cache.set('b', 2, 4);
  cache.get('a');
  cache.set('c', 3, 4);
  expect([[...cache.keys()], released, cache.bytes]).toEqual([['a', 'c'], [2], 8]);
});

test('a value larger than the cache is not kept and evicts nothing', () => {
  const cache = new LruCache(10);
  cache.set('a', 1, 4);
  expect([cache.set('b', 2, 11), [...cache.keys()]]).toEqual([false, ['a']]);
});
