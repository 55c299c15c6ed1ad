import { expect, test } from 'vitest';
import { elementNamed, nameOf } from '../../../apps/reports/element-names.ts';
import { engine } from '../../support/page.js';

test.each([
  ['<o:p><a></a></o:p><x.y><a></a></x.y>', ['body > o\\:p > a', 'body > x\\.y > a']],
  ['<a id=x></a><a id=X></a>', ['body > a:nth-of-type(1)', 'body > a:nth-of-type(2)']],
  ['<!doctype html><a id=x></a><a id=X></a>', ['#x', '#X']],
])('each link of %s has a name that finds it', async (html, names) => {
  const page = await engine.open({ html });
  const links = page.querySelectorAll('a');
  expect(links.map(nameOf)).toEqual(names);
  expect(names.map((name) => links.indexOf(elementNamed(page, name)))).toEqual([0, 1]);
});
