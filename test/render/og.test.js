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

const Styled = () => h('p', { tw: 'p-4' });

test.each([
  ['no sheet', h(Styled), {}, ['p.p-4']],
  ['a sheet without classes', h(Styled), { css: 'p{margin:0.5em}' }, ['p.p-4']],
  ['a sheet in css', h(Styled), { css: '.p-4{padding:1rem}' }, []],
  ['a sheet in the template', h('div', {}, h(Styled), h('style', {}, '.p-4{padding:1rem}')), {}, []],
])('tw with %s warns only if it can do nothing', async (_, element, options, expected) => {
  const warnings = [];
  await draw(element, { ...options, onWarning: (warning) => warnings.push(warning) });
  expect(warnings.map((warning) => warning.element)).toEqual(expected);
});

test('without onWarning, the process is warned of such a tw, once', async () => {
  const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  await Promise.all([draw(h(Styled)), draw(h(Styled))]);
  expect(emitWarning.mock.calls.map(([message]) => message)).toEqual([expect.stringContaining('css option')]);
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
