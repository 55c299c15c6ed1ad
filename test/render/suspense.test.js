import { setTimeout as later } from 'node:timers/promises';
import { createContext, createElement as h, lazy, Suspense, use, useContext, useMemo } from 'react';
import { expect, test } from 'vitest';
import { engine } from '../support/page.js';

const textOf = async (jsx) => (await engine.open({ jsx })).querySelector('body').textContent;

test('use() waits for each promise, also for one that is made anew at each call', async () => {
  const Name = () => `${use(later(2, 'Ada'))} ${use(later(1, 'King'))}`;
  expect(await textOf(h(Suspense, { fallback: '…' }, h(Name), '!'))).toBe('Ada King!');
});

test('a component may throw a promise itself', async () => {
  let name;
  const loading = later(2).then(() => (name = 'Ada'));
  const Name = () => {
    if (!name) throw loading;
    return name;
  };
  expect(await textOf(h('p', {}, h(Name), h(Name)))).toBe('AdaAda');
});

test('a lazy component reads contexts', async () => {
  const Unit = createContext('km');
  const Distance = ({ length }) => useMemo(() => length * 2, [length]) + use(Unit) + useContext(Unit);
  const Lazy = lazy(() => later(1, { default: Distance }));
  expect(await textOf(h('p', {}, h(Unit, { value: 'm' }, h(Lazy, { length: 1 })), h(Lazy, { length: 2 })))).toBe(
    '2mm4kmkm',
  );
});

test('a rejection, or suspending without end, names the component', async () => {
  const Failing = () => use(Promise.reject(new Error('no such post')));
  await expect(textOf(h(Failing))).rejects.toThrow('Failing threw: no such post');
  const Restless = () => {
    throw Promise.resolve();
  };
  await expect(textOf(h(Restless))).rejects.toThrow('Restless threw: it suspends each time');
});
