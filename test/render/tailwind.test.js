import { createElement as h } from 'react';
import { expect, test } from 'vitest';
import { engine } from '../support/page.js';

const boxOf = (page, selector) => {
  const { x, y, width, height } = page.querySelector(selector).getBoundingClientRect();
  return [x, y, width, height];
};

test.each([
  ['HTML', { html: '<!doctype html><h1 class="ml-4 h-8 w-1/2 md:w-1/4">' }],
  ['JSX', { jsx: h('h1', { className: 'ml-4 h-8 w-1/2 md:w-1/4' }) }],
])('the option styles the classes of %s, on top of Tailwind’s reset', async (_, source) => {
  expect(boxOf(await engine.open(source, { tailwind: true }), 'h1')).toEqual([16, 0, 200, 32]);
});

test.each([
  ['as the option', '', '@theme { --spacing: 10px }'],
  ['with its own import', '', '@import "tailwindcss"; @theme { --spacing: 10px }'],
  ['in the page', '<style type="text/tailwindcss">@theme { --spacing: 10px }</style>', true],
])('an input sheet counts %s', async (_, head, tailwind) => {
  const page = await engine.open({ html: `<!doctype html>${head}<p class="size-3">` }, { tailwind });
  expect(boxOf(page, 'p')).toEqual([0, 0, 30, 30]);
});

test('tw leaves a class that the page defines to the page', async () => {
  const sheet = h('style', {}, '.translate-x-4 { transform: translateX(1rem) }');
  const page = await engine.open({ jsx: h('div', { tw: 'translate-x-4 size-2 2xl:size-4' }, sheet) });
  expect([boxOf(page, 'div'), page.warnings]).toEqual([[24, 8, 8, 8], []]);
});

test.each([
  ['@import "./other.css";', /only Tailwind's own sheets, not .\/other.css/],
  ['@plugin "typography";', /cannot run the script typography/],
  ['p { @apply no-such }', /Cannot compile the Tailwind input.*no-such/],
  [{ theme: {} }, /tailwind must be true, or/],
])('the input %j is refused', async (tailwind, message) => {
  await expect(engine.open({ html: '<p>' }, { tailwind })).rejects.toThrow(message);
});
