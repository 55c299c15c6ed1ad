import { expect, test } from 'vitest';
import { distinctNameOf } from '../../../src/dom/distinct-name.ts';
import { engine } from '../../support/page.js';

test.each([
  ['<i class=a></i><i class=b></i>', ['i.a', 'i.b']],
  ['<i class=a></i><b></b><i class=a></i>', ['i.a:nth-child(1)', 'i.a:nth-child(3)']],
  ['<p id=x><i></i><p><i></i><p><i></i>', ['p#x > i', 'p:nth-child(2) > i', 'p:nth-child(3) > i']],
])('the elements of %s are told apart', async (html, names) => {
  const page = await engine.open({ html });
  expect(page.querySelectorAll('i').map(({ node }) => distinctNameOf(node))).toEqual(names);
});
