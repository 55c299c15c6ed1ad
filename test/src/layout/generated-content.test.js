import { expect, test } from 'vitest';
import { open } from '../../support/page.js';
import { matchesChromium } from '../../support/recorded-case.js';

function textOf(box) {
  return box.children
    .map((child) => (child.kind === 'text' ? child.text : child.kind === 'break' ? '' : textOf(child)))
    .join('');
}
const shown = (page) => textOf(page.view.root.box);
const NUMBERED = '<style>b{counter-increment:n}b::before{content:counters(n,".") " "}</style>';

test('lists count from start, by value and backwards', async () => {
  expect(shown(await open('<ol start=4><li><li value=9><li></ol><ol reversed type=i><li><li></ol>'))).toBe(
    '4. 9. 10. ii. i. ',
  );
});

test("a counter that hides an ancestor's does not reach its siblings", async () => {
  expect(
    shown(await open(`${NUMBERED}<p style="counter-reset:n"><b></b><b style="counter-reset:n 5"></b><b></b></p>`)),
  ).toBe('1 1.6 2 ');
});

test('style containment keeps increments inside', async () => {
  expect(
    shown(await open(`${NUMBERED}<p style="counter-reset:n"><b></b><i style="contain:style"><b></b></i><b></b></p>`)),
  ).toBe('1 1.1 2 ');
});

test('quotes nest', async () => {
  expect(shown(await open('<q>a <q>b</q></q>'))).toBe('“a ‘b’”');
});

test('numbers follow a removed item', async () => {
  const page = await open('<ol><li>a<li>b<li>c</ol>');
  page.querySelector('li').remove();
  expect(shown(page)).toBe('1. b2. c');
});

matchesChromium(
  'a range with generated content keeps its size',
  `<style>input::before{content:"a"}</style><input type=range>`,
  '2 2 129 16',
);
