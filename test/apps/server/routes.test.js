import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createEngine } from '../../../render/index.ts';
import { ensureSystemPackages } from '../../../scripts/system-packages.mjs';
import { launchChromium } from '../../support/chromium.js';
import { busyPage, makePdf } from '../../support/pdf.js';
import { bytesOf, childrenOf, failureOf, jsonOf, startServer } from '../../support/services.js';
import { decode, paintImage } from '../../support/tiles.js';

const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
];
const folder = mkdtempSync(`${tmpdir()}/quoin-test-`);
const root = `${folder}/root`;
let server;

beforeAll(async () => {
  mkdirSync(`${root}/Pläne`, { recursive: true });
  writeFileSync(`${root}/Pläne/a b.pdf`, makePdf([busyPage(600, 400), { width: 144, height: 72 }]));
  const quarters = paintImage(600, 400, (x, y) => [RED, GREEN, BLUE, WHITE][(x >= 300) + 2 * (y >= 200)]).png();
  for (const file of ['root/quarters.png', 'root/.hidden.png', 'outside.png'])
    await quarters.toFile(`${folder}/${file}`);
  symlinkSync(`${folder}/outside.png`, `${root}/link.png`);
  writeFileSync(`${root}/page.html`, '<p>Private');
  server = await startServer('--root', root, '--processes', '2', '--max-body', '1MB', '--limit', 'elements=1000');
});

afterAll(async () => {
  await server?.stop();
  rmSync(folder, { recursive: true });
});

describe('pages', () => {
  const html =
    '<!doctype html><body style="margin:0"><p style="margin:0;width:10.5px;height:20px;opacity:.5;background:red">';

  test('render writes PDF/A with attachments, or says why it cannot', async () => {
    const options = { format: 'pdf', pdfa: '3b', tagged: true };
    const attachments = [{ name: 'a.bin', base64: 'AP8=', description: null }];
    expect(await bytesOf(server.post('/v1/render', { html, ...options, attachments }))).toEqual(
      await (
        await createEngine()
      ).render(html, { ...options, attachments: [{ name: 'a.bin', data: Buffer.from([0, 255]) }] }),
    );
    for (const wrong of [
      { pdfua: true },
      { attachments: [{ name: 'a' }] },
      { attachments: [{ name: 'a', file: 'page.html' }] },
    ])
      expect((await server.post('/v1/render', { html, ...options, ...wrong })).status).toBe(400);
  });

  test('render prints on paper', async () => {
    const options = { paper: 'A8', format: 'pdf', pages: '2', footer: '<b class=totalPages></b>' };
    const document = 'a<p style="break-before:page">b';
    expect(await bytesOf(server.post('/v1/render', { html: document, ...options }))).toEqual(
      await (await createEngine()).print(document, options),
    );
  });

  test("render gives the library's bytes, with their type and size", async () => {
    const options = { width: 40, height: 30, scale: 2 };
    expect(await bytesOf(server.post('/v1/render', { html, ...options }))).toEqual(
      await (await createEngine()).render(html, options),
    );
    const { headers } = await server.post('/v1/render', { html, format: 'raw', width: 40 });
    expect(['content-type', 'content-length', 'quoin-height'].map((name) => headers.get(name))).toEqual([
      'application/octet-stream',
      '3200',
      '20',
    ]);
  });

  test('layout and layers', async () => {
    expect((await jsonOf(server.post('/v1/layout', { html, selector: 'p' }))).boxes).toMatchObject([
      { element: 'p', exact: { width: 10.5 }, snapped: { width: 11 } },
    ]);
    expect((await jsonOf(server.post('/v1/layers', { html, within: 'p' }))).layers).toMatchObject([
      { element: 'p', stackingReasons: ['opacity'] },
    ]);
  });

  test('a page reads files under the root alone, and warnings are safe in a header', async () => {
    const draw = (src) =>
      server.post('/v1/render', { html: `<body style="margin:0"><img src="${src}">`, width: 60, height: 60 });
    expect((await decode(await bytesOf(draw('quarters.png')))).at(50, 50)).toEqual(RED);
    for (const src of ['../outside.png', 'link.png', '../日本.png']) {
      const response = await draw(src);
      expect(JSON.parse(response.headers.get('quoin-warnings'))[0].message).toContain(src.replace('..', ''));
      expect((await decode(await bytesOf(response))).at(50, 50)).toEqual(WHITE);
    }
  });

  test.each([
    ['{"html":', 400, 'INVALID_INPUT'],
    ['', 400, 'INVALID_ARGUMENT'],
    [{ html: 1 }, 400, 'INVALID_ARGUMENT'],
    [{ html, width: '800' }, 400, 'INVALID_ARGUMENT'],
    [{ html, format: 'gif' }, 400, 'INVALID_ARGUMENT'],
    ...['root', 'network', 'loader', 'baseUrl', 'file', 'fonts'].map((name) => [
      { html, [name]: folder },
      400,
      'INVALID_ARGUMENT',
    ]),
    [{ html, limits: { elements: 1001 } }, 400, 'INVALID_ARGUMENT'],
    [{ html, selector: 'p[' }, 400, 'INVALID_SELECTOR'],
    [{ html, limits: { elements: 2 } }, 413, 'LIMIT_EXCEEDED'],
    [{ html: '<br>'.repeat(1001) }, 413, 'LIMIT_EXCEEDED'],
    [{ html, width: 30_000, height: 30_000 }, 413, 'LIMIT_EXCEEDED'],
    [{ html: 'x'.repeat(8e6) }, 413, 'LIMIT_EXCEEDED'],
  ])('bad request %# is answered with its cause', async (body, status, code) => {
    expect(await failureOf(server.post('/v1/render', body))).toEqual([status, code]);
  });

  test('other faults are JSON too', async () => {
    expect((await jsonOf(server.post('/v1/layout', { html, widht: 1 }))).message).toContain('"widht"');
    expect(await failureOf(server.post('/v1/render', html, { 'content-type': 'text/plain' }))).toEqual([
      415,
      'UNSUPPORTED_FORMAT',
    ]);
    expect(await failureOf(server.get('/nowhere'))).toEqual([404, 'NOT_FOUND']);
    expect(await failureOf(server.get('/dzi/%zz.dzi'))).toEqual([400, 'INVALID_ARGUMENT']);
    const foreign = await new Promise((resolve) =>
      get(`${server.url}/metrics`, { headers: { host: 'other.test' } }, resolve),
    );
    expect(foreign.resume().statusCode).toBe(403);
  });

  test('health, metrics and the API describe the server', async () => {
    expect(await jsonOf(server.get('/healthz'))).toEqual({ status: 'ok' });
    expect(await server.metric('quoin_processes')).toBe(2);
    const { paths } = await jsonOf(server.get('/openapi.json'));
    expect(paths['/v1/render'].post.requestBody.content['application/json'].schema.required).toEqual(['html']);
    expect(Object.keys(paths['/v1/navigation/sessions/{id}']).sort()).toEqual(['delete', 'get', 'patch', 'put']);
  });
});

describe('navigation sessions', () => {
  async function open(body) {
    const response = await server.post('/v1/navigation/sessions', body);
    expect(response.status).toBe(201);
    const path = response.headers.get('location');
    return { path, press: (key) => jsonOf(server.post(`${path}/move`, { key })) };
  }
  const item = (id, x) => ({ id, x, y: 0, width: 50, height: 50 });

  test('of items: move, explain, update, audit, draw and delete', async () => {
    const { path, press } = await open({ items: [item('a', 0), item('b', 100), item('c', 200)], focus: 'a' });
    expect(await jsonOf(server.post(`${path}/explain`, { key: 'right' }))).toMatchObject({
      to: 'b',
      candidates: [{ target: 'b' }, { target: 'c' }],
    });
    expect((await Promise.all([press('right'), press('right')])).map(({ to }) => to).sort()).toEqual(['b', 'c']);
    expect(await jsonOf(server.send('PATCH', path, { items: [item('d', 260)], remove: ['c'] }))).toMatchObject({
      focused: 'd',
    });
    expect(await failureOf(server.send('PUT', path, { items: [item('a', 0), item('a', 9)] }))).toEqual([
      400,
      'INVALID_INPUT',
    ]);
    expect(await jsonOf(server.get(`${path}/audit`))).toMatchObject({
      passed: true,
      start: 'd',
      targets: ['a', 'b', 'd'],
    });
    const map = await server.get(`${path}/picture`);
    expect((await decode(await bytesOf(map))).width).toBe(Number(map.headers.get('quoin-width')));
    expect((await server.send('DELETE', path)).status).toBe(204);
    expect(await failureOf(server.get(path))).toEqual([404, 'NOT_FOUND']);
  });

  test('of a page: focus and scrolling outlive explanations, processes and edits', async () => {
    const style =
      '<!doctype html><style>body{margin:0}a{display:block;height:100px;outline:0}a:focus{background:red}</style>';
    const links = '<a href=# id=a></a><a href=#></a><a href=# id=c></a><a href=# id=d></a>';
    const viewport = { width: 50, height: 150 };
    const { path, press } = await open({ html: style + links, ...viewport, focus: '#a' });
    expect(await press('down')).toMatchObject({
      to: 'body > a:nth-of-type(2)',
      scrolls: [{ element: 'html', top: 50 }],
    });
    expect(await jsonOf(server.post(`${path}/explain`, { key: 'up' }))).toMatchObject({ to: '#a' });
    const picture = await bytesOf(server.get(`${path}/picture`));
    const { at } = await decode(picture);
    expect([at(5, 49), at(5, 50)]).toEqual([WHITE, RED]);

    for (const pid of childrenOf(server.pid)) process.kill(pid, 'SIGKILL');
    await expect.poll(() => childrenOf(server.pid)).toEqual([]);
    expect(await bytesOf(server.get(`${path}/picture`))).toEqual(picture);
    expect(await press('forward')).toMatchObject({ to: '#c' });
    expect(await jsonOf(server.send('PUT', path, { html: `${style}<p>New</p>${links}`, ...viewport }))).toMatchObject({
      focused: '#c',
    });
    expect(await jsonOf(server.send('PUT', path, { html: '<a id=c hidden href=#></a>' }))).toMatchObject({
      focused: null,
    });
  });

  test('focus within a frame is taken up again', async () => {
    const html = '<iframe srcdoc="<button id=a>A</button><button id=b>B</button>"></iframe>';
    const { path, press } = await open({ html, focus: 'iframe >> #a' });
    await server.send('PUT', path, { html });
    expect(await press('right')).toMatchObject({ from: 'body > iframe >> #a', to: 'body > iframe >> #b' });
  });
});

describe('tiles', () => {
  const PLAN = encodeURIComponent('Pläne/a b.pdf');
  const iiif = async (request) => decode(await bytesOf(server.get(`/iiif/3/quarters.png/${request}`)));

  test("a DZI tile is the library's, with CORS and an ETag", async () => {
    const pyramid = await (await createEngine()).openPyramid({ file: `${root}/Pläne/a b.pdf` });
    expect(await (await server.get('/dzi/Pläne/a b.pdf.dzi')).text()).toBe(pyramid.descriptor());
    const url = `/dzi/${PLAN}_files/11/2_1.jpg`;
    const response = await server.get(url);
    expect(await bytesOf(response)).toEqual(await pyramid.tile(11, 2, 1));
    await pyramid.close();
    expect(response.headers.get('access-control-allow-origin')).toBe('*');
    expect((await server.get(url, { 'if-none-match': response.headers.get('etag') })).status).toBe(304);
    expect(await (await server.get(`/dzi/${PLAN};2.dzi`)).text()).toContain('Width="300" Height="150"');
  });

  test('a changed file is opened again', async () => {
    let etag = '';
    for (const width of [30, 400]) {
      await paintImage(width, 10, () => RED)
        .png()
        .toFile(`${root}/changing.png`);
      const response = await server.get('/iiif/3/changing.png/info.json', { 'if-none-match': etag });
      expect(await response.json()).toMatchObject({ width });
      etag = response.headers.get('etag');
    }
  });

  test('what is not a picture under the root is not served', async () => {
    for (const id of ['none.png', '..%2Foutside.png', 'link.png', '.hidden.png', 'Pläne', 'a%00b', `${PLAN};3`])
      expect(await failureOf(server.get(`/iiif/3/${id}/info.json`)), id).toEqual([404, 'NOT_FOUND']);
    expect(await failureOf(server.get('/dzi/quarters.png_files/10/9_9.jpg'))).toEqual([404, 'NOT_FOUND']);
    expect(await jsonOf(server.get('/dzi/page.html.dzi'))).toMatchObject({
      code: 'UNSUPPORTED_FORMAT',
      message: expect.stringMatching(/^page.html is/),
    });
  });

  test('an error names a file as the client did, whatever signs the name holds', async () => {
    writeFileSync(`${root}/a$&.png`, '');
    expect(await jsonOf(server.get('/iiif/3/a%24%26.png/info.json'))).toMatchObject({ message: 'a$&.png is empty' });
  });

  test('IIIF information, its media types and the redirect to it', async () => {
    const base = await server.get(`/iiif/3/${PLAN}`);
    expect([base.status, base.headers.get('location')]).toEqual([303, `${server.url}/iiif/3/${PLAN}/info.json`]);
    const response = await server.get(`/iiif/3/${PLAN}/info.json`);
    expect(response.headers.get('content-type')).toBe(
      'application/ld+json;profile="http://iiif.io/api/image/3/context.json"',
    );
    expect(await response.json()).toMatchObject({
      id: `${server.url}/iiif/3/${PLAN}`,
      type: 'ImageService3',
      profile: 'level2',
      width: 1250,
    });
    expect(
      (await server.get(`/iiif/3/${PLAN}/info.json`, { accept: 'application/json' })).headers.get('content-type'),
    ).toBe('application/json');
  });

  test.each([
    ['full/max/0/default.png', 600, 400, RED],
    ['square/100,/0/color.png', 100, 100, RED],
    ['400,0,900,100/,50/0/default.png', 100, 50, GREEN],
    ['pct:0,60,40,40/pct:50/0/default.png', 120, 80, BLUE],
    ['full/!60,60/90/default.png', 40, 60, BLUE],
    ['full/30,50/180/default.png', 30, 50, WHITE],
    ['full/60,/!0/default.png', 60, 40, GREEN],
    ['full/60,/!90/default.png', 40, 60, WHITE],
    ['0,0,10,10/^20,/0/default.png', 20, 20, RED],
    ['full/60,/0/bitonal.png', 60, 40, [0, 0, 0, 255]],
  ])('IIIF %s', async (request, width, height, corner) => {
    const image = await iiif(request);
    expect([image.width, image.height, image.at(2, 2)]).toEqual([width, height, corner]);
  });

  test('IIIF gray, and requests that its specification calls errors', async () => {
    expect(new Set((await iiif('full/60,/0/gray.jpg')).at(2, 2).slice(0, 3)).size).toBe(1);
    const regions = ['600,0,9,9/max', '0,0,0,9/max', '1,2,3/max', '-1,0,9,9/max'];
    const sizes = ['full', '601,', 'pct:100.01', '0,', ',', '^99999,', '!0,5'].map((size) => `full/${size}`);
    const rest = ['45/default.jpg', '0/best.jpg', '0/default.xyz', '0/default'].map((tail) => `full/max/${tail}`);
    for (const request of [...[...regions, ...sizes].map((head) => `${head}/0/default.jpg`), ...rest])
      expect((await server.get(`/iiif/3/quarters.png/${request}`)).status, request).toBe(400);
  });
});

test('the playground edits, navigates and shows tiles in Chromium', async () => {
  ensureSystemPackages(['poppler-utils']);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('response', (response) => response.status() >= 400 && faults.push(response.url()));
    const status = (text) => page.locator('#status', { hasText: text }).waitFor();
    await page.goto(server.url);
    await status('No warnings');
    await page.click('#screen');
    for (const key of ['ArrowDown', 'ArrowRight', 'ArrowDown']) await page.keyboard.press(key);
    await status('Focus is on #search');
    expect(await page.textContent('#layers')).toContain('a#search');
    expect(await page.textContent('#navigation')).toMatch(/^down: #films → #search +#search: apart/);
    await page.click('#audit');
    await status('The audit has passed');
    expect(await page.textContent('#navigation')).toContain('of 8 in all');
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
    expect((await decode(Buffer.concat(await (await download.createReadStream()).toArray()))).width).toBe(640);
    const [printed] = await Promise.all([page.waitForEvent('download'), page.click('#print')]);
    const pdf = Buffer.concat(await (await printed.createReadStream()).toArray());
    expect(execFileSync('pdfinfo', ['-'], { input: pdf, encoding: 'utf8' })).toContain('(A4)');
    await status('Saved page.pdf');

    await page.fill('#source', '<html style="background:#00f"><p id="<b>">');
    await page.locator('#boxes li', { hasText: 'p#<b>' }).waitFor();
    expect((await decode(await page.locator('#picture').screenshot())).at(50, 50)).toEqual(BLUE);

    await page.check('[value=tiles]');
    await page.fill('#file', 'quarters.png');
    for (const layout of ['dzi', 'iiif']) {
      await page.selectOption('#layout', layout);
      await page.click('#tile-form button');
      await status(`Showing ${layout}`);
      const { at, width, height } = await decode(await page.locator('#viewer').screenshot());
      expect(at((width >> 1) + 99, (height >> 1) - 99).map((value) => 255 * (value > 127))).toEqual(GREEN);
    }
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
