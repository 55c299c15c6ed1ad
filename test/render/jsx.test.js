import * as preact from 'preact';
import * as preactCompat from 'preact/compat';
import * as react from 'react';
import { jsx } from 'react/jsx-runtime';
import { describe, expect, test } from 'vitest';
import { engine, rects } from '../support/page.js';

const bodyOf = async (element) => (await engine.open({ jsx: element })).body.innerHTML;

describe.each([
  ['React', react, react],
  ['Preact', preact, preactCompat],
])('%s', (_, { createElement: h, Fragment, Component, createContext }, { memo, forwardRef, useState }) => {
  test('components, fragments and style objects draw as their HTML does', async () => {
    const Row = ({ label, children }) => h(Fragment, null, h('b', { className: 'label' }, label), children);
    const rows = ['<a>', 'b'].map((label, key) => h(Row, { label, key }, key, false, null));
    const card = h('div', { style: { display: 'flex', gap: 10, lineHeight: 2, backgroundColor: 'gold' } }, rows);
    const html = '<div style="display:flex;gap:10px;line-height:2;background:gold"><b>&lt;a></b>0<b>b</b>1</div>';
    expect((await engine.render(card)).equals(await engine.render(`<!doctype html>${html}`))).toBe(true);
  });

  test('classes, memo and forwardRef are unwrapped', async () => {
    class Title extends Component {
      render() {
        return h('h1', null, this.props.text);
      }
    }
    const Note = memo(({ text }) => h('p', null, text));
    const Field = forwardRef(({ text }) => h('i', null, text));
    const parts = [Title, Note, Field].map((type, key) => h(type, { key, text: key }));
    expect(await bodyOf(h(Fragment, null, parts))).toBe('<h1>0</h1><p>1</p><i>2</i>');
  });

  test('a consumer gets the nearest provider’s value', async () => {
    const Theme = createContext('light');
    const name = h(Theme.Consumer, null, (theme) => h('p', null, theme));
    expect(await bodyOf(h(Fragment, null, h(Theme.Provider, { value: 'dark' }, name), name))).toBe(
      '<p>dark</p><p>light</p>',
    );
  });

  test('a hook is an error that says so', async () => {
    const Counter = () => useState(0)[0];
    await expect(engine.render(h(Counter))).rejects.toThrow(/Counter threw.*hooks are not supported/s);
  });
});

test('the automatic runtime’s elements work', async () => {
  const page = await engine.open({ jsx: jsx('div', { style: { width: 30, height: 20 }, children: 'a' }) });
  expect(rects(page, 'div')).toEqual([[8, 8, 30, 20]]);
});
