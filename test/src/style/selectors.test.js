import { expect, test } from 'vitest';
import { parseHtml } from '../../../src/dom/parse-html.js';
import { querySelectorAll } from '../../../src/style/index.js';

const idsIn = (html, selector) =>
  querySelectorAll(parseHtml(html), selector)
    .map(({ id }) => id)
    .join('');
const LIST =
  '<!doctype html><ul id=u lang=en-GB><li id=a class=x></li><li id=b title="One two"><i id=i>אב</i></li><li id=c class="x w:1/2"></li><li id=d dir=auto>אב</li></ul>';
const FORM = `<form id=f><input id=a required><input id=b type=email value=x placeholder=p><input id=c type=radio name=r checked>
  <input id=d type=radio name=r checked><fieldset id=s disabled><input id=e required placeholder=p></fieldset><select id=t><option id=o>1<option id=p>2</select></form>`;

test.each([
  ['UL > .x', 'ac'],
  ['.x + li', 'bd'],
  ['#b ~ *', 'cd'],
  ['.w\\:1\\/2', 'c'],
  ['.X', ''],
  ['[title~=two]', 'b'],
  ['[title^="one" i]', 'b'],
  ['[title^=one]', ''],
  ['[lang|=en]', 'u'],
  ['li:nth-child(2n + 1)', 'ac'],
  ['li:nth-last-child(-n+2)', 'cd'],
  [':nth-child(2 of .x)', 'c'],
  ['li:last-of-type', 'd'],
  ['li:not(.x, :empty)', 'bd'],
  [':is(#a, :nonsense)', 'a'],
  ['li:has(> i)', 'b'],
  ['li:has(~ .x)', 'ab'],
  ['ul:has(.x + li i)', 'u'],
  ['i:lang(en)', 'i'],
  [':dir(rtl)', 'd'],
  ['li::before', ''],
])('%s', (selector, ids) => expect(idsIn(LIST, selector)).toBe(ids));

test.each([
  [':required', 'ae'],
  [':invalid', 'fab'],
  ['input:valid', 'cd'],
  [':checked', 'do'],
  [':disabled', 'se'],
  [':placeholder-shown', 'e'],
  ['input:optional', 'bcd'],
])('%s', (selector, ids) => expect(idsIn(FORM, selector)).toBe(ids));

test('xml:lang counts outside HTML alone', () =>
  expect(idsIn('<p id=a xml:lang=fr></p><svg id=b lang=de xml:lang=fr>', ':lang(fr)')).toBe('b'));

test('an unknown contenteditable inherits', () =>
  expect(idsIn('<p id=a contenteditable=x></p><p id=b contenteditable><i id=c contenteditable=x>', ':read-write')).toBe(
    'bc',
  ));

test('classes ignore case in quirks mode', () => expect(idsIn('<p id=a class=Big>', '.big')).toBe('a'));

test.each(['', 'a,', '> a', 'a >', '.1', '#1', '[a=]', ':nonsense', 'a::before b', ':has(:has(a))', ':nth-child(n n)'])(
  '"%s" is refused',
  (selector) => {
    expect(() => idsIn(LIST, selector)).toThrow(expect.objectContaining({ code: 'INVALID_SELECTOR' }));
  },
);

test('a long selector that fails does not try every path', () => {
  expect(idsIn('<div>'.repeat(200), `p ${'div '.repeat(50)}`)).toBe('');
});
