import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../../src/base/limits.js';
import { parseFragment, parseHtml } from '../../../src/dom/parse-html.js';
import { innerHtml, outerHtml } from '../../../src/dom/serialize.js';

test.each([
  '<p title="&quot;&lt;&amp;">a&nbsp;&lt;b&gt;&#13;<br><!--c--></p>',
  '<pre>\n\nx</pre>',
  '<style>a > b { content: "&" }</style>',
  '<template><td>x</td></template>',
  '<svg viewBox="0 0 1 1"><use xlink:href="#a"></use><style>a &gt; b {}</style></svg>',
])('%j survives a round trip', (html) => expect(innerHtml(parseHtml(`<body>${html}`).body)).toBe(html));

test.each([
  ['<!doctype html>', 'no-quirks'],
  ['', 'quirks'],
  ['<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "x.dtd">', 'limited-quirks'],
])('%j keeps its mode when serialised', (html, mode) => expect(parseHtml(outerHtml(parseHtml(html))).mode).toBe(mode));

test('text cannot close the style element that holds it', () => {
  const style = parseHtml('').createElement('style');
  style.textContent = '</style><p>';
  expect(parseHtml(outerHtml(style)).body.children).toEqual([]);
});

test('a fragment is parsed in its context', () => {
  expect(parseFragment('<td>a', parseHtml('').createElement('table')).map(outerHtml)).toEqual([
    '<tbody><tr><td>a</td></tr></tbody>',
  ]);
});

test.each([
  ['nestingDepth', '<div>'.repeat(100_000), {}],
  ['elements', '<br>'.repeat(20), { elements: 10 }],
  ['htmlBytes', 'x'.repeat(20), { htmlBytes: 10 }],
])('a page past limits.%s is refused', (name, html, limits) => {
  expect(() => parseHtml(html, { limits: { ...DEFAULT_LIMITS, ...limits } })).toThrow(`limits.${name}`);
});

test('the quick tokenizer builds the trees that the plain one does', () => {
  const pieces = [
    ...['<p>', '</p>', '<b>', '</b >', '<br/>', '<table>', '<td>', '<pre>', '<svg>', '<style>', '</style>', '<script>'],
    ...['</script>', '<textarea>', '<select>', '<!--', '-->', '<a', '<A', ' id="a"', " id='b&amp;'", ' x=y', ' x'],
    ...['>', '/', '<', '"', ' ', '\n', '\r\n', '\r', '\0', '&lt;', '&', 'word', 'two long words here', '😀', '\ud83d'],
  ];
  const markup = fc.array(fc.constantFrom(...pieces), { maxLength: 14, size: 'max' }).map((list) => list.join(''));
  const isAlike = (text) => outerHtml(parseHtml(text)) === outerHtml(parseHtml(text, { positions: true }));
  fc.assert(fc.property(markup, isAlike), { seed: 1, numRuns: 5000 });
  // The tokenizer drops what it has read every 64 KiB.
  expect(isAlike('<p title="a">word &amp; <B>word</B>\r\n'.repeat(5000))).toBe(true);
});
