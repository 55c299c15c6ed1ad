import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createEngine } from '../../render/index.ts';
import { DEFAULT_LIMITS } from '../../src/base/limits.ts';
import { engine, open, rects } from '../support/page.js';

const doubling = Array.from({ length: 40 }, (_, i) => `--v${i + 1}:var(--v${i}) var(--v${i})`).join(';');
const HUGE_PNG = Buffer.from(readFileSync('fixtures/paint/controls.png'));
for (const at of [16, 20]) HUGE_PNG.writeUInt32BE(60_000, at);
/** Twelve levels, each of which holds ten references to the one before. */
const levels = (make) => Array.from({ length: 12 }, (_, i) => make(`a${i + 1}`, `a${i}`)).join('');
const pyramid = (name, refer) => levels((id, below) => `<${name} id=${id}>${refer(`#${below}`).repeat(10)}</${name}>`);
const ENTITIES = `<!DOCTYPE svg [<!ENTITY a0 "">${levels((id, below) => `<!ENTITY ${id} "${`&${below};`.repeat(10)}">`)}]><svg>&a12;</svg>`;

/** For each limit, pages that pass its default. */
const TOO_MUCH = {
  htmlBytes: [() => ['a'.repeat(DEFAULT_LIMITS.htmlBytes + 1)]],
  cssBytes: [
    () => ['<link rel=stylesheet href=a:b>', { loader: () => Buffer.alloc(DEFAULT_LIMITS.cssBytes + 1, ' ') }],
  ],
  resourceBytes: [() => ['<img src=a:b>', { loader: () => new Uint8Array(DEFAULT_LIMITS.resourceBytes + 1) }]],
  elements: [() => ['<br>'.repeat(DEFAULT_LIMITS.elements)]],
  nestingDepth: [
    () => ['<div>'.repeat(100_000)],
    () => [`<style>${'a{'.repeat(100_000)}</style>`],
    () => [`<style>${':is('.repeat(100_000)}{}</style>`],
    () => [`<p style="width:${'calc('.repeat(100_000)}">`],
  ],
  outputPixels: [() => ['', { width: 20_000, height: 20_000 }]],
  decodedPixels: [() => ['<img src=a:b>', { loader: () => HUGE_PNG }]],
  importDepth: [() => ['<link rel=stylesheet href=a:b>', { loader: (url) => `@import "${url}b";` }]],
  frameDepth: [() => ['<iframe src=a:b></iframe>', { loader: (url) => `<iframe src=${url}b></iframe>` }]],
  varExpansion: [() => [`<p style="--v0:a;${doubling};width:var(--v40)">`]],
  gridTracks: [() => ['<div style="display:grid;grid-template-columns:repeat(9999999,1px)"><p>']],
  tableSlots: [() => [`<table><tr>${'<td colspan=1000>'.repeat(200)}${'<tr>'.repeat(200)}`]],
  pages: [() => ['<p style="height:2e7px">', { paper: 'A6', format: 'pdf' }]],
  blurRadius: [() => ['<p style="box-shadow:0 0 9999px">a'], () => ['<p style="filter:blur(9999px)">a']],
  svgElements: [
    () => [`<svg>${pyramid('g', (id) => `<use href=${id} />`)}`],
    () => [
      `<svg>${pyramid('mask', (id) => `<rect width=9 height=9 mask="url(${id})" />`)}<circle r=9 mask="url(#a12)" />`,
    ],
    () => [
      `<svg>${pyramid('marker', (id) => `<path d="M0 0H1" marker-end="url(${id})" />`)}<line marker-end="url(#a12)" />`,
    ],
  ],
  svgDashes: [() => [`<svg>${'<path d="M0 9H800" stroke=red stroke-dasharray=.001 />'.repeat(9)}`]],
  filterPixels: [
    () => [
      '<svg><filter id=f x=-1e5 y=-1e5 width=2e5 height=2e5><feDisplacementMap scale=1e6 /></filter><circle r=9 filter="url(#f)" />',
    ],
  ],
  entityExpansion: [() => ['<img src=a:b>', { loader: () => ENTITIES }]],
};

test.each(Object.keys(DEFAULT_LIMITS).flatMap((name) => TOO_MUCH[name].map((make, i) => [name, i, make])))(
  'passing %s is an error that names it (%i)',
  async (name, _, make) => {
    await expect(engine.render(...make())).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringContaining(`limits.${name}`),
    });
  },
);

test('a small device decodes fewer pixels', async () => {
  const small = await createEngine({ systemFonts: false, deviceMemory: 2 ** 31 });
  await expect(small.render('<img src=a:b>', { loader: () => HUGE_PNG })).rejects.toThrow(`limit of ${2 ** 27};`);
});

test('the manual gives each limit', () => {
  const manual = readFileSync('docs/rendering.md', 'utf8');
  for (const name of Object.keys(DEFAULT_LIMITS)) expect(manual).toContain(`| \`${name}\``);
});

test('a limit can be moved', async () => {
  await expect(open('<p><p>', { limits: { elements: 4 } })).rejects.toThrow('limits.elements');
  expect(rects(await open('<div>'.repeat(600), { limits: { nestingDepth: 700 } }), 'div')).toHaveLength(600);
});

/** Counts as aborted from its nth reading on, as no real signal can change during synchronous work. */
function abortedAfter(readings) {
  const { signal } = new AbortController();
  return Object.defineProperty(signal, 'aborted', { get: () => --readings < 0 });
}

test.each([
  ['parsing', '<!-- --><template>' + '<p>'.repeat(5000)],
  ['matching', `<style>.no~*{color:red}${':nth-child(n)~'.repeat(60)}p{color:red}</style>${'<p>'.repeat(200)}`],
  ['shaping', 'word '.repeat(5000)],
])('long %s heeds a signal', async (_, html) => {
  await expect(open(html, { signal: abortedAfter(20) })).rejects.toMatchObject({ code: 'ABORTED' });
});

test('a timeout stops a job', async () => {
  await expect(engine.render('<p>word'.repeat(100_000), { timeout: 5 })).rejects.toMatchObject({ code: 'TIMEOUT' });
  const loader = () => new Promise(() => {});
  await expect(engine.render('<img src=a:b>', { timeout: 5, loader })).rejects.toMatchObject({ code: 'TIMEOUT' });
});

test('a timeout longer than any timer does not stop a job', async () => {
  const loader = () => new Promise((resolve) => setTimeout(resolve, 10, 'p{height:7px}'));
  const page = await open('<link rel=stylesheet href=a:b><p>', { timeout: Number.MAX_SAFE_INTEGER, loader });
  expect(page.querySelector('p').offsetHeight).toBe(7);
});

test.each(['raw', 'pdf'])('a page whose update for %s was stopped is whole when next asked', async (format) => {
  const page = await open(`<style>p{margin:0;height:1px}.tall p{height:2px}</style>${'<p></p>'.repeat(3000)}`);
  page.body.classList.add('tall');
  await expect(page.toBuffer(format, { signal: abortedAfter(10) })).rejects.toMatchObject({ code: 'ABORTED' });
  expect(page.body.offsetHeight).toBe(6000);
});
