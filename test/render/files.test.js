// Files as people save them, and which of them a page may reach.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { afterAll, describe, expect, test } from 'vitest';
import { engine } from '../support/page.js';

const folder = mkdtempSync(path.join(tmpdir(), 'quoin-files-'));
const red = () => sharp({ create: { width: 40, height: 20, channels: 3, background: 'red' } });
const RED_PNG = await red().png().toBuffer();

const requests = [];
const server = createServer(({ url }, response) => {
  requests.push(url);
  response.end(RED_PNG);
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const host = `127.0.0.1:${server.address().port}`;

afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

function save(name, contents) {
  const file = path.join(folder, name);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, contents);
  return file;
}

const openSaved = (contents, options, name = 'site/page.html') =>
  engine.open({ file: save(name, contents) }, { width: 200, height: 100, ...options });

async function showsRed(page) {
  const pixels = await page.toBuffer('raw');
  return pixels.some((value, i) => i % 4 === 0 && value > 240 && pixels[i + 1] < 16);
}

describe('spellings', () => {
  const CLEAN = '<!doctype html>\n<pre>café €\nnext</pre>\n';
  const utf16 = Buffer.from(`\uFEFF${CLEAN}`, 'utf16le');

  test.each([
    ['UTF-8 with its mark', `\uFEFF${CLEAN}`],
    ['UTF-16LE', utf16],
    ['UTF-16BE', Buffer.from(utf16).swap16()],
    ['Windows-1252', Buffer.from(CLEAN.replace('€', '\x80'), 'latin1')],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['upper-case tags', CLEAN.replace(/<.*?>/g, (tag) => tag.toUpperCase())],
  ])('%s gives the clean file’s pixels', async (_, contents) => {
    const expected = await (await openSaved(CLEAN)).toBuffer();
    expect((await (await openSaved(contents)).toBuffer()).equals(expected)).toBe(true);
  });

  test('Shift_JIS is read by its meta element', async () => {
    const page = await openSaved(Buffer.from('<meta charset=Shift_JIS><p>\x93\xfa\x96\x7b', 'latin1'));
    expect(page.querySelector('p').textContent).toBe('日本');
  });

  test('text that starts as a BMP file does is still HTML', async () => {
    expect((await openSaved('BMW invoice for <b>May</b>')).querySelector('b').textContent).toBe('May');
  });

  test('paths may hold spaces, signs and any letters', async () => {
    save('mes pages #1/été 100%/画像 1.png', RED_PNG);
    for (const src of ['été 100%/画像 1.png', 'été%20100%25/画像%201.png?v=2', 'été 100%\\画像 1.png'])
      expect(await showsRed(await openSaved(`<img src="${src}">`, {}, 'mes pages #1/ü.html')), src).toBe(true);
  });

  test.each(['jpeg', 'webp', 'avif', 'gif'])('a %s named .png is drawn', async (format) => {
    save('site/wrong.png', await red().toFormat(format).toBuffer());
    expect(await showsRed(await openSaved('<img src=wrong.png>'))).toBe(true);
  });

  test('EXIF turns a photo', async () => {
    save('site/photo.jpg', await red().withMetadata({ orientation: 6 }).jpeg().toBuffer());
    const image = (await openSaved('<img src=photo.jpg>')).querySelector('img');
    expect([image.offsetWidth, image.offsetHeight]).toEqual([20, 40]);
  });

  test.each([
    ['<img src=none.png srcset="none.png 1x, red.png 2x">', 20],
    [
      '<picture><source media="(min-width:900px)" srcset=none.png><source srcset=red.png><img src=none.png></picture>',
      40,
    ],
    [`<img src="data:image/png;base64,${RED_PNG.toString('base64').replace(/.{40}/g, '$&\r\n')}">`, 40],
  ])('the right image is chosen (%#)', async (html, width) => {
    save('site/red.png', RED_PNG);
    const page = await openSaved(html, { scale: 2 });
    expect([page.querySelector('img').offsetWidth, page.warnings]).toEqual([width, []]);
  });
});

describe.each([
  ['an image', (url) => `<img src="${url}">`],
  ['a base element', (url) => `<base href="${url}"><img src="?">`],
  ['a frame', (url) => (save('site/sub/frame.html', `<img src="${url}">`), '<iframe src=sub/frame.html></iframe>')],
  ['srcdoc', (url) => `<iframe srcdoc="<img src='${url}'>"></iframe>`],
  [
    'an import',
    (url) => (save('site/sub/a.css', `html{background:url(${url})}`), '<style>@import "sub/a.css";</style>'),
  ],
  ['inline SVG', (url) => `<svg><image href="${url}" width=40 height=20 /></svg>`],
])('%s has the page’s rights', (_, pageFor) => {
  const fileUrl = (name) => pathToFileURL(path.join(folder, name)).href;

  test('to files under the root, symlinks resolved', async () => {
    save('site/inside.png', RED_PNG);
    rmSync(path.join(folder, 'site/link.png'), { force: true });
    symlinkSync(save('site-private/outside.png', RED_PNG), path.join(folder, 'site/link.png'));
    expect(await showsRed(await openSaved(pageFor(fileUrl('site/inside.png'))))).toBe(true);
    for (const name of ['site-private/outside.png', 'site/link.png']) {
      const page = await openSaved(pageFor(fileUrl(name)));
      expect([await showsRed(page), page.warnings[0]?.code]).toEqual([false, 'RESOURCE_REFUSED']);
    }
  });

  test('to listed hosts', async () => {
    const html = pageFor(`http://${host}/red.png`);
    requests.length = 0;
    expect([await showsRed(await openSaved(html)), requests]).toEqual([false, []]);
    expect(await showsRed(await openSaved(html, { network: { hosts: [host] } }))).toBe(true);
  });
});

test.each(['image', 'feImage', 'use', 'xi:include'])(
  'the %s of an SVG image reaches no further than its page',
  async (tag) => {
    const outside = save('site-private/outside.png', RED_PNG);
    requests.length = 0;
    for (const url of [pathToFileURL(outside), outside, '../site-private/outside.png', `http://${host}/red.png`]) {
      const part = `<${tag} href="${url}" width="40" height="20"/>`;
      const body =
        tag === 'feImage' ? `<filter id="f">${part}</filter><rect width="40" height="20" filter="url(#f)"/>` : part;
      const namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xi="http://www.w3.org/2001/XInclude"';
      save('site/picture.svg', `<svg ${namespaces} width="40" height="20">${body}</svg>`);
      expect(await showsRed(await openSaved('<img src=picture.svg>'))).toBe(false);
    }
    expect(requests).toEqual([]);
  },
);

test('HTML given as text reads no file without a root', async () => {
  const page = await engine.open({ html: `<img src="${pathToFileURL(save('site/inside.png', RED_PNG))}">` });
  expect([await showsRed(page), page.warnings[0].code]).toEqual([false, 'RESOURCE_REFUSED']);
});
