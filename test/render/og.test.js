import { readFileSync } from 'node:fs';
import { createElement as h } from 'react';
import { expect, test, vi } from 'vitest';
import { ImageResponse } from '../../render/og.ts';
import { decode } from '../support/pixels.js';

const [RED, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
const FULL = { width: '100%', height: '100%' };
const dot = (style) => h('div', { style: { width: 10, height: 10, background: 'red', ...style } });
const draw = async (element, options) =>
  decode(Buffer.from(await new ImageResponse(element, { width: 100, height: 60, ...options }).arrayBuffer()));

test('the response is a cacheable 1200 × 630 PNG, with the caller’s status and headers', async () => {
  const response = new ImageResponse(dot(), { status: 201, headers: { 'Cache-Control': 'no-store' } });
  expect([response.status, ...response.headers.values()]).toEqual([201, 'no-store', 'image/png']);
  const image = await decode(Buffer.from(await response.arrayBuffer()));
  expect([image.width, image.height, image.at(0, 0), image.at(20, 20)]).toEqual([1200, 630, RED, CLEAR]);
});

test('flex properties work without display', async () => {
  const image = await draw(h('div', { style: { ...FULL, alignItems: 'center', justifyContent: 'center' } }, dot()));
  expect(image.at(50, 30)).toEqual(RED);
});

test('an absolute backdrop lies under what follows it', async () => {
  const image = await draw(
    h('div', { style: FULL }, dot({ ...FULL, position: 'absolute', background: 'blue' }), dot()),
  );
  expect([image.at(5, 5), image.at(50, 30)]).toEqual([RED, BLUE]);
});

test('tw names classes of the given sheet', async () => {
  const css = '.size-full{width:100%;height:100%}.bg-blue{background:blue}';
  expect((await draw(h('div', { tw: 'size-full', className: 'bg-blue' }), { css })).at(99, 59)).toEqual(BLUE);
});

test('tw needs no sheet, leaves className alone, and keeps nothing from the template before', async () => {
  const classes = 'size-full bg-[blue]';
  expect((await draw(h('div', { tw: classes }))).at(99, 59)).toEqual(BLUE);
  expect((await draw(h('div', { tw: 'flex', className: classes }))).at(99, 59)).toEqual(CLEAR);
});

test('what Satori refuses is laid out as in a browser', async () => {
  const blocks = await draw(h('div', {}, dot(), dot({ background: 'blue' })));
  expect([blocks.at(5, 5), blocks.at(5, 15)]).toEqual([RED, BLUE]);
  const grid = await draw(h('div', { style: { display: 'grid', gap: 10, gridAutoFlow: 'column' } }, dot(), dot()));
  expect([grid.at(15, 5), grid.at(25, 5)]).toEqual([CLEAR, RED]);
});

test('without onWarning, the process hears once of what is missing, and what to do', async () => {
  const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  // No font has this code point yet, which Unicode has set aside for emoji.
  const template = (file) => h('p', { tw: 'flex no-such' }, h('img', { src: `http://localhost/${file}` }), '\u{1FAFF}');
  await draw(template('a.png'), { onWarning() {} });
  expect(emitWarning).not.toHaveBeenCalled();
  await Promise.all([draw(template('a.png')), draw(template('b.png'))]);
  expect(emitWarning.mock.calls.map(([message]) => message).sort()).toEqual([
    expect.stringMatching(/U\+1FAFF: pass an emoji font/),
    expect.stringContaining('add localhost to network.hosts'),
    'Tailwind has no class no-such',
  ]);
  emitWarning.mockRestore();
});

test('lineClamp cuts text', async () => {
  const style = { display: 'block', lineClamp: 2, lineHeight: '20px', background: 'blue', color: 'blue' };
  const image = await draw(h('div', { style }, 'many words '.repeat(9)));
  expect([image.at(0, 39), image.at(0, 40)]).toEqual([BLUE, CLEAR]);
});

test('the first font is the default', async () => {
  const data = readFileSync('node_modules/@expo-google-fonts/cousine/400Regular/Cousine_400Regular.ttf');
  const text = h('div', { style: { fontSize: 50, background: 'blue', color: 'blue' } }, 'iii');
  const image = await draw(text, { fonts: [{ name: 'Mine', data: new Uint8Array(data).buffer }] });
  expect([image.at(89, 5), image.at(91, 5)]).toEqual([BLUE, CLEAR]);
});

test('a failure comes out of the body', async () => {
  await expect(new ImageResponse(dot(), { width: -1 }).arrayBuffer()).rejects.toThrow('width');
});
