import { expect, test } from 'vitest';
import { jsxToDocument } from '../../../src/dom/jsx.js';
import { innerHtml, outerHtml } from '../../../src/dom/serialize.js';

const h = (type, props, ...children) => ({ type, props: { children, ...props } });
const markup = (element) => innerHtml(jsxToDocument(element).body);

test('components, fragments and lists flatten, and text stays text', () => {
  const Item = ({ label }) => h('li', { className: 'a', hidden: false, onClick() {} }, label, 0, null, false);
  const Memo = { $$typeof: Symbol.for('react.memo'), type: Item };
  const items = h(Symbol.for('react.fragment'), {}, [h(Item, { label: '<b>' })], h(Memo, { label: 'x' }));
  expect(markup(h('ul', {}, items))).toBe('<ul><li class="a">&lt;b&gt;0</li><li class="a">x0</li></ul>');
});

test('style objects get units as in React', () => {
  const style = {
    marginTop: 4,
    lineHeight: 1.5,
    WebkitLineClamp: 2,
    '--gap': 3,
    color: undefined,
    background: 'url(data:a;b)',
  };
  expect(markup(h('p', { style }))).toBe(
    '<p style="margin-top:4px;line-height:1.5;-webkit-line-clamp:2;--gap:3;background:url(data:a;b)"></p>',
  );
});

test.each(['red;display:none', '"', 'rgb(', '/*', '\\'])(
  'the style value %j cannot reach other declarations',
  (color) => {
    expect(markup(h('p', { style: { color, top: 0 } }))).toBe('<p style="top:0"></p>');
  },
);

test('SVG props take their attribute names', () => {
  expect(markup(h('svg', { viewBox: '0 0 1 1' }, h('linearGradient', { stopColor: 'red', xlinkHref: '#a' })))).toBe(
    '<svg viewBox="0 0 1 1"><linearGradient stop-color="red" xlink:href="#a"></linearGradient></svg>',
  );
});

test('a whole page keeps its own html and body', () => {
  const page = h('html', { lang: 'fr' }, h('body', { dangerouslySetInnerHTML: { __html: '<b>a' } }));
  expect(outerHtml(jsxToDocument(page))).toBe(
    '<!DOCTYPE html><html lang="fr"><head></head><body><b>a</b></body></html>',
  );
});

test('async components keep their order', async () => {
  const Late = async ({ children }) => children;
  expect(innerHtml((await jsxToDocument(h('p', {}, h(Late, {}, h(Late, {}, 'a')), 'b'))).body)).toBe('<p>ab</p>');
});

test('faults name their cause', () => {
  const Endless = () => h(Endless);
  const Broken = ({ user }) => user.name;
  expect(() => markup(h(Endless))).toThrow('limits.nestingDepth');
  expect(() => markup(h(Broken))).toThrow('The component Broken threw');
  expect(() => markup(h(undefined))).toThrow('not undefined');
  expect(() => markup(h('p', {}, { a: 1 }))).toThrow('{a}');
});

test('a class component gets its default props', () => {
  class Label {
    static defaultProps = { text: 'a' };
    render() {
      return this.props.text;
    }
  }
  expect(markup([h(Label, { text: undefined }), h(Label, { text: 'b' })])).toBe('ab');
});

test('a consumer sees the nearest provider, or else the default', () => {
  const react = { $$typeof: Symbol.for('react.context'), _currentValue: 'a' };
  const preact = Object.assign(() => {}, { __: 'a' });
  const preactConsumer = Object.assign(() => {}, { contextType: preact });
  Object.assign(preact, { Provider: preact, Consumer: preactConsumer });
  for (const [provider, consumer] of [
    [react, { $$typeof: Symbol.for('react.consumer'), _context: react }],
    [preact, preactConsumer],
  ]) {
    const shown = h(consumer, { children: (value) => value });
    expect(markup([shown, h(provider, { value: 'b' }, shown)])).toBe('ab');
  }
});
